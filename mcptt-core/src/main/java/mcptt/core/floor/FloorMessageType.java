package mcptt.core.floor;

import java.util.List;
import java.util.Optional;
import mcptt.core.machine.Event;

/** The messages of TS 24.380 8.2 (floor control, MCPT) and 8.3 (pre-established session control, MCPC). */
public enum FloorMessageType implements Event<FloorMessage> {
    FLOOR_REQUEST("MCPT", 0, false, "Floor Request"),
    FLOOR_GRANTED("MCPT", 1, true, "Floor Granted"),
    FLOOR_TAKEN("MCPT", 2, true, "Floor Taken"),
    FLOOR_DENY("MCPT", 3, true, "Floor Deny"),
    FLOOR_RELEASE("MCPT", 4, true, "Floor Release"),
    FLOOR_IDLE("MCPT", 5, true, "Floor Idle"),
    FLOOR_REVOKE("MCPT", 6, false, "Floor Revoke"),
    FLOOR_REVOKE_REQUEST("MCPT", 7, false, "Floor Revoke Request"),
    QUEUE_POSITION_REQUEST("MCPT", 8, false, "Floor Queue Position Request"),
    QUEUE_POSITION_INFO("MCPT", 9, true, "Floor Queue Position Info"),
    FLOOR_ACK("MCPT", 10, false, "Floor Ack"),
    MEDIA_FLOW_CONTROL("MCPT", 11, true, "Unicast Media Flow Control"),
    QUEUED_FLOOR_REQUESTS("MCPT", 14, true, "Queued Floor Requests"),
    FLOOR_RELEASE_MULTI_TALKER("MCPT", 15, false, "Floor Release Multi Talker"),
    CONNECT("MCPC", 0, true, "Connect"),
    DISCONNECT("MCPC", 1, true, "Disconnect"),
    ACKNOWLEDGEMENT("MCPC", 2, false, "Acknowledgement");

    private static final List<FloorMessageType> ALL = List.of(values());

    private final String appName;
    private final int subtype;
    private final boolean mayAskForAck;
    private final String label;

    FloorMessageType(String appName, int subtype, boolean mayAskForAck, String label) {
        this.appName = appName;
        this.subtype = subtype;
        this.mayAskForAck = mayAskForAck;
        this.label = label;
    }

    /** The name of the RTCP APP packet that carries the message. */
    public String appName() {
        return appName;
    }

    public int subtype() {
        return subtype;
    }

    boolean mayAskForAck() {
        return mayAskForAck;
    }

    @Override
    public String label() {
        return label;
    }

    static Optional<FloorMessageType> of(String appName, int subtype, boolean asksForAck) {
        for (FloorMessageType type : ALL) {
            if (type.subtype == subtype && type.appName.equals(appName) && (type.mayAskForAck || !asksForAck)) {
                return Optional.of(type);
            }
        }
        return Optional.empty();
    }
}

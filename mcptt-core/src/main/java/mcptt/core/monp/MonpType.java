package mcptt.core.monp;

import static mcptt.core.monp.Element.CALLEE;
import static mcptt.core.monp.Element.CALLER;
import static mcptt.core.monp.Element.CALL_ID;
import static mcptt.core.monp.Element.CALL_TYPE;
import static mcptt.core.monp.Element.COMMENCEMENT_MODE;
import static mcptt.core.monp.Element.GROUP_ID;
import static mcptt.core.monp.Element.LAST_CHANGE_TIME;
import static mcptt.core.monp.Element.LAST_USER_TO_CHANGE;
import static mcptt.core.monp.Element.ORGANIZATION;
import static mcptt.core.monp.Element.ORIGINATING_USER;
import static mcptt.core.monp.Element.REASON;
import static mcptt.core.monp.Element.REFRESH_INTERVAL_MILLIS;
import static mcptt.core.monp.Element.SDP;
import static mcptt.core.monp.Element.SENDING_USER;
import static mcptt.core.monp.Element.START_TIME;

import java.util.List;
import mcptt.core.machine.Event;

/** The messages of TS 24.379 15.1: the type octet, then the mandatory elements in wire order. */
@SuppressWarnings("ImmutableEnumChecker") // The lists and their elements never change.
public enum MonpType implements Event<MonpMessage> {
    GROUP_CALL_PROBE(1, GROUP_ID),
    GROUP_CALL_ANNOUNCEMENT(
            2,
            CALL_ID,
            CALL_TYPE,
            REFRESH_INTERVAL_MILLIS,
            START_TIME,
            LAST_CHANGE_TIME,
            GROUP_ID,
            SDP,
            ORIGINATING_USER,
            LAST_USER_TO_CHANGE),
    GROUP_CALL_ACCEPT(3, CALL_ID, CALL_TYPE, GROUP_ID, SENDING_USER),
    GROUP_CALL_EMERGENCY_END(4, CALL_ID, LAST_CHANGE_TIME, LAST_USER_TO_CHANGE, GROUP_ID, ORIGINATING_USER),
    GROUP_CALL_IMMINENT_PERIL_END(5, CALL_ID, LAST_CHANGE_TIME, LAST_USER_TO_CHANGE, GROUP_ID, ORIGINATING_USER),
    GROUP_CALL_BROADCAST(6, CALL_ID, CALL_TYPE, ORIGINATING_USER, GROUP_ID, SDP),
    GROUP_CALL_BROADCAST_END(7, CALL_ID, GROUP_ID, ORIGINATING_USER),
    PRIVATE_CALL_SETUP_REQUEST(8, CALL_ID, COMMENCEMENT_MODE, CALL_TYPE, CALLER, CALLEE, SDP),
    PRIVATE_CALL_RINGING(9, CALL_ID, CALLER, CALLEE),
    PRIVATE_CALL_ACCEPT(10, CALL_ID, CALLER, CALLEE, SDP),
    PRIVATE_CALL_REJECT(11, CALL_ID, REASON, CALLER, CALLEE),
    PRIVATE_CALL_RELEASE(12, CALL_ID, CALLER, CALLEE),
    PRIVATE_CALL_RELEASE_ACK(13, CALL_ID, CALLER, CALLEE),
    PRIVATE_CALL_ACCEPT_ACK(14, CALL_ID, CALLER, CALLEE),
    PRIVATE_EMERGENCY_CALL_CANCEL(15, CALL_ID, CALLER, CALLEE),
    PRIVATE_EMERGENCY_CALL_CANCEL_ACK(16, CALL_ID, CALLER, CALLEE),
    GROUP_EMERGENCY_ALERT(17, GROUP_ID, ORIGINATING_USER, ORGANIZATION),
    GROUP_EMERGENCY_ALERT_ACK(18, GROUP_ID, ORIGINATING_USER, SENDING_USER),
    GROUP_EMERGENCY_ALERT_CANCEL(19, GROUP_ID, ORIGINATING_USER, SENDING_USER),
    GROUP_EMERGENCY_ALERT_CANCEL_ACK(20, GROUP_ID, ORIGINATING_USER, SENDING_USER);

    final int code;
    final List<Element<?>> mandatory;
    private final String label = name().replace('_', ' ');

    MonpType(int code, Element<?>... mandatory) {
        this.code = code;
        this.mandatory = List.of(mandatory);
    }

    public List<Element<?>> mandatory() {
        return mandatory;
    }

    @Override
    public String label() {
        return label;
    }
}

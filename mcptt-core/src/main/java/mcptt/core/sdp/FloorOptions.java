package mcptt.core.sdp;

import java.util.List;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.stream.LongStream;

/**
 * The parameters of the floor control stream, TS 24.380 clause 14.
 *
 * @param floorSsrc what the peer must put in the header of the floor messages that it sends here
 * @param rtpSsrc in an answer, what the offerer is to put in its RTP
 */
public record FloorOptions(
        boolean queueing,
        OptionalInt priority,
        boolean granted,
        boolean implicitRequest,
        OptionalInt floorSsrc,
        OptionalInt rtpSsrc) {
    public static final FloorOptions NONE = of(false, OptionalInt.empty());

    /** The priority of a user who is given none. Higher numbers win. */
    public static final int DEFAULT_PRIORITY = 1;

    /** The grammar allows two digits. A higher priority is left unsaid, and so to the server. */
    private static final int HIGHEST_STATED_PRIORITY = 99;

    public static FloorOptions of(boolean queueing, OptionalInt priority) {
        return new FloorOptions(queueing, priority, false, false, OptionalInt.empty(), OptionalInt.empty());
    }

    public static FloorOptions offering(boolean queueing, int priority, int floorSsrc) {
        return new FloorOptions(
                queueing, stated(priority), false, false, OptionalInt.of(floorSsrc), OptionalInt.empty());
    }

    /** Answers this offer. An answer holds only what was offered (14.3). */
    public FloorOptions answer(boolean canQueue, int highestPriority, int ownFloorSsrc) {
        return new FloorOptions(
                queueing && canQueue,
                priority.isPresent() ? OptionalInt.of(Math.min(priority.getAsInt(), highestPriority)) : priority,
                false,
                false,
                floorSsrc.isPresent() ? OptionalInt.of(ownFloorSsrc) : floorSsrc,
                OptionalInt.empty());
    }

    /** Adds an implicit floor request; in an answer, its acceptance. */
    public FloorOptions withRequest(boolean withGrant) {
        return new FloorOptions(queueing, priority, withGrant, true, floorSsrc, rtpSsrc);
    }

    public FloorOptions withoutRequest() {
        return new FloorOptions(queueing, priority, false, false, floorSsrc, OptionalInt.empty());
    }

    /** Reads what follows {@code a=fmtp:MCPTT}. The grammar separates with colons, and most senders with semicolons. */
    static FloorOptions parse(String text) {
        List<String> parameters = List.of(text.strip().split("\\s*[;:]\\s*", -1));
        return new FloorOptions(
                parameters.contains("mc_queueing"),
                numbers(parameters, "mc_priority")
                        .mapToInt(value -> (int) Math.min(255, value))
                        .findFirst(),
                parameters.contains("mc_granted"),
                parameters.contains("mc_implicit_request"),
                numbers(parameters, "mc_floor_ssrc")
                        .mapToInt(value -> (int) value)
                        .findFirst(),
                numbers(parameters, "mc_ssrc").mapToInt(value -> (int) value).findFirst());
    }

    String encode() {
        StringJoiner text = new StringJoiner(";");
        if (queueing) {
            text.add("mc_queueing");
        }
        priority.ifPresent(value -> text.add("mc_priority=" + value));
        if (granted) {
            text.add("mc_granted");
        }
        if (implicitRequest) {
            text.add("mc_implicit_request");
        }
        floorSsrc.ifPresent(value -> text.add("mc_floor_ssrc=" + Integer.toUnsignedString(value)));
        return text.toString();
    }

    private static OptionalInt stated(int priority) {
        return priority <= HIGHEST_STATED_PRIORITY ? OptionalInt.of(priority) : OptionalInt.empty();
    }

    private static LongStream numbers(List<String> parameters, String name) {
        return parameters.stream()
                .filter(parameter -> parameter.matches(name + "=\\d{1,10}"))
                .mapToLong(parameter -> Long.parseLong(parameter.substring(name.length() + 1)));
    }
}

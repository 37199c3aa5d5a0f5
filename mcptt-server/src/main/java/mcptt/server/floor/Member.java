package mcptt.server.floor;

import java.util.OptionalInt;

/**
 * What a call's signalling agreed with one of its users about the floor.
 *
 * @param floorSsrc what the member wants in the header of the messages that they are sent
 */
public record Member(
        String id,
        int highestPriority,
        boolean queueing,
        boolean receiveOnly,
        boolean dispatcher,
        boolean bridge,
        OptionalInt floorSsrc) {}

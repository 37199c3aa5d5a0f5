package mcptt.conformance.simulator;

import java.util.Map;
import mcptt.conformance.message.Message;

/** Somebody whom the simulator plays. */
interface Party {
    /** Under which name this party's messages wait. */
    String inbox();

    /** Sends a message, with the fields that a step gives and the usual ones for the rest. */
    void send(String name, Map<String, String> fields);

    /** Learns from a message that a step has taken. */
    default void took(Message message) {}

    /** The value that a step calls {@code $name}. */
    String recall(String name);

    MediaEnd media();

    default void leave() {}
}

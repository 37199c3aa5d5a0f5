package mcptt.testbed.node;

import mcptt.core.radio.Frame;
import mcptt.testbed.scenario.Scenario;

/** A running node, as its radio link and a console reach it. */
public interface Node {
    void receive(Frame frame);

    /** Takes one of this UE's steps that the scenario did not have. */
    default void cue(Scenario.UeStep step) {}

    /** Takes a frame from the microphone of whoever has taken this UE over. */
    default void speak(byte[] frame) {}
}

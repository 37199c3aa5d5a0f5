package mcptt.testbed.console;

import io.netty.channel.EventLoop;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.scenario.LiveScript;

/** A real-time run as a console works it. Every method is for its loop. */
public interface LiveRun {
    EventLoop loop();

    LiveScript script();

    /** The scenario's time, or nothing while nodes are awaited. */
    OptionalLong nanos();

    /** Has the emulator and the UEs do a step at its time. */
    void perform(LiveScript.Added step);

    /** Gives a UE a frame to say. */
    void speak(int node, byte[] frame);

    /** The SINR, in dB, of the last data that a node got from another, if that was a moment ago. */
    OptionalDouble measuredSinrDb(int from, int to);

    RunFacts.Lateness lateness();
}

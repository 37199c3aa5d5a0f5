package mcptt.testbed.cli;

import mcptt.testbed.realtime.WarmUp;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Loads what a node loads, and ends. A launcher archives this process's classes. */
@Command(name = "rehearse", hidden = true)
final class RehearseCommand implements Runnable {
    @Mixin
    Supervision supervision = new Supervision();

    @Override
    public void run() {
        WarmUp.asNode();
    }
}

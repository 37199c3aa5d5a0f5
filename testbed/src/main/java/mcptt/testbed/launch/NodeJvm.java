package mcptt.testbed.launch;

import java.util.List;

/** How the JVM of an emulator or a node is sized, so that many fit on few cores. */
final class NodeJvm {
    /** One collector thread and only the quick compiler: nothing in the background competes with the event loops. */
    static final List<String> OPTIONS = List.of(
            "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xms48m", "-Xmx512m", "-Xmn32m");

    private NodeJvm() {}
}

package mcptt.testbed.launch;

import java.util.List;

/** How the JVM of an emulator or a node is sized, so that many fit on few cores. */
final class NodeJvm {
    /** One collector thread and only the quick compiler: nothing in the background competes with the event loops. The young generation is small, so its pauses are short. */
    static final List<String> OPTIONS = List.of(
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:+AlwaysPreTouch",
            "-Dio.netty.leakDetection.level=disabled",
            "-Xms40m",
            "-Xmn12m",
            "-Xmx512m");

    /** For a process that handles many UEs' packets. Its pauses are as long, but come a tenth as often. */
    static final List<String> BUSY = List.of("-Xms224m", "-Xmn128m");

    private NodeJvm() {}
}

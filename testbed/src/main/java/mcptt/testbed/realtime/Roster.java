package mcptt.testbed.realtime;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import java.io.PrintStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import mcptt.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Which nodes are attached and ready. The run starts when all are; after that, one that leaves is a radio switched off. */
final class Roster {

    private final Scenario scenario;
    private final RadioHub hub;
    private final LiveResults results;
    private final PrintStream progress;
    private final Map<Integer, Attachment> attached = new HashMap<>();
    private final Set<Integer> ready = new HashSet<>();
    private final CompletableFuture<Boolean> allLeft = new CompletableFuture<>();
    private long hostOrigin;
    private @Nullable Instant wallOrigin;
    private boolean stopping;

    Roster(Scenario scenario, RadioHub hub, LiveResults results, PrintStream progress) {
        this.scenario = scenario;
        this.hub = hub;
        this.results = results;
        this.progress = progress;
    }

    void add(Attachment node) {
        Attachment earlier = attached.get(node.node());
        if (earlier != null) { // its host may have died without closing the connection
            remove(earlier);
            earlier.refuse("another process has attached under this name");
        }
        attached.put(node.node(), node);
        hub.admit(node.node(), node.token());
        if (stopping) {
            node.stop();
        }
    }

    void knocked(long token) {
        attached.values().stream()
                .filter(node -> node.token() == token)
                .findFirst()
                .ifPresent(this::ready);
    }

    void joinGroup(Attachment node, int group) {
        hub.join(node.token(), group);
    }

    void trace(Attachment node, ByteBuf records) {
        results.add(node.node(), records);
    }

    /** A node that is in the run, and has been told so. */
    Optional<Attachment> running(int node) {
        return Optional.ofNullable(attached.get(node)).filter(unused -> wallOrigin != null && ready.contains(node));
    }

    void remove(Attachment node) {
        if (!attached.remove(node.node(), node)) {
            return;
        }
        hub.dismiss(node.token());
        if (ready.remove(node.node()) && wallOrigin != null && !stopping) {
            progress.println(nameOf(node) + " has left the run");
            results.switched(node.node(), false);
        }
        if (stopping && attached.isEmpty()) {
            allLeft.complete(true);
        }
    }

    /** The nodes that the run has yet to start for. */
    List<String> awaited() {
        List<String> names = scenario.nodeNames();
        return wallOrigin != null
                ? List.of()
                : IntStream.range(0, names.size())
                        .filter(node -> !ready.contains(node))
                        .mapToObj(names::get)
                        .toList();
    }

    /** Tells every node to leave, and completes when they have. */
    CompletableFuture<Boolean> stop() {
        stopping = true;
        attached.values().forEach(Attachment::stop);
        if (attached.isEmpty()) {
            allLeft.complete(true);
        }
        return allLeft;
    }

    private void ready(Attachment node) {
        if (stopping || !ready.add(node.node())) {
            return;
        }
        if (wallOrigin != null) {
            progress.println(nameOf(node) + " is back in the run");
            results.switched(node.node(), true);
            switchOn(node);
        } else if (awaited().isEmpty()) {
            progress.println("All " + ready.size() + " nodes are ready");
            hostOrigin = System.nanoTime() + EmulatorProcess.LEAD.toNanos();
            wallOrigin = Instant.now().plus(EmulatorProcess.LEAD);
            hub.start(scenario, hostOrigin, wallOrigin);
            results.start(hostOrigin, wallOrigin);
            attached.values().forEach(this::switchOn);
        }
    }

    private void switchOn(Attachment node) {
        hub.switchOn(node.token());
        node.start(hostOrigin, requireNonNull(wallOrigin));
    }

    private String nameOf(Attachment node) {
        return scenario.nodeNames().get(node.node());
    }
}

package mcptt.conformance.simulator;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.message.Message;

/** The implementation under test. */
public interface Tested {
    /**
     * Where a case is played.
     *
     * @param simulator its SIP address, whose port may be 0 for any
     * @param tested the other side's address; the port counts only for a server
     * @param group the multicast address of the off-network group
     */
    record Place(InetSocketAddress simulator, InetSocketAddress tested, InetAddress group) {}

    /** The tested side while one case lasts. */
    interface Session extends AutoCloseable {
        Place place();

        /** Starts a client, which is to use the given SIP address on-network, and to report what it tells its user. */
        default void switchOn(InetSocketAddress server, Consumer<Message> notices) {}

        /** Has the user give a command of the terminal radio. */
        default void perform(String command) {}

        /** Is done when the user has caught up with what they were asked. */
        default CompletableFuture<?> user() {
            return CompletableFuture.completedFuture(true);
        }

        /** The way to ask what the user has been told, if a person works the client. */
        default Optional<Function<String, CompletableFuture<Boolean>>> operator() {
            return Optional.empty();
        }

        @Override
        default void close() {}
    }

    Session begin(TestCase testCase);
}

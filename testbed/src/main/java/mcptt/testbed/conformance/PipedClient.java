package mcptt.testbed.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mcptt.conformance.cases.Profile;
import mcptt.conformance.cases.TestCase;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Protocol;
import mcptt.conformance.simulator.Tested;
import mcptt.core.net.Addresses;
import mcptt.testbed.settings.BadInputException;
import org.jspecify.annotations.Nullable;

/** A client whose user is a {@link RadioProgram}, which is started for each case. */
public final class PipedClient implements Tested.Session {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final RadioProgram program;
    private final TestCase testCase;
    private final Tested.Place place;
    private final Profile profile;
    private @Nullable PrintStream commands;
    private Runnable end = () -> {};

    public PipedClient(RadioProgram program, TestCase testCase, Tested.Place place, Profile profile) {
        this.program = program;
        this.testCase = testCase;
        this.place = place;
        this.profile = profile;
    }

    @Override
    public Tested.Place place() {
        return place;
    }

    @Override
    public void switchOn(InetSocketAddress server, Consumer<Message> notices) {
        List<String> arguments = new ArrayList<>(List.of(
                "--user",
                profile.idOf("ann"),
                "--listen",
                Addresses.text(new InetSocketAddress(place.tested().getAddress(), 0))));
        arguments.addAll(
                testCase.side() == TestCase.Side.CLIENT
                        ? List.of("--group", "fire", "--server", Addresses.text(server))
                        : List.of(
                                "--group",
                                "fire=" + Addresses.text(place.group()),
                                "--set",
                                "peers=[{id: bob, address: '" + Addresses.text(server.getAddress()) + "'}]"));
        testCase.settings().forEach(setting -> arguments.addAll(List.of("--set", setting)));
        RadioProgram.Pipes pipes;
        try {
            pipes = program.start(arguments);
        } catch (IOException e) {
            throw BadInputException.of("cannot start the client's command", e);
        }
        commands = new PrintStream(pipes.commands(), true, UTF_8);
        end = pipes.end();
        BufferedReader events = new BufferedReader(new InputStreamReader(pipes.events(), UTF_8));
        Thread reader = new Thread(() -> passOn(events, notices), "events");
        reader.setDaemon(true);
        reader.start();
    }

    /** A program that has ended takes no command, and the step that waits for its effect says so. */
    @Override
    public void perform(String command) {
        requireNonNull(commands).println(command);
    }

    @Override
    public void close() {
        Optional.ofNullable(commands).ifPresent(PrintStream::close);
        end.run();
    }

    private static void passOn(BufferedReader events, Consumer<Message> notices) {
        try (events) {
            for (String line = events.readLine(); line != null; line = events.readLine()) {
                notices.accept(noticeIn(line));
            }
        } catch (IOException e) {
            notices.accept(new Message(Protocol.NOTICE, "the end of the client's output"));
        }
    }

    private static Message noticeIn(String line) {
        try {
            JsonNode event = JSON.readTree(line);
            Message notice = new Message(Protocol.NOTICE, event.path("event").asText());
            event.properties().stream()
                    .filter(field -> !field.getKey().equals("event"))
                    .forEach(field -> (field.getValue().isArray()
                                    ? field.getValue().valueStream()
                                    : Stream.of(field.getValue()))
                            .forEach(value -> notice.add(field.getKey(), value.asText())));
            return notice;
        } catch (IOException e) {
            return new Message(Protocol.NOTICE, "a line that is not JSON");
        }
    }
}

package mcptt.testbed;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.client.Client;
import mcptt.client.line.Action;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.Notice;
import mcptt.client.line.Notice.Kind;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.voice.Speech;
import mcptt.core.call.Commencement;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.testing.RecordedTrace;
import mcptt.core.testing.TestNetwork;
import mcptt.core.trace.AccessResult;
import mcptt.server.Server;
import mcptt.server.config.ServerConfig;
import mcptt.server.gate.MediaLoop;
import mcptt.testbed.scenario.ClientSettings;
import mcptt.testbed.scenario.ServerSettings;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.Yaml;

/** The real server, host 0, and real clients 1 and up on a {@link TestNetwork}. All are members of the group fire. */
final class Lab {
    final TestNetwork wire = new TestNetwork();
    final Map<Integer, Client> clients = new TreeMap<>();
    final Map<Integer, RecordedTrace> traces = new HashMap<>();
    final Map<Integer, List<Notice>> notices = new HashMap<>();
    Server server;

    /** A configuration with further settings for the group, and for each user in turn. */
    static ServerConfig config(String group, String... users) {
        String people = IntStream.range(0, users.length)
                .mapToObj(i -> "{id: 'sip:%d@x', %s}".formatted(i + 1, users[i]))
                .collect(joining(", "));
        String ids = IntStream.rangeClosed(1, users.length)
                .mapToObj(n -> "'sip:" + n + "@x'")
                .collect(joining(", "));
        String text = "{domain: x, authentication: none, users: [%s], groups: [{id: 'sip:fire@x', members: [%s], %s}]}"
                .formatted(people, ids, group);
        return ServerSettings.of(Yaml.parse(text, "test")).config();
    }

    /** A server and as many clients as it has users, all in service. */
    static Lab inService(String group, String... users) {
        Lab lab = new Lab();
        lab.startServer(config(group, users));
        IntStream.rangeClosed(1, users.length).forEach(lab::startClient);
        lab.wire.run(2_000);
        lab.wire.sent.clear();
        return lab;
    }

    void startServer(ServerConfig config) {
        TestNetwork.Host host = wire.host(0);
        traces.put(0, host.trace());
        server = Server.start(
                host.context(),
                host.network(),
                SipEndpoint.PORT,
                config,
                List.of(new MediaLoop(host.context(), host.network())));
    }

    void startClient(int n, String... settings) {
        startClient(n, Optional.empty(), settings);
    }

    void startClient(int n, Optional<Path> keys, String... settings) {
        TestNetwork.Host host = wire.host(n);
        ClientSettings client = new ClientSettings(
                n + "@x",
                List.of("fire"),
                Stream.of(settings).map(Assignment::parse).toList());
        keys.ifPresent(client::useKeys);
        ServiceProfile service =
                client.service(TestNetwork.address(0, SipEndpoint.PORT), Optional.empty(), SipEndpoint.PORT);
        List<Notice> told = new ArrayList<>();
        notices.put(n, told);
        traces.put(n, host.trace());
        clients.put(
                n,
                new Client(host.context(), client.user(false), service, client.groups(), Optional.empty(), told::add));
        clients.get(n).connect(host.network());
    }

    /** A user acts in the group, or with the given other users, and then time passes. */
    void act(int n, Verb verb, long thenMillis, int... to) {
        List<String> ids =
                IntStream.of(to).mapToObj(other -> "sip:" + other + "@x").toList();
        clients.get(n)
                .perform(new Action(
                        verb,
                        ids.isEmpty() ? Optional.of("fire") : Optional.empty(),
                        ids,
                        false,
                        Optional.empty(),
                        Commencement.AUTOMATIC,
                        true,
                        Speech.BLANK));
        wire.run(thenMillis);
    }

    List<String> told(int n, Kind kind) {
        return notices.get(n).stream()
                .filter(notice -> notice.kind() == kind)
                .map(Notice::sentence)
                .toList();
    }

    void assertGetsTheFloorAndIsHeardByAll(int talker, String situation) {
        Map<Integer, Integer> before = new HashMap<>();
        clients.keySet().forEach(n -> before.put(n, traces.get(n).framesHeard));
        act(talker, Verb.PRESS, 2_000);
        act(talker, Verb.RELEASE, 1_500);
        assertThat(traces.get(talker).results())
                .as("%d %s", talker, situation)
                .last()
                .matches(AccessResult::isGrant);
        clients.keySet().stream()
                .filter(n -> n != talker)
                .forEach(n -> assertThat(traces.get(n).framesHeard)
                        .as("%d hears %d %s", n, talker, situation)
                        .isGreaterThan(before.get(n)));
    }
}

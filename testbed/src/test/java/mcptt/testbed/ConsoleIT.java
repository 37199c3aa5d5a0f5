package mcptt.testbed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.UnaryOperator;
import mcptt.testbed.cli.Invocation;
import mcptt.testbed.sound.Clip;
import mcptt.testbed.sound.Sounds;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Point;
import org.openqa.selenium.interactions.Actions;

@Timeout(180)
@Tag("extended")
class ConsoleIT {
    private static final String SCENARIO = """
            duration: 170s
            radio: {propagation: {model: range, range: 120m}}
            cells: [{name: mast, at: [0, 20]}]
            groups: [{name: fire, mode: off-network}, {name: command}]
            ues:
              - {name: ann, at: [0, 0], groups: [fire, command]}
              - {name: bob, at: [50, 0], groups: [fire, command], record: true}
              - {name: cat, at: [100, 0], groups: [fire]}
            """;

    @TempDir
    Path folder;

    @AutoClose
    private final Programs programs = new Programs();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private Running run;
    private URI page;

    @BeforeEach
    void start() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("s.yaml"), SCENARIO);
        run = programs.mcptt(folder, "run --console s.yaml --out out --ues-per-process 3");
        page = URI.create(run.output().await("(?<=Console: )\\S+(?=\n)"));
    }

    private Results stop() throws IOException, InterruptedException {
        run.process().toHandle().destroy();
        run.finish();
        return new Results(folder.resolve("out"));
    }

    private HttpResponse<String> ask(String path, UnaryOperator<HttpRequest.Builder> change)
            throws IOException, InterruptedException {
        return http.send(
                change.apply(HttpRequest.newBuilder(page.resolve(path))).build(), HttpResponse.BodyHandlers.ofString());
    }

    private String act(String step) throws IOException, InterruptedException {
        return ask(
                        "/api/actions?" + page.getQuery(),
                        request -> request.POST(HttpRequest.BodyPublishers.ofString(step.replace('\'', '"'))))
                .body();
    }

    @Test
    void aUserDragsOneUeOutOfRangeAndIsHeardByAnother() throws IOException, InterruptedException {
        Path speech = Sounds.speak(folder.resolve("speech.wav"));
        try (Browser browser = new Browser(folder.resolve("browser"), speech)) {
            browser.driver.get(page.toString());
            String link = "//*[@id='map']//*[starts-with(text(), 'bob to cat')]";
            browser.find("//*[@id='facts'][contains(., ' of ')]");
            browser.find(link);
            browser.find("//button[@id='zoom-out']").click();
            browser.find("//button[@id='zoom-out']").click();
            Point cat = browser.marker("cat");
            int fiftyMetres = cat.x - browser.marker("bob").x;
            new Actions(browser.driver)
                    .moveToLocation(cat.x, cat.y)
                    .clickAndHold()
                    .moveByOffset(2 * fiftyMetres, 0)
                    .release()
                    .perform();
            browser.find("/html[not(" + link + ")][//*[@id='map']//*[starts-with(text(), 'ann to bob')]]");

            browser.find("//select[@id='ue']").sendKeys("ann");
            browser.find("//*[@id='map']").sendKeys(Keys.ARROW_LEFT);
            browser.find("//button[@id='wear']").click();
            browser.find("//*[@id='heard'][text()]");
            new Actions(browser.driver).keyDown(Keys.SPACE).perform();
            browser.find("//button[text()='You have the floor']");
            new Actions(browser.driver)
                    .pause(Clip.read(speech).length().multipliedBy(2).plusSeconds(1))
                    .keyUp(Keys.SPACE)
                    .perform();
            browser.find("//*[@id='floors'][.//tr[2]/td[2]='idle']");

            act("{'ue': 'bob', 'do': 'press'}");
            browser.find("//*[@id='heard'][contains(., 'heard 1.')]");
        }
        Results results = stop();
        assertThat(folder.resolve("out/played.yaml")).content().contains("\"do\":\"move\",\"ue\":\"ann\"");

        assertThat(Sounds.envelopeCorrelation(speech, folder.resolve("out/audio/bob.wav")))
                .isGreaterThan(0.8);
        assertThat(results.rows("talk-spurts.csv"))
                .filteredOn(row -> row.get("listener").equals("cat"))
                .isNotEmpty()
                .allMatch(row -> row.get("frames_heard").equals("0"));
    }

    @Test
    void aProgramDrivesARunAndPlaysItAgainInVirtualTime() throws IOException, InterruptedException {
        BlockingQueue<String> events = new LinkedBlockingQueue<>();
        WebSocket socket = http.newWebSocketBuilder()
                .buildAsync(
                        URI.create(
                                "ws://" + page.getAuthority() + "/api/events?tables=events,cells&" + page.getQuery()),
                        new WebSocket.Listener() {
                            @Override
                            public CompletionStage<?> onText(WebSocket own, CharSequence text, boolean last) {
                                events.add(text.toString());
                                own.request(1);
                                return null;
                            }
                        })
                .join();
        await(events, "affiliated to");
        await(events, "affiliated to");
        socket.sendText("{\"ue\": \"ann\", \"do\": \"press\", \"group\": \"command\"}", true)
                .join();
        await(events, "\"event\":\"granted\"");
        assertThat(ask("/api/state?" + page.getQuery(), request -> request).body())
                .contains("\"talking\":[{\"ue\":\"ann\",\"group\":\"command\"}]");
        assertThat(act("{'ue': 'bob', 'do': 'press', 'group': 'command'}")).contains("\"at\":");
        await(events, "\"event\":\"denied\"");
        act("{'cell': 'mast', 'do': 'fail'}");
        await(events, "\"cell\":\"\"");

        assertThat(act("{'ue': 'anne', 'do': 'press'}")).contains("error", "Did you mean 'ann'?");
        assertThat(act("{'ue': 'ann', 'do': 'sos'}")).contains("only if the scenario's own script has one");
        assertThat(act("{'ue': 'ann', 'do': 'press', 'say': 's.yaml'}")).contains("reads no file");
        assertThat(act("{'ue'")).contains("not JSON");
        assertStrangersAreKeptOut();
        String metrics = ask("/metrics", request -> request).body();
        Path saved = Files.writeString(
                folder.resolve("saved.yaml"),
                ask("/api/scenario?" + page.getQuery(), request -> request).body());
        Results live = stop();

        assertThat(folder.resolve("out/played.yaml")).hasSameTextualContentAs(saved);
        for (Results results :
                List.of(live, Invocation.simulate(folder.resolve("again"), saved.toString(), "--duration=60s"))) {
            assertThat(results.rows("access-time.csv"))
                    .map(row -> row.get("ue") + " " + row.get("result"))
                    .containsExactly("ann I", "bob D");
        }
        assertThat(metrics)
                .contains(
                        "mcptt_calls_total{event=\"started\"} 1.0",
                        "mcptt_floor_decisions_total{outcome=\"denied\"} 1.0",
                        "mcptt_access_time_seconds_count{group=\"command\"} 1",
                        "jvm_memory_used_bytes");
        Running promtool = programs.tool(folder, "promtool", "check metrics").type(metrics);
        promtool.assertEndsWell();
    }

    private void assertStrangersAreKeptOut() throws IOException, InterruptedException {
        for (String path : List.of("/", "/api/state", "/api/scenario?token=0", "/api/events", "/api/sound?ue=ann")) {
            assertThat(ask(path, request -> request).statusCode()).isEqualTo(401);
        }
        assertThat(ask(page.toString(), request -> request.header("Origin", "http://other.example"))
                        .statusCode())
                .isEqualTo(403);
        try (Socket socket = new Socket(page.getHost(), page.getPort())) {
            socket.getOutputStream()
                    .write("GET /metrics HTTP/1.1\r\nHost: other.example\r\nConnection: close\r\n\r\n".getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 403");
        }
    }

    private static void await(BlockingQueue<String> events, String text) throws InterruptedException {
        String event;
        do {
            event = events.take();
        } while (!event.contains(text));
    }
}

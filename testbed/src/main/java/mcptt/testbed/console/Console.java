package mcptt.testbed.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.List;
import java.util.stream.Stream;
import mcptt.core.net.Addresses;
import mcptt.testbed.metrics.Meters;
import mcptt.testbed.realtime.RunKey;
import mcptt.testbed.report.ReportPage;
import mcptt.testbed.results.Watcher;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Suggestions;
import mcptt.testbed.web.Exchange;
import mcptt.testbed.web.WebServer;

/** The routes of the console, and who may use them. It lives on the loop that writes results, not on the radio's. */
public final class Console {
    private final Scenario scenario;
    private final LiveRun run;
    private final Meters meters;
    private final String token = RunKey.fresh().text().substring(0, 32);
    private final Picture picture;
    private final Actions actions;
    private final Events events;
    private final Headsets headsets;
    private final String page;

    public Console(Scenario scenario, LiveRun run, Meters meters) {
        this.scenario = scenario;
        this.run = run;
        this.meters = meters;
        this.picture = new Picture(scenario, run);
        this.actions = new Actions(scenario, run, picture::add);
        this.events = new Events(actions);
        this.headsets = new Headsets(scenario, run, actions);
        ObjectNode fixed = scenario.resolved().deepCopy();
        this.page = ReportPage.fill(
                "/console/console.html",
                "",
                fixed.retain("groups", "ues", "cells", "buildings")
                        .put("name", scenario.name())
                        .put("duration_s", scenario.duration().toSeconds()));
    }

    public List<Watcher> watchers() {
        return Stream.concat(picture.watchers().stream(), Stream.of(events, headsets))
                .toList();
    }

    /** Starts to serve, and returns the page's URL. */
    public String listen(InetSocketAddress address) {
        InetSocketAddress bound = WebServer.start(run.loop(), address, this::admit);
        InetAddress host =
                bound.getAddress().isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound.getAddress();
        return "http://" + Addresses.text(new InetSocketAddress(host, bound.getPort())) + "/?token=" + token;
    }

    private void admit(Exchange exchange) {
        String shown = exchange.parameter("token")
                .or(() -> exchange.header("Authorization").map(value -> value.replaceFirst("(?i)^Bearer +", "")))
                .orElse("");
        if (!exchange.isFromHere()) {
            exchange.refuse(403, "the Host must be localhost or an IP address, and the Origin the same");
        } else if (exchange.route().equals("GET /metrics")) {
            exchange.answerWithMetrics(meters.scrape());
        } else if (!MessageDigest.isEqual(shown.getBytes(UTF_8), token.getBytes(UTF_8))) {
            exchange.refuse(401, "this needs the token in the URL that the run printed");
        } else {
            serve(exchange);
        }
    }

    private void serve(Exchange exchange) {
        switch (exchange.route()) {
            case "GET /" -> exchange.answer(200, "text/html", page);
            case "GET /api/state" ->
                exchange.answer(picture.now(exchange.parameter("ue").map(this::nodeOf)));
            case "GET /api/scenario" ->
                exchange.answer(200, "application/yaml", run.script().toYaml());
            case "POST /api/actions" -> exchange.answer(200, "application/json", actions.perform(exchange.body()));
            case "GET /api/events" -> events.open(exchange);
            case "GET /api/sound" ->
                headsets.open(exchange, nodeOf(exchange.parameter("ue").orElse("")));
            default -> exchange.refuse(404, "there is no " + exchange.route());
        }
    }

    private int nodeOf(String ue) {
        List<String> names = scenario.ues().stream().map(Scenario.Ue::name).toList();
        if (!names.contains(ue)) {
            throw new BadInputException("there is no UE '" + ue + "'; " + Suggestions.forUnknown(ue, names));
        }
        return names.indexOf(ue) + 1;
    }
}

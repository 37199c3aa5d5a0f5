package mcptt.testbed.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import mcptt.core.call.Labels;
import mcptt.core.random.Seed;
import mcptt.relay.routing.Criteria;
import mcptt.relay.routing.Quality;
import mcptt.relay.routing.Route;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.Yaml;
import mcptt.testbed.study.StudyFiles;
import mcptt.testbed.study.routes.RouteStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "routes", description = "Chooses a route between groups by connectivity, delay and trust.")
final class RoutesCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Your own groups. Default: the paper's 16.")
    @Nullable
    Path file;

    @Option(names = "--from", paramLabel = "N", description = "The first group. Default: 1.")
    int from = 1;

    @Option(names = "--to", paramLabel = "N", description = "The last group. Default: the last in the file.")
    @Nullable
    Integer to;

    @Option(
            names = "--objective",
            paramLabel = "METRIC",
            description = "What to make the most of: connectivity, timeliness or trust. Default: connectivity.")
    Quality.Metric objective = Quality.Metric.CONNECTIVITY;

    @Option(
            names = "--min-connectivity",
            paramLabel = "P",
            description = "What each link must exceed, unless it is the objective.")
    double minConnectivity;

    @Option(names = "--min-timeliness", paramLabel = "P", description = "The same for timeliness.")
    double minTimeliness;

    @Option(names = "--min-trust", paramLabel = "P", description = "The same for trust.")
    double minTrust;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Changes a setting of the model, such as deadline=6s.")
    List<String> changes = new ArrayList<>();

    @Option(
            names = "--monte-carlo",
            paramLabel = "TRIALS",
            arity = "0..1",
            fallbackValue = "10000",
            description = "Checks the route's connectivity by drawing fades and talkers. Default: 10000 trials.")
    @Nullable
    Integer trials;

    @Option(names = "--seed", paramLabel = "N", description = "Decides those draws. Default: 1.")
    long seed = 1;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for results. Default: a new one under results/.")
    @Nullable
    Path folder;

    RoutesCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Criteria criteria = new Criteria(objective, new Quality(minConnectivity, minTimeliness, minTrust));
        for (Quality.Metric metric : Quality.Metric.values()) {
            double least = criteria.thresholds().of(metric);
            StudyCommand.require(
                    least >= 0 && least <= 1, "--min-" + Labels.of(metric), "a probability from 0 to 1", least);
        }
        StudyCommand.require(trials == null || trials > 0, "--monte-carlo", "at least 1 trial", String.valueOf(trials));
        RouteStudy study = new RouteStudy(Scenarios.change(
                file == null ? RouteStudy.papersGroups() : Yaml.read(file),
                changes.stream().map(Assignment::parse).toList()));
        int last = requireNonNullElse(to, study.size());
        StudyCommand.require(from >= 1 && from <= study.size(), "--from", "a group from 1 to " + study.size(), from);
        StudyCommand.require(
                last >= 1 && last <= study.size() && last != from,
                "--to",
                "another group from 1 to " + study.size(),
                last);
        if (criteria.thresholds().of(objective) > 0) {
            terminal.err().println("--min-" + Labels.of(objective) + " is not applied, since that is the objective.");
        }

        Optional<Route> route = study.topology().best(from, last, criteria);
        String check = route.filter(found -> trials != null)
                .map(found -> check(study, found, requireNonNull(trials)))
                .orElse("");
        List<List<String>> table =
                new ArrayList<>(List.of(List.of("objective", "path", "connectivity", "timeliness", "trust")));
        route.ifPresent(found -> table.add(RouteStudy.row(objective, found)));
        StudyFiles.prepare(folder != null ? folder : OutputOptions.newFolder("routes"))
                .write(
                        table,
                        "routes",
                        study.content(from, last, criteria)
                                .put("facts", facts(last, criteria))
                                .put("check", check),
                        terminal.out());
        if (!check.isEmpty()) {
            terminal.out().println(check);
        }
        if (route.isEmpty()) {
            terminal.err().println("mcptt: no route " + facts(last, criteria) + ". Lower a threshold.");
        }
        return route.isPresent() ? Main.DONE : Main.FAILED;
    }

    private String facts(int last, Criteria criteria) {
        String limits = Stream.of(Quality.Metric.values())
                .filter(metric -> metric != objective && criteria.thresholds().of(metric) > 0)
                .map(metric ->
                        Labels.of(metric) + " above " + criteria.thresholds().of(metric))
                .collect(joining(" and "));
        return "from group " + from + " to group " + last + (limits.isEmpty() ? "" : " over links with " + limits);
    }

    private String check(RouteStudy study, Route route, int count) {
        double share = study.monteCarlo(route, count, new Seed(seed));
        return String.format(
                Locale.ROOT,
                "Monte Carlo: connectivity %.4f with a standard error of %.4f in %d trials; the formula gives %.4f.",
                share,
                Math.sqrt(share * (1 - share) / count),
                count,
                route.quality().connectivity());
    }
}

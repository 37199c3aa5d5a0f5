package mcptt.testbed.scenario;

import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.random.Seed;
import mcptt.testbed.settings.Setting;

/** Turns each UE entry that has a count or an area into plain entries, each with a name and a place. */
final class Crowds {
    private static final int MOST_UES = 5000;

    private Crowds() {}

    static Setting expand(Setting scenario) {
        Seed seed = new Seed(scenario.get("seed").longInteger()).of("placement");
        Setting ues = scenario.get("ues");
        long total = ues.items().stream()
                .mapToLong(ue -> ue.find("count").map(Setting::integer).orElse(1))
                .sum();
        if (total > MOST_UES) {
            throw ues.error("these are " + total + " UEs; expected at most " + MOST_UES);
        }
        return scenario.with(
                "ues",
                ues.withItems(ues.items().stream()
                        .flatMap(entry -> namesOf(entry).map(name -> place(led(entry, name), name, seed.of(name))))
                        .toList()));
    }

    private static Stream<String> namesOf(Setting entry) {
        String name = entry.get("name").text();
        return entry.find("count")
                .map(count -> IntStream.rangeClosed(1, count.integer()).mapToObj(number -> name + "-" + number))
                .orElse(Stream.of(name));
    }

    /** In a team that moves together, all but the first follow the first. */
    private static Setting led(Setting entry, String name) {
        String first = entry.get("name").text() + "-1";
        boolean follows = entry.find("count").isPresent()
                && !name.equals(first)
                && entry.find("movement")
                        .filter(movement -> movement.get("together").flag())
                        .isPresent();
        return follows ? entry.with("movement", "{model: follow, leader: '" + first + "'}") : entry;
    }

    private static Setting place(Setting entry, String name, Seed draws) {
        Setting named = entry.without("count").without("area").with("name", "'" + name + "'");
        return entry.find("area")
                .map(area -> named.with(
                        "at",
                        "[%s, %s]"
                                .formatted(within(area.get("x"), draws.of("x")), within(area.get("y"), draws.of("y")))))
                .orElse(named);
    }

    /** To the decimetre. */
    private static String within(Setting range, Seed draw) {
        double from = range.items().get(0).number();
        return String.format(
                Locale.ROOT,
                "%.1f",
                from + draw.uniform() * (range.items().get(1).number() - from));
    }
}

package mcptt.conformance.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mcptt.conformance.cases.TestCase.Side;
import mcptt.core.call.Labels;

/** Reads the cases. Their notation is described at the top of {@code client.cases}. */
public final class Catalogue {
    private static final List<String> TIME_WORDS = List.of("after", "every", "times", "for");

    private final Side side;
    private final Map<String, List<String>> procedures = new HashMap<>();

    private Catalogue(Side side) {
        this.side = side;
    }

    public static List<TestCase> all() {
        return Stream.of(Side.values())
                .flatMap(side -> new Catalogue(side).read(resource(Labels.of(side) + ".cases")).stream())
                .toList();
    }

    /** The configuration that a tested server must have. */
    public static String serverConfiguration() {
        return resource("server.yaml");
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Catalogue.class.getResourceAsStream("/cases/" + name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<TestCase> read(String text) {
        List<TestCase> cases = new ArrayList<>();
        for (String block : text.replaceAll("(?m)^#.*\\R", "").strip().split("\\R(?=case |procedure )", -1)) {
            List<String> lines = block.lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
            String[] head = lines.get(0).split(" +", 3);
            List<String> body = lines.subList(1, lines.size());
            if (head[0].equals("procedure")) {
                procedures.put(head[1], body);
            } else {
                cases.add(caseOf(
                        head[1], head[2], body.stream().flatMap(this::expand).toList()));
            }
        }
        return cases;
    }

    private Stream<String> expand(String line) {
        String[] call = line.split(" +", -1);
        if (!call[0].equals("run")) {
            return Stream.of(line);
        }
        List<String> arguments = List.of(call).subList(2, call.length);
        return requireNonNull(procedures.get(call[1]), line).stream()
                .map(each -> Pattern.compile("\\$(\\d)(\\+?)").matcher(each).replaceAll(place -> {
                    int from = Math.min(Integer.parseInt(place.group(1)) - 1, arguments.size());
                    return Matcher.quoteReplacement(String.join(
                            " ", arguments.subList(from, place.group(2).isEmpty() ? from + 1 : arguments.size())));
                }))
                .flatMap(this::expand);
    }

    private TestCase caseOf(String id, String title, List<String> lines) {
        List<String> settings = new ArrayList<>();
        List<String> manual = new ArrayList<>();
        List<String> purposes = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        String lacking = "";
        for (String line : lines) {
            String[] words = line.split(" +", 2);
            switch (words[0]) {
                case "with" -> settings.add(words[1]);
                case "manual" -> manual.add(words[1]);
                case "lacks" -> lacking = words[1];
                case "purpose" -> purposes.add(words[1]);
                default -> steps.add(stepOf(steps.size() + 1, purposes.size(), line));
            }
        }
        return new TestCase(id, title, side, settings, manual, lacking, purposes, steps);
    }

    private static Step stepOf(int number, int purpose, String line) {
        String[] halves = line.split("\\|", 2);
        String[] head = halves[0].strip().split(" +", 3);
        List<String> words = new ArrayList<>();
        Map<String, String> times = new LinkedHashMap<>();
        for (String word :
                halves.length == 1 ? new String[0] : halves[1].strip().split(" +", -1)) {
            String[] keyAndValue = word.split("=", 2);
            if (TIME_WORDS.contains(keyAndValue[0])) {
                times.put(keyAndValue[0], keyAndValue[1]);
            } else if (!word.isEmpty()) {
                words.add(word);
            }
        }
        Step.Verb verb = Step.Verb.valueOf(head[1].toUpperCase(Locale.ROOT));
        return new Step(number, purpose, head[0], verb, head.length == 3 ? head[2] : "", words, times);
    }
}

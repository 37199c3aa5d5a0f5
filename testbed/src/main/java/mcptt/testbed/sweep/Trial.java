package mcptt.testbed.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import mcptt.testbed.realtime.Version;
import mcptt.testbed.report.Conclusion;
import mcptt.testbed.results.ResultFile;
import mcptt.testbed.results.ResultOptions;
import mcptt.testbed.results.RunFacts;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.virtual.VirtualRun;

/** One run of a sweep: a value for each axis, and a seed. */
record Trial(List<String> values, long seed, Setting settings) {
    private static final ObjectMapper JSON = new ObjectMapper();

    Scenario scenario() {
        return Scenarios.of(new Assignment("--seeds", "seed", String.valueOf(seed)).applyTo(settings));
    }

    /**
     * The KPIs by group: from the folder if an earlier sweep left them there, or else by running. Nothing is kept of a
     * run that is stopped. A file's name stands for the whole scenario and the version, so that no stale one is taken.
     */
    Optional<JsonNode> kpis(Path folder, BooleanSupplier stopRequested, Runnable onKept) {
        Scenario scenario = scenario();
        Path file = folder.resolve(digest(Version.NUMBER + scenario.resolved()) + ".json");
        try {
            Optional<JsonNode> kept = read(file);
            if (kept.isPresent()) {
                onKept.run();
                return kept;
            }
            Optional<JsonNode> kpis =
                    stopRequested.getAsBoolean() ? Optional.empty() : run(scenario, folder, stopRequested);
            if (kpis.isPresent()) {
                Files.move(
                        Files.writeString(
                                Files.createTempFile(folder, "run", ".part"),
                                kpis.get().toString()),
                        file,
                        StandardCopyOption.ATOMIC_MOVE);
            }
            return kpis;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep results in " + folder + ": " + e.getMessage(), e);
        }
    }

    private static Optional<JsonNode> read(Path file) throws IOException {
        try {
            return Files.exists(file)
                    ? Optional.of(JSON.readTree(file.toFile())).filter(JsonNode::isObject)
                    : Optional.empty();
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    private static Optional<JsonNode> run(Scenario scenario, Path folder, BooleanSupplier stopRequested)
            throws IOException {
        Path scratch = Files.createTempDirectory(folder, "run");
        try {
            PrintStream quiet = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
            RunFacts facts = VirtualRun.run(
                    scenario, Clips.load(scenario), ResultOptions.forKpisOnly(scratch), stopRequested, quiet);
            return facts.completed(scenario)
                    ? Optional.of(Conclusion.kpis(scenario, facts, scratch))
                    : Optional.empty();
        } finally {
            ResultFile.prepare(scratch);
            Files.delete(scratch);
        }
    }

    private static String digest(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 12);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}

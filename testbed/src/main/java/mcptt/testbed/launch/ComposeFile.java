package mcptt.testbed.launch;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.TextNode;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import mcptt.core.ip.AddressPlan;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Setting;

/** Writes a Compose file with a container for the emulator, the server and each UE. */
public final class ComposeFile {
    /** Linux allows 128 KiB in one argument. */
    private static final int LONGEST_SCENARIO_BYTES = 130_000;

    private static final String HEAD = """
            # Made by `mcptt compose`. Run it from the root of a clone, after `mvn package`. See docs/containers.md.
            x-node: &node
              image: mcptt-testbed
              pull_policy: never
              environment:
                MCPTT_JAVA_OPTIONS: %s
                MCPTT_RUN_KEY: ${MCPTT_RUN_KEY:-}
                MCPTT_RUN_KEY_FILE: /run-key/key
              volumes: ["run-key:/run-key:ro"]

            volumes:
              run-key: # without MCPTT_RUN_KEY, the emulator leaves a key here for the nodes on its host

            services:
              emulator:
                <<: *node
                pull_policy: build
                build:
                  context: .
                  dockerfile: docker/Dockerfile
                  args:
                    BASE_IMAGE: ${MCPTT_BASE_IMAGE:-eclipse-temurin:17-jre}
                user: root # only for the entry point, which becomes the owner of the results folder before it runs Java
                volumes:
                  - run-key:/run-key
                  - ${MCPTT_RESULTS:-./results}:/results%s
                ports:
                  - ${MCPTT_PUBLISH:-127.0.0.1:}:7400/tcp
                  - ${MCPTT_PUBLISH:-127.0.0.1:}:7400/udp
                command:
                  - emulator
                  - %s
                  - --duration=${MCPTT_DURATION:-%s}
                  - --listen=0.0.0.0:7400
                  - --out=/results
            """;

    private static final String NODE = """
              %s:
                <<: *node
                command: [%s, "--emulator=${MCPTT_EMULATOR:-emulator:7400}"%s]
            """;

    private ComposeFile() {}

    /** Gives a file's emulator a console, which only the emulator's host can reach. */
    public static String withConsole(String file) {
        return file.replace(
                        "    ports:\n",
                        "    ports:\n      - 127.0.0.1:${MCPTT_CONSOLE_PORT:-7480}:${MCPTT_CONSOLE_PORT:-7480}\n")
                .replace(
                        "      - --out=/results\n",
                        "      - --out=/results\n      - --console-listen=0.0.0.0:${MCPTT_CONSOLE_PORT:-7480}\n");
    }

    /** Writes the file for a built-in scenario, which the image holds. */
    public static String ofBuiltIn(String name) {
        return of(Scenarios.of(Scenarios.builtIn(name)), name);
    }

    /** Writes a file that carries the scenario, so that no disk need be shared. */
    public static String of(Setting settings) {
        Scenario scenario = Scenarios.of(settings);
        Clips.load(scenario);
        String text = ascii(Scenarios.selfContained(settings).toJson().toString());
        if (text.length() > LONGEST_SCENARIO_BYTES) {
            throw new BadInputException("the scenario takes " + text.length() + " bytes, and a Compose file can carry "
                    + LONGEST_SCENARIO_BYTES);
        }
        return of(scenario, quoted("--scenario-text=" + text));
    }

    private static String of(Scenario scenario, String scenarioArgument) {
        String duration = scenario.resolved().get("duration").asText().replace(" ", "");
        String clips = Clips.filesOf(scenario).stream()
                .map(clip -> quoted(clip.text()))
                .distinct()
                .map(path -> "\n      - {type: bind, source: %s, target: %1$s, read_only: true}".formatted(path))
                .collect(joining());
        StringBuilder file =
                new StringBuilder(HEAD.formatted(String.join(" ", NodeJvm.OPTIONS), clips, scenarioArgument, duration));
        Set<String> services = new HashSet<>(Set.of("emulator"));
        List<String> names = scenario.nodeNames();
        for (int node = 0; node < names.size(); node++) {
            String name =
                    node == AddressPlan.SERVER ? "" : ", " + quoted("--name=" + NodeNames.toArgument(names.get(node)));
            file.append(NODE.formatted(quoted(serviceName(names.get(node), services)), scenario.commandOf(node), name));
        }
        return file.toString();
    }

    /** A name that Docker and DNS accept, and that no other service has. */
    private static String serviceName(String nodeName, Set<String> taken) {
        String plain = Normalizer.normalize(nodeName, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_]+", "-")
                .replaceAll("^[-_]+|-$", "");
        String stem = plain.isEmpty() ? "ue" : plain.substring(0, Math.min(plain.length(), 40));
        String name = stem;
        for (int number = 2; !taken.add(name); number++) {
            name = stem + "-" + number;
        }
        return name;
    }

    /** A YAML string in which Compose substitutes nothing. */
    private static String quoted(String text) {
        return new TextNode(text.replace("$", "$$")).toString();
    }

    private static String ascii(String json) {
        return json.codePoints()
                .mapToObj(c -> c < 128 ? Character.toString(c) : "\\U%08x".formatted(c))
                .collect(joining());
    }
}

package mcptt.testbed.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mcptt.client.line.Action;
import mcptt.client.line.Notice;
import mcptt.core.call.Labels;
import mcptt.core.machine.StandardCounter;
import mcptt.core.machine.StandardTimer;
import mcptt.testbed.settings.Resources;
import mcptt.testbed.settings.Schema;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.settings.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The schemas, the code and the reference pages must tell one story. */
class ReferenceTest {
    @Test
    void theSchemaHasEveryTimerAndCounterWithItsDefault() {
        Setting resolved = Schema.named("scenario").resolve(Yaml.parse("{groups: [], ues: [{name: a}]}", "test"));

        for (StandardTimer timer : StandardTimer.values()) {
            assertThat(resolved.get("timers").get(timer.name()).duration())
                    .as(timer.name())
                    .isEqualTo(timer.defaultValue());
        }
        for (StandardCounter counter : StandardCounter.values()) {
            assertThat(resolved.get("counters").get(counter.name()).integer())
                    .as(counter.name())
                    .isEqualTo(counter.defaultLimit());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "scenario, docs/scenarios.md",
        "server, docs/server.md",
        "client, docs/client.md",
        "routes, docs/relaying.md",
        "profile, docs/conformance.md"
    })
    void thePageHasARowForEverySettingWithItsDefault(String schema, Path page) throws IOException {
        List<String> rows = new ArrayList<>();
        new ObjectMapper()
                .readTree(Resources.text("/schemas/" + schema + ".schema.json"))
                .findValues("properties")
                .forEach(top -> collect(top, rows));

        assertThat(rows).hasSizeGreaterThan(5);
        assertThat(Files.readString(page)).contains(rows);
    }

    @Test
    void theExamplesInTheDocsAreValid() throws IOException {
        assertThat(Scenarios.of(example("docs/scenarios.md")).script()).isNotEmpty();
        for (String page : List.of("docs/server.md", "docs/security.md")) {
            assertThat(ServerAccess.of(example(page), Path.of(page)).roll().groups())
                    .isNotEmpty();
        }
    }

    private static Setting example(String page) throws IOException {
        return Yaml.parse(
                Files.readString(Path.of(page)).split("```yaml\n", 2)[1].split("```", 2)[0], page);
    }

    private static void collect(JsonNode properties, List<String> rows) {
        properties.properties().forEach(property -> {
            JsonNode rule = property.getValue();
            List<JsonNode> nested = rule.findValues("properties");
            nested.forEach(inner -> collect(inner, rows));
            if (nested.isEmpty()) {
                rows.add(property.getKey() + "` | "
                        + (rule.path("default").isValueNode()
                                ? "`" + rule.get("default").asText() + "`"
                                : ""));
            }
        });
    }

    @Test
    void everyActionAndEventIsInTheDocsAndEveryActionInTheSchema() throws IOException {
        for (Action.Verb verb : Action.Verb.values()) {
            assertThat(Path.of("docs/calls.md"))
                    .content(UTF_8)
                    .contains("| `" + Labels.of(verb) + "` | " + verb.meaning());
            assertThat(Resources.text("/schemas/scenario.schema.json")).contains("\"" + Labels.of(verb) + "\"");
        }
        List<String> rows = Files.readAllLines(Path.of("docs/client.md"));
        for (Notice.Kind kind : Notice.Kind.values()) {
            assertThat(rows)
                    .as(kind.name())
                    .anyMatch(row -> Stream.concat(Stream.of(Labels.of(kind)), kind.fields().stream())
                            .allMatch(word -> row.contains("`" + word + "`")));
        }
    }
}

package mcptt.testbed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mcptt.testbed.launch.NodeNames;
import mcptt.testbed.scenario.Scenarios;
import mcptt.testbed.settings.Assignment;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.settings.Yaml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComposeCommandTest {
    @Test
    void theRootComposeFileIsWhatTheCommandPrints() {
        assertThat(Path.of("docker-compose.yml"))
                .content(UTF_8)
                .isEqualTo(Invocation.of("compose", "three-teams").out());
    }

    @Test
    void anyScenarioTravelsInTheFileAndEveryNodeGetsAServiceOfItsOwn(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), """
                groups: [{name: no}]
                ues: [{name: Zoë B, groups: [no]}, {name: zoe.b}, {name: emulator, role: relay}, {name: 消防}]
                """);

        Setting services = Yaml.parse(
                        Invocation.of("compose", file.toString(), "--seed", "7").out(), "compose")
                .get("services");

        assertThat(services.fields().keySet())
                .containsExactly("emulator", "server", "zoe-b", "zoe-b-2", "emulator-2", "ue");
        assertThat(services.get("emulator-2").get("command").items().get(0).text())
                .isEqualTo("relay");
        assertThat(NodeNames.fromArgument(
                        services.get("zoe-b").get("command").items().get(2).text()))
                .isEqualTo("--name=Zoë B");
        String carried =
                services.get("emulator").get("command").items().get(1).text().replace("--scenario-text=", "");
        assertThat(carried).isASCII();
        assertThat(Scenarios.of(Yaml.parse(carried, "text")).resolved())
                .isEqualTo(Scenarios.of(new Assignment("", "seed", "7").applyTo(Scenarios.read(file.toString())))
                        .resolved());
    }
}

package mcptt.testbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A mistake exits 2, says where it is and what was expected, and starts nothing. */
class MistakesTest {
    private static final String GOOD = "groups:\n  - {name: fire}\nues:\n  - {name: a, groups: [fire]}\n";

    @TempDir
    Path folder;

    private String refusal(String... arguments) {
        Invocation run = Invocation.of(arguments);

        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).doesNotContain("Exception", "\tat ");
        assertThat(folder.resolve("out")).doesNotExist();
        return run.err();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            durtion: 5s                              | 5: durtion: unknown setting                 | Did you mean 'duration'?
            duration: 90                             | 5: duration: expected a duration            | but found '90'
            radio: {sidelink: {perod: 40ms}}         | 5: radio.sidelink.perod: unknown            | Did you mean 'period'?
            radio: {sidelink: {period: 50ms}}        | 5: radio.sidelink.period: expected one of   | 40ms, 80ms
            radio: {fading: raleigh}                 | 5: radio.fading: expected one of none       | Did you mean 'rayleigh'?
            radio: rayleigh                          | 5: radio: expected keys and values          | fading
            radio: {ue: {power: 23dB}}               | 5: radio.ue.power: expected a power         | but found '23dB'
            seed: 1.5                                | 5: seed: expected a whole number            | but found '1.5'
            timers: {T201: 0ms}                      | 5: timers.T201: expected at least 1ms       | '0ms'
            ues: []                                  | 5: ues: is set twice                        | s.yaml:3
            cells: [{name: x, at: [1]}]              | 5: cells.0.at: expected two distances       | a list of 1
            cells: [{at: [1, 2]}]                    | 5: cells.0: expected the key 'name'         | missing
            "  - {name: b, groups: [fir]}"           | 5: ues.1.groups.0: there is no group 'fir'  | Did you mean 'fire'?
            "  - {name: a}"                          | 5: ues.1.name: 'a' is there twice           | expected
            "  - {name: server}"                     | 5: ues.1.name: 'server' is the server's     | expected
            "  - {name: '=1,2'}"                     | 5: ues.1.name: expected a name              | '=1,2'
            "  - {name: b, priority: 300}"           | 5: ues.1.priority: expected a whole number  | from 1 to 255
            "  - {name: b"                           | 6: not valid YAML                           | from line 5
            script: [{at: 1s, ue: b, do: press}]     | 5: script.0.ue: there is no UE 'b'          | expected one of: a
            script: [{at: 1s, do: press}]            | 5: script.0: 'press' expects the key 'ue'   | missing
            script: [{at: 1s, ue: a, do: fail}]      | 5: script.0.ue: 'fail' expects the key      | 'cell'
            name: &a [*a]                            | 5: nested more than                         | deep
            """)
    void aMistakeInAScenarioIsPlaced(String fifthLine, String where, String help) throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), GOOD + fifthLine + "\n");

        assertThat(refusal(
                        "run", file.toString(), "--out", folder.resolve("out").toString()))
                .contains(file + ":" + where, help)
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            run --set groups.*.queuing=true       | groups.0.queuing: unknown setting  | Did you mean 'queueing'?
            run --set groups.rely.queueing=true   | groups has no item 'rely'          | Did you mean 'relay'?
            run --set groups.0.queueing=maybe     | groups.0.queueing: expected true   | --set groups.0.queueing=maybe
            run --set queueing                    | expected KEY=VALUE                 | --set queueing
            run --duration soon                   | --duration soon: duration          | expected a duration
            run three-team                        | no such file                       | Did you mean 'three-teams'?
            run --virtual                         | Unknown option                     | --virtual-time
            run --out pom.xml                     | cannot write results to pom.xml    | a file is in the way
            run docs                              | cannot read docs                   | directory
            server --listen 5060                  | expected HOST:PORT                 | '5060'
            server --config none.yaml             | cannot read none.yaml              | no such file
            """)
    void aMistakeOnTheCommandLineIsNamed(String command, String what, String help) {
        assertThat(refusal(command.split(" ", -1))).contains(what, help);
    }

    @Test
    void aServerConfigurationMustKnowItsMembers() throws IOException {
        Path file = Files.writeString(
                folder.resolve("c.yaml"),
                "users: [{id: 'sip:a@x'}]\ngroups: [{id: 'sip:g@x', members: ['sip:b@x']}]\n");

        assertThat(refusal("server", "--config", file.toString()))
                .contains("c.yaml:2: groups.0.members.0: there is no user 'sip:b@x'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileWithAByteOrderMarkAndCrlfIsNoMistake(String encoding) throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.yaml"), "\uFEFF" + GOOD.replace("\n", "\r\n"), Charset.forName(encoding));

        assertThat(Invocation.simulate(folder.resolve("out"), file.toString())
                        .summary()
                        .at("/scenario/groups/0/name")
                        .asText())
                .isEqualTo("fire");
    }
}

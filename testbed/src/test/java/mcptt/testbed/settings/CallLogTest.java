package mcptt.testbed.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallLogTest {
    private static List<String> read(String text) {
        return CallLog.read(text.replace('/', '\n'), "log").stream()
                .map(press -> press.toJson().toString())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_s,duration_s,ue/1.5,2,Zoé",
                "time_s,duration_s,ue/1.5E+00,2.0E+00,Zoé",
                "\uFEFFCalls of Monday;;//Time_s;Duration_s;UE;Note\r/;;;/1,5;2;Zoé;\"a; b\"//",
                "sep=|/ue | time_s | duration_s/ Zoé | 1.5 s | 2",
                "time_s\tduration_s\tue\tnote/1.5\t2\tZoé",
                "\"time_s\",\"duration_s\",\"ue\"/\"1,5\",2,Zoé,,"
            })
    void aLogIsTheSameHoweverItWasSaved(String text) {
        assertThat(read(text))
                .singleElement()
                .asString()
                .contains("\"at\":\"1.5s\"", "\"hold\":\"2s\"", "\"ue\":\"Zoé\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "time_s,duration_s/1,5,2 | log:2: expected 2 cells, but found 3; a decimal comma",
                "time_s;duration_s/1.234;2/5;0,5 | log:3: duration_s: '1.234' has a point and '0,5' a comma",
                "time_s,duration_s,time_s/1,2,3 | time_s is there twice",
                "time_s,duration_s/\"1,2 | is not closed",
                "time_s,duration_s/1ms,2 | expected a number of seconds"
            })
    void whatIsAmbiguousIsRefusedWithItsCause(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}

package mcptt.testbed.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import gov.nist.javax.sip.parser.ParserFactory;
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Our own messages have few of the headers that JAIN-SIP has a parser for, so fuzzing from them misses the rest. */
class EveryHeaderTest {
    private static final String HEAD =
            "BYE sip:a SIP/2.0\r\nVia: SIP/2.0/UDP a\r\nFrom: <sip:a>\r\nTo: <sip:a>\r\nCall-ID: 1\r\nCSeq: 1 BYE\r\n";

    private static final List<String> PIECES = List.of(
            "(",
            ")",
            "\\",
            "\"",
            "<",
            ">",
            "[",
            "]",
            ";",
            ",",
            "=",
            "/",
            ":",
            "@",
            "?",
            "%",
            "*",
            " ",
            "\0",
            "a",
            "1",
            "399 a ",
            "<sip:a@b>",
            "tel:1",
            "SIP/2.0/UDP a",
            "Digest ",
            "a/b",
            "a=b",
            "Thu, 01 Jan 1970 00:00:00 GMT");

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anyValueIsReadOrRefusedInSilence() throws ReflectiveOperationException, IOException {
        Field table = ParserFactory.class.getDeclaredField("parserTable");
        table.setAccessible(true);
        List<String> names = ((Map<?, ?>) table.get(null))
                .keySet().stream().map(String::valueOf).sorted().toList();
        assertThat(names).contains("via", "retry-after");
        Random random = new Random(1);
        for (String name : names) {
            for (int seed = 0; seed < Integer.getInteger("seeds", 100); seed++) {
                String value = random.ints(random.nextInt(7), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .collect(joining());
                Parsers.tolerateInSilence(
                        Parsers.ALL.get("sip"), (HEAD + name + ": " + value + "\r\n\r\n").getBytes(UTF_8));
            }
        }
    }
}

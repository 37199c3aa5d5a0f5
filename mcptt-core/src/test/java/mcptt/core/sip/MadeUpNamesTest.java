package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.function.Consumer;
import mcptt.core.net.MalformedException;
import mcptt.core.xml.Xml;
import org.junit.jupiter.api.Test;

/** Both parsers intern the names that they read. If they kept them all, a stranger could fill the heap. */
class MadeUpNamesTest {
    @Test
    void headerNamesAreForgotten() {
        assertForgets(name -> assertThatThrownBy(
                        () -> SipMessage.decode(("BYE sip:a SIP/2.0\r\n" + name + ": 1\r\n\r\n").getBytes(UTF_8)))
                .isInstanceOf(MalformedException.class));
    }

    @Test
    void elementNamesAreForgotten() {
        assertForgets(name -> assertThatThrownBy(() -> Xml.parse(("<" + name + ">").getBytes(UTF_8)))
                .isInstanceOf(MalformedException.class));
    }

    private static void assertForgets(Consumer<String> parser) {
        WeakReference<String> first = new WeakReference<>(name(0).intern());
        for (int number = 0; number < 1000; number++) {
            parser.accept(name(number));
        }
        System.gc();
        assertThat(first.get()).isNull();
    }

    private static String name(int number) {
        return "made-up-" + number;
    }
}

package mcptt.testbed.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import mcptt.core.net.Port;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The load's check of what was delivered. The talker sends straight to whoever a server would have passed it to. */
class EarsTest {
    private static final InetSocketAddress FREE = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private final Ears ears = new Ears();
    private final Ears.Circle group = new Ears.Circle(2);
    private final Port talker = ears.open(FREE, group);
    private final Port listener = ears.open(FREE, group);

    @AfterEach
    void close() {
        ears.close();
    }

    private void say(int sequence, int payload, Port to) {
        talker.send(
                Unpooled.buffer()
                        .writeShort(0x8060)
                        .writeShort(sequence)
                        .writeInt(0)
                        .writeInt(7)
                        .writeInt(payload),
                to.address());
    }

    @Test
    void packetsInOrderAreHeardAcrossTheSequenceNumbersWrap() {
        say(0xffff, 1, listener);
        say(0, 1, listener);

        assertThat(ears.take()).isEqualTo(new Ears.Count(2, 2, 0));
    }

    @Test
    void aRepeatedAnAlteredAnEchoedAndAStrayPacketAreWrong() {
        say(1, 1, listener);
        say(1, 1, listener);
        say(2, 2, listener);
        say(3, 1, talker);
        say(4, 1, ears.open(FREE, new Ears.Circle(2)));

        Ears.Count count = ears.take();

        assertThat(count).isEqualTo(new Ears.Count(5, 1, 4));
        assertThat(count.lostPercent()).isEqualTo(80);
    }
}

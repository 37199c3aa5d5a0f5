package mcptt.server.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.OptionalInt;
import mcptt.core.testing.TestNetwork;
import mcptt.core.time.Clock;
import org.junit.jupiter.api.Test;

class LatchTest {
    private static final InetSocketAddress CLIENT = TestNetwork.address(1, 4000);
    private static final InetSocketAddress NEIGHBOUR = TestNetwork.address(1, 5000);
    private static final InetSocketAddress PRIVATE = TestNetwork.address(7, 4000);
    private static final long MUCH_LATER = 100 * Clock.SECOND;

    @Test
    void withoutNatNobodyElseOnTheHostIsTakenForTheClient() {
        Latch latch = new Latch(CLIENT.getAddress(), false);
        latch.aim(CLIENT, OptionalInt.of(1));
        assertThat(latch.admits(NEIGHBOUR, 2, 0)).isFalse();
        assertThat(latch.admits(CLIENT, 2, 0)).isTrue();
    }

    @Test
    void behindNatOnlyTheClientsSsrcMovesItsAddress() {
        Latch latch = new Latch(CLIENT.getAddress(), false);
        latch.aim(PRIVATE, OptionalInt.empty());
        assertThat(latch.admits(TestNetwork.address(9, 4000), 1, 0)).isFalse();
        assertThat(latch.admits(CLIENT, 1, 0)).isTrue();
        latch.heard(CLIENT, 1, 0);

        assertThat(latch.admits(NEIGHBOUR, 2, MUCH_LATER)).isFalse();
        assertThat(latch.admits(PRIVATE, 2, MUCH_LATER)).isFalse();
        assertThat(latch.admits(NEIGHBOUR, 1, 1)).isFalse();
        assertThat(latch.admits(NEIGHBOUR, 1, MUCH_LATER)).isTrue();
    }

    @Test
    void anSsrcFromTheSignallingTakesAnAddressBackAndIsBindingForFloorControl() {
        Latch voice = new Latch(CLIENT.getAddress(), false);
        Latch floor = new Latch(CLIENT.getAddress(), true);
        List.of(voice, floor).forEach(latch -> latch.aim(PRIVATE, OptionalInt.of(1)));
        voice.heard(NEIGHBOUR, 2, 0);

        assertThat(voice.admits(CLIENT, 1, 1)).isTrue();
        assertThat(floor.admits(NEIGHBOUR, 2, 0)).isFalse();
    }
}

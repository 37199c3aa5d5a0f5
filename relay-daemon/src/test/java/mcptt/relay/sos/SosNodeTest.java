package mcptt.relay.sos;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.net.MalformedException;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.core.xml.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One phone, number 1, that is fed messages by hand. It is not covered, and its B is 1 / 1.1 / 0.1 / 0.5 = 18.2 s. */
class SosNodeTest implements Phone, Phone.Outlets {
    private static final Location PLACE =
            Location.ofOctets(new byte[] {1, 2, 3, 4, 5, 6}).orElseThrow();

    private final VirtualClock clock = new VirtualClock();
    private final List<String> sent = new ArrayList<>();
    private SosNode node;

    private void start(SosSettings.Protocol protocol) {
        node = SosNode.start(
                clock,
                new Seed(1),
                new SosSettings(protocol, Duration.ofSeconds(1), 10, 1, 4, 120, 0.1, 1_500, 0, 10),
                this,
                this);
    }

    private static Sos from(int source) {
        return new Sos(source, 7, 0, "sip:é@x", "sip:fire@x", PLACE);
    }

    private void hear(int source, double senderDbm, int times) {
        IntStream.range(0, times).forEach(i -> node.hear(new SosMessage.Copy(9, senderDbm, from(source))));
    }

    /** Each as the second and the call's source. */
    private List<String> sendings() {
        clock.runFor(Duration.ofMinutes(15));
        return sent;
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 1", "1, 1, 0", "2, 1, 5.5", "3, 3, 22", "4, 4, 81", "5, 5, 120", "200, 200, 120"})
    void tmaxIsEquation5(int all, int distinct, double seconds) {
        assertThat(FiveGSos.longestWait(all, distinct, 120)).isEqualTo(seconds);
    }

    @Test
    void fiveGSosWaitsLessForAStrongerSignalAndHasRoomForThree() {
        start(SosSettings.Protocol.FIVE_G_SOS);
        hear(1, 0, 5);
        hear(2, -10, 1);
        hear(3, -13.01, 1);
        hear(4, 10, 1);
        hear(5, -50, 1);

        assertThat(sendings()).containsExactly("10 3", "20 2", "120 4");
    }

    @ParameterizedTest
    @CsvSource({"FIVE_G_SOS, 4", "M_HELP, 2", "GRADIENT, 1"})
    void enoughOverheardCopiesEndAWait(SosSettings.Protocol protocol, int copies) {
        start(protocol);
        hear(1, 0, 5);
        hear(2, -11, copies);
        clock.runFor(Duration.ofMinutes(3));
        hear(1, 0, 5);
        hear(3, -11, copies + 1);

        assertThat(sendings()).singleElement().asString().endsWith(" 2");
    }

    @Test
    void mHelpLosesWhatComesWhileItWaits() {
        start(SosSettings.Protocol.M_HELP);
        hear(2, 0, 1);
        hear(3, 0, 1);

        assertThat(sendings()).containsExactly("19 2");
    }

    /** The phone is 15 km from a cell. A sender at 15.75 km gives it half a range of progress. */
    @Test
    void gradientGoesOnlyTowardsACellAndCancelsOnAnAnnouncement() {
        start(SosSettings.Protocol.GRADIENT);
        hear(2, -9, 1);
        hear(3, -10.2119, 1);
        hear(4, -10.1, 1);
        node.announced(new SosMessage.Copy(8, 0, from(4)));

        assertThat(sendings()).containsExactly("15 3");
    }

    @ParameterizedTest
    @CsvSource({"FIVE_G_SOS, 0 11 22 33 44", "M_HELP, 0 130 260 390 520", "GRADIENT, 0 50 100 150 200"})
    void aCallerWhoHearsNothingSendsFiveTimes(SosSettings.Protocol protocol, String seconds) {
        start(protocol);
        node.call("a", "g", PLACE);

        assertThat(sendings().stream().map(sending -> sending.split(" ", -1)[0]).collect(joining(" ")))
                .isEqualTo(seconds);
    }

    @Test
    void messagesSurviveTheirEncodingAndACutOneIsRefused() throws MalformedException {
        for (SosMessage message : List.of(
                new SosMessage.Copy(65_535, Double.NEGATIVE_INFINITY, from(65_535)),
                new SosMessage.Receipt(1, List.of(from(2), from(3))),
                new SosMessage.Batch(1, 2, List.of(from(2))),
                new SosMessage.Claim(1, -5, 3, 0.5f, 32))) {
            byte[] bytes = message.encode();

            assertThat(SosMessage.decode(bytes)).isEqualTo(message);
            assertThatThrownBy(() -> SosMessage.decode(Arrays.copyOf(bytes, bytes.length - 1)))
                    .isInstanceOf(MalformedException.class);
        }
    }

    @Override
    public int address() {
        return 1;
    }

    @Override
    public boolean isCovered() {
        return false;
    }

    @Override
    public double cellDbm() {
        return -10;
    }

    @Override
    public double charge() {
        return 0.5;
    }

    @Override
    public double locationAccuracy() {
        return 1;
    }

    @Override
    public double[] position() {
        return new double[2];
    }

    @Override
    public void broadcast(SosMessage message) {
        sent.add(clock.nanos() / Clock.SECOND + " "
                + ((SosMessage.Copy) message).sos().source());
    }

    @Override
    public void uplink(Sos sos) {
        throw new AssertionError("the phone has no cell");
    }
}

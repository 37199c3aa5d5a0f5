package mcptt.server.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import mcptt.core.floor.FloorCodec;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.net.Port;
import mcptt.core.rtp.MediaPorts;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.srtp.Guard;
import mcptt.core.testing.TestNetwork;
import mcptt.server.config.FloorRules;
import mcptt.server.floor.Entry;
import mcptt.server.floor.Member;
import mcptt.server.gate.Access;
import mcptt.server.gate.MediaLoop;
import org.junit.jupiter.api.Test;

class CallMediaTest {
    @Test
    void aRequestThatComesWhileTheFirstTwoAreAdmittedFindsBothInTheCall() {
        TestNetwork wire = new TestNetwork();
        TestNetwork.Host server = wire.host(0);
        CallMedia media = new CallMedia(
                new MediaLoop(server.context(), server.network()),
                wire.clock,
                "fire",
                Optional.of(FloorRules.PLAIN),
                false,
                () -> {});
        List<InetSocketAddress> ports = new ArrayList<>();
        Seat first = media.reserve(new Access.Common(), Guard.CLEAR, ports::add, () -> {});
        Seat second = media.reserve(new Access.Common(), Guard.CLEAR, ports::add, () -> {});
        Port floor = wire.host(1).network().open(4002, (payload, from) -> {});
        wire.run(1);

        media.together(() -> {
            admit(media, first, 1);
            floor.send(
                    FloorCodec.encode(FloorMessage.of(FloorMessageType.FLOOR_REQUEST, 1)),
                    MediaPorts.floorBeside(ports.get(0)));
            wire.run(50);
            admit(media, second, 2);
        });
        wire.run(50);

        assertThat(wire.named("Floor Granted")).hasSize(1);
        assertThat(wire.named("Floor Deny")).isEmpty();
    }

    private static void admit(CallMedia media, Seat seat, int host) {
        media.admit(
                seat,
                SessionDescription.of(TestNetwork.address(host, 4000), AudioFormat.DEFAULT, FloorOptions.NONE),
                OptionalInt.empty(),
                new Member("sip:" + host + "@x", 1, false, false, false, false, OptionalInt.empty()),
                Entry.AS_LISTENER);
    }
}

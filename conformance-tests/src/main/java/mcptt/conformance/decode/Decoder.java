package mcptt.conformance.decode;

import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mcptt.conformance.capture.Captured;
import mcptt.conformance.message.Dissector;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Packet;
import mcptt.conformance.message.Protocol;
import mcptt.core.net.Latest;
import mcptt.core.rtp.Flow;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.time.Clock;

/** Turns packets into messages, and learns from each SDP where voice and floor control are. */
public final class Decoder implements Consumer<Captured> {
    private static final long COPY_NANOS = 5 * Clock.SECOND;

    private record Content(InetSocketAddress from, InetSocketAddress to, int hash) {}

    private record First(String device, long nanos) {}

    private final Map<InetSocketAddress, Flow> media = new Latest<>(50_000);
    private final Map<Content, First> recent = new Latest<>(20_000);
    private final Consumer<Sighting> sightings;

    private final Map<InetSocketAddress, Boolean> encrypted = new Latest<>(50_000);
    private final Secrets secrets;

    public Decoder(Secrets secrets, Consumer<Sighting> sightings) {
        this.secrets = secrets;
        this.sightings = sightings;
    }

    @Override
    public void accept(Captured captured) {
        Packet packet = captured.packet();
        Flow flow = media.containsKey(packet.to()) ? media.get(packet.to()) : media.get(packet.from());
        Protocol protocol = Dissector.recognise(packet, flow != null)
                .orElse(flow == Flow.FLOOR && packet.payload().length >= RtpPacket.HEADER ? Protocol.FLOOR : null);
        if (protocol == null) {
            return;
        }
        boolean copy = isCopy(captured);
        boolean sealed = (encrypted.getOrDefault(packet.to(), false) || encrypted.getOrDefault(packet.from(), false))
                && protocol != Protocol.SIP
                && protocol != Protocol.MONP
                && packet.payload().length > RtpPacket.HEADER;
        for (Message message :
                sealed ? decrypt(protocol, packet.payload()) : Dissector.decode(protocol, packet.payload())) {
            message.sdp()
                    .ifPresent(sdp -> Stream.of(Flow.values())
                            .forEach(each -> sdp.addressOf(each).ifPresent(address -> {
                                media.put(address, each);
                                encrypted.put(address, sdp.encryption().on());
                            })));
            secrets.learn(message);
            sightings.accept(new Sighting(captured, message, copy));
        }
    }

    /** Without the key, only the header is read. */
    private List<Message> decrypt(Protocol protocol, byte[] packet) {
        boolean voice = protocol == Protocol.RTP;
        return secrets.open(voice ? Flow.VOICE : Flow.FLOOR, packet)
                .map(plain -> Dissector.decode(protocol, plain).stream()
                        .map(message -> message.add("decrypted", true))
                        .toList())
                .orElseGet(() -> voice
                        ? List.of(Dissector.decode(protocol, packet).get(0).add("encrypted", true))
                        : List.of(new Message(Protocol.RTCP, "SRTCP").add("encrypted", true)));
    }

    private boolean isCopy(Captured captured) {
        Packet packet = captured.packet();
        Content content = new Content(packet.from(), packet.to(), Arrays.hashCode(packet.payload()));
        First first = recent.get(content);
        if (first != null && !first.device().equals(captured.device()) && packet.nanos() - first.nanos() < COPY_NANOS) {
            return true;
        }
        recent.put(content, new First(captured.device(), packet.nanos()));
        return false;
    }
}

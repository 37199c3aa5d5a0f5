package mcptt.conformance.simulator;

import io.netty.buffer.ByteBufUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.MonpFields;
import mcptt.conformance.message.Packet;
import mcptt.conformance.message.Protocol;
import mcptt.conformance.wire.Wire;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpCodec;
import mcptt.core.monp.MonpType;
import mcptt.core.net.Port;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.time.Clock;

/** The other UEs of an off-network case. They share an address, and hear as one. */
final class DirectPeers {
    private static final String INBOX = "bob";
    private static final Set<String> FLAGS = Set.of("confirm-mode", "probe-response");
    private static final int OWN_GROUP_PORT = 16_400;

    private final Stage stage;
    private final Tested.Place place;
    private final Port unicast;
    private final Map<InetSocketAddress, Port> joined = new HashMap<>();
    private final List<Peer> peers;
    /** The elements of the call in hand, as last sent or taken. */
    private final Map<String, String> call = new HashMap<>();

    DirectPeers(Stage stage, Tested.Place place) {
        this.stage = stage;
        this.place = place;
        this.unicast = stage.wire.open(MonpCodec.PORT, this::receive);
        this.peers = List.of(new Peer("bob", 1), new Peer("cy", -1));
        join(new InetSocketAddress(place.group(), MonpCodec.PORT));
        stage.profile.groupPorts().forEach(port -> join(new InetSocketAddress(place.group(), port)));
        String now = String.valueOf(seconds());
        call.putAll(Map.of(
                "call-id",
                "1000",
                "call-type",
                "1",
                "refresh-interval",
                "10000",
                "start-time",
                now,
                "last-change-time",
                now,
                "commencement-mode",
                "0",
                "reason",
                "0",
                "organization",
                "fire"));
        Map.of(
                        "group-id",
                        "fire",
                        "originating-user",
                        "bob",
                        "last-user-to-change",
                        "bob",
                        "caller",
                        "bob",
                        "callee",
                        "ann")
                .forEach((element, name) -> call.put(element, stage.profile.idOf(name)));
    }

    /** Bob has the lowest SSRC, and cy the highest. */
    Map<String, Party> parties() {
        return peers.stream().collect(Collectors.toMap(peer -> peer.name, peer -> peer));
    }

    private void receive(Packet packet) {
        stage.receive(INBOX, packet);
    }

    private Port join(InetSocketAddress group) {
        return joined.computeIfAbsent(group, unused -> stage.wire.join(group, this::receive));
    }

    private void use(SessionDescription session) {
        for (Peer peer : peers) {
            if (session.audio().getAddress().equals(place.group())) {
                peer.media.connect(join(session.audio()), join(session.floor().orElse(session.audio())), session);
            } else {
                peer.media.connect(session);
            }
        }
    }

    private static long seconds() {
        return Wire.now() / Clock.SECOND;
    }

    private final class Peer implements Party {
        final String name;
        final MediaEnd media;

        Peer(String name, int ssrc) {
            this.name = name;
            this.media = new MediaEnd(stage, name, INBOX, ssrc);
        }

        @Override
        public String inbox() {
            return INBOX;
        }

        @Override
        public void send(String message, Map<String, String> fields) {
            Map<String, String> named = new LinkedHashMap<>(fields);
            named.putIfAbsent("user-id", stage.profile.idOf(name));
            if (!media.send(message, named)) {
                send(MonpFields.typeNamed(message).orElseThrow(), fields);
            }
        }

        private void send(MonpType type, Map<String, String> fields) {
            boolean toGroup = type.label().startsWith("GROUP");
            FloorOptions options = FloorOptions.of(fields.containsKey("sdp.mc_queueing"), OptionalInt.empty());
            InetAddress own = place.simulator().getAddress();
            if (!toGroup) {
                call.put("sdp", media.describe(options).encode(own, 1));
            } else if (type.mandatory().contains(Element.SDP) && !call.containsKey("sdp")) {
                InetSocketAddress audio = new InetSocketAddress(place.group(), OWN_GROUP_PORT);
                SessionDescription session = SessionDescription.of(audio, AudioFormat.DEFAULT, options);
                call.put("sdp", session.encode(own, 1));
                use(session);
            }
            call.put("sending-user", stage.profile.idOf(name));
            call.putAll(fields);
            byte[] bytes = ByteBufUtil.getBytes(MonpCodec.encode(MonpFields.build(type, call)));
            call.keySet().removeAll(FLAGS);
            InetSocketAddress to = new InetSocketAddress(
                    toGroup ? place.group() : place.tested().getAddress(), MonpCodec.PORT);
            stage.send(name, toGroup ? join(to) : unicast, to, bytes);
        }

        @Override
        public void took(Message message) {
            if (message.protocol() == Protocol.MONP) {
                message.fields().forEach((element, value) -> call.put(element, value.toString()));
                call.keySet().removeAll(FLAGS);
                message.sdp().ifPresent(DirectPeers.this::use);
            } else if (message.protocol() == Protocol.FLOOR) {
                call.put("client-ssrc", message.text("ssrc"));
            }
        }

        @Override
        public String recall(String value) {
            return switch (value) {
                case "ssrc" -> Integer.toUnsignedString(media.ssrc());
                case "earlier" -> String.valueOf(Long.parseLong(recall("start-time")) - 1);
                case "later" -> String.valueOf(Math.max(seconds(), Long.parseLong(recall("last-change-time")) + 1));
                default -> call.getOrDefault(value, "");
            };
        }

        @Override
        public MediaEnd media() {
            return media;
        }
    }
}

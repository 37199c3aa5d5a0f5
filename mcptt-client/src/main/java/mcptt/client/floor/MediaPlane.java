package mcptt.client.floor;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import mcptt.client.keys.Keyring;
import mcptt.client.line.Line;
import mcptt.client.line.Notice;
import mcptt.client.profile.UserProfile;
import mcptt.client.voice.Reports;
import mcptt.client.voice.Voice;
import mcptt.core.call.Urgency;
import mcptt.core.floor.Field;
import mcptt.core.floor.FloorCodec;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.machine.Context;
import mcptt.core.mikey.TrafficKey;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.Flow;
import mcptt.core.rtp.MediaPorts;
import mcptt.core.rtp.RtcpReport;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.Encryption;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.srtp.Guard;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** A client's side of an RTP session: its ports, its voice and its reports, and the call that is using them. */
public final class MediaPlane {
    /** The first comes again soon, in case it is lost; RFC 6263 7 advises 15 s. */
    private static final List<Duration> KEEP_ALIVE_WAITS =
            List.of(Duration.ofMillis(200), Duration.ofSeconds(1), Duration.ofSeconds(15));

    private record User(Line line, Floor floor) {}

    private final Context context;
    private final MediaPorts ports;
    private final Optional<Keyring> keyring;
    private final Voice voice;
    private final Reports reports;
    private final Timer keepAlive;
    private final RtpPacket packet = new RtpPacket();
    private Consumer<FloorMessage> onMcpc = message -> {};
    private Runnable onUnexpectedVoice = () -> {};
    private @Nullable User user;
    private @Nullable SessionDescription peer;
    private Guard voiceGuard = Guard.KEYLESS;
    private Guard controlGuard = Guard.KEYLESS;
    private String key = "";
    private boolean outlivesCalls;
    private int keepAlivesSent;
    private long talkingSinceNanos;

    private MediaPlane(
            Context context,
            UserProfile profile,
            Duration reportInterval,
            Function<MediaPorts.Listener, MediaPorts> open) {
        this.context = context;
        this.ports = open.apply(this::receive);
        this.keyring = profile.keyring();
        // Under a key, an SSRC is part of each nonce, and must not come again when a run's node restarts.
        this.voice = new Voice(
                context,
                profile.voice(),
                ports.audio(),
                (keyring.isPresent() ? context.secrets() : context.random()).nextInt());
        protect(keyring.isPresent() ? Guard.KEYLESS : Guard.CLEAR);
        this.reports = new Reports(context, voice, reportInterval, report -> send(Flow.REPORTS, report));
        this.keepAlive = context.clock().timer(this::keepOpen);
    }

    /** Opens ports for a call with one peer, which is named later with {@link #connect}. */
    public static MediaPlane unicast(Context context, Network network, UserProfile user, Duration reportInterval) {
        return new MediaPlane(
                context, user, reportInterval, listener -> MediaPorts.open(network, context.random(), listener));
    }

    public static MediaPlane multicast(
            Context context, Network network, UserProfile user, String groupId, SessionDescription session) {
        MediaPlane media =
                new MediaPlane(context, user, Duration.ZERO, listener -> MediaPorts.join(network, session, listener));
        user.keyring().ifPresent(keys -> media.protect(keys.ofGroup(groupId, context.clock())));
        media.connect(session);
        return media;
    }

    public SessionDescription describe(AudioFormat format, FloorOptions options) {
        return SessionDescription.of(ports.audio().address(), format, options)
                .with(new Encryption(keyring.isPresent(), key));
    }

    /** On-network, floor control and reports end at the server, and have its key. */
    public void protectControl(Guard towardsServer) {
        controlGuard = towardsServer;
    }

    public void useGroupKey(String groupId) {
        keyring.ifPresent(keys -> protectVoice(keys.ofGroup(groupId, context.clock())));
    }

    /** Makes the key of a private call, which {@link #describe} then carries. */
    public void offerKey(String peerId) {
        keyring.map(keys -> keys.offer(TrafficKey.Purpose.PRIVATE_CALL, peerId, context))
                .ifPresent(offer -> {
                    key = Encryption.with(offer.message()).key();
                    usePrivateKey(offer.guard());
                });
    }

    public void acceptKey(SessionDescription description, String peerId) throws MalformedException {
        if (keyring.isPresent()) {
            usePrivateKey(keyring.get().accept(description, peerId));
        }
    }

    /** With no server's key for it, floor control has the call's. */
    private void usePrivateKey(Guard guard) {
        protectVoice(guard);
        controlGuard = controlGuard == Guard.KEYLESS ? guard : controlGuard;
    }

    private void protect(Guard guard) {
        protectVoice(guard);
        controlGuard = guard;
    }

    private void protectVoice(Guard guard) {
        voiceGuard = guard;
        voice.protect(guard);
    }

    public int ssrc() {
        return voice.ssrc();
    }

    public void connect(SessionDescription remote) {
        peer = remote;
        voice.redirect(remote);
    }

    /** Sends something from each port, now and from time to time, so that NAT lets the peer's packets in. */
    public void keepOpen() {
        ByteBuf empty = Unpooled.buffer().writeZero(RtpPacket.HEADER);
        RtpPacket.setHeader(empty, false, requireNonNull(peer).format().payloadType(), 0, 0, ssrc());
        send(Flow.VOICE, empty);
        reports.send();
        send(FloorMessage.of(FloorMessageType.FLOOR_IDLE, 0).acknowledgement(ssrc(), Field.FROM_PARTICIPANT));
        keepAlive.start(KEEP_ALIVE_WAITS.get(Math.min(keepAlivesSent++, KEEP_ALIVE_WAITS.size() - 1)));
    }

    /** Takes the messages that control a pre-established session. */
    public void onMcpc(Consumer<FloorMessage> handler) {
        onMcpc = handler;
    }

    /** Hears of voice that comes while no call is attached. If the action attaches one, that gets the packet. */
    public void onUnexpectedVoice(Runnable action) {
        onUnexpectedVoice = action;
    }

    public void send(FloorMessage message) {
        send(
                Flow.FLOOR,
                FloorCodec.encode(message.withSsrc(
                        requireNonNull(peer).options().floorSsrc().orElse(message.ssrc()))));
    }

    /** From now on, closing only ends the call's use of the ports. */
    public void outliveCalls() {
        outlivesCalls = true;
    }

    public void close() {
        detach();
        keepAlive.stop();
        if (!outlivesCalls) {
            ports.close();
        }
    }

    void attach(Line line, Floor floor) {
        user = new User(line, floor);
        reports.start();
    }

    void detach() {
        stopTalking();
        reports.stop();
        user = null;
    }

    void useSsrc(int chosenByServer) {
        voice.setSsrc(chosenByServer);
    }

    int secondsTalked() {
        return (int) ((context.clock().nanos() - talkingSinceNanos) / Clock.SECOND);
    }

    void startTalking() {
        talkingSinceNanos = context.clock().nanos();
        voice.start(requireNonNull(user).line(), requireNonNull(peer));
    }

    void stopTalking() {
        voice.stop();
    }

    void play(RtpPacket frame) {

        reports.count(frame);
        requireNonNull(user).line().hear(frame, requireNonNull(peer).format());
    }

    private void send(Flow flow, ByteBuf datagram) {
        if (peer != null) {
            ports.mark(user == null ? Urgency.NORMAL : user.line().highestUrgency());
            ByteBuf sealed = flow == Flow.VOICE ? datagram : controlGuard.seal(flow, datagram);
            if (sealed != null) {
                peer.addressOf(flow).ifPresent(to -> ports.of(flow).send(sealed, to));
            }
        }
    }

    private void receive(Flow flow, ByteBuf received, InetSocketAddress from) throws MalformedException {
        if (peer != null && !isFromPeer(flow == Flow.FLOOR ? peer.floor().orElse(peer.audio()) : peer.audio(), from)) {
            return;
        }
        ByteBuf datagram = (flow == Flow.VOICE ? voiceGuard : controlGuard).open(flow, received);
        if (flow == Flow.VOICE && user == null) {
            onUnexpectedVoice.run();
        }
        if (flow == Flow.FLOOR) {
            FloorCodec.decode(datagram).forEach(this::receive);
        } else if (user == null || peer == null) {
            return;
        } else if (flow == Flow.REPORTS) {
            Line line = user.line();
            RtcpReport.decode(datagram)
                    .flatMap(reports::receive)
                    .ifPresent(block -> line.tell(
                            Notice.Kind.RECEPTION,
                            Math.round(100f * block.fractionLost() / 256),
                            Integer.toUnsignedLong(block.jitter()) * 1000 / AmrWbMode.CLOCK_RATE));
        } else if (!packet.wrap(datagram).isKeepAlive()) {
            user.floor().receive(packet);
        }
    }

    private void receive(FloorMessage message) {
        if (message.type().appName().equals("MCPC")) {
            onMcpc.accept(message);
        } else if (user != null) {
            user.floor().receive(message);
        }
    }

    private static boolean isFromPeer(InetSocketAddress expected, InetSocketAddress source) {
        return expected.getAddress().isMulticastAddress() || source.getAddress().equals(expected.getAddress());
    }
}

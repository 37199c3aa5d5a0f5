package mcptt.core.srtp;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import mcptt.core.mikey.TrafficKey;
import mcptt.core.mikey.TrafficKey.Purpose;
import mcptt.core.net.Latest;
import mcptt.core.net.MalformedException;
import mcptt.core.net.ReplayWindow;
import mcptt.core.rtp.Flow;
import mcptt.core.rtp.RtpPacket;
import org.jspecify.annotations.Nullable;

/**
 * One party's use of one key, in all its calls. Any thread may call on it.
 *
 * <pre>
 * SRTP   header | encrypted payload | tag | MKI | rollover counter (RFC 4771)
 * SRTCP  first 8 octets | encrypted rest | tag | E and index | MKI
 * </pre>
 *
 * <p>The MKI is the key's ID, and for a group key the sender's GUK-ID after it.
 */
public final class Srtp implements Guard {
    private static final int RTCP_HEADER = 8;
    private static final int ENCRYPTED = 1 << 31;
    /** Client and server share a key, so they must not share an index. */
    private static final int SERVERS_FIRST_INDEX = 1 << 30;

    private static final int MOST_SOURCES = 4096;

    private record Scope(int cryptoSession, int bundleId, boolean rtcp) {}

    private record Source(Scope scope, int ssrc) {}

    private final TrafficKey key;
    private final int ownSession;
    private final int peerSession;
    private final int ownBundle;
    private final boolean isServer;
    private final Map<Scope, Gcm> ciphers = new Latest<>(MOST_SOURCES);
    private final Map<Source, ReplayWindow> windows = new Latest<>(MOST_SOURCES);
    private int rtcpIndex;

    private Srtp(TrafficKey key, int ownSession, int peerSession, int ownBundle, boolean isServer) {
        this.key = key;
        this.ownSession = ownSession;
        this.peerSession = peerSession;
        this.ownBundle = ownBundle;
        this.isServer = isServer;
        this.rtcpIndex = isServer ? SERVERS_FIRST_INDEX : 0;
    }

    public static Srtp inGroup(TrafficKey key, String userUri) {
        return new Srtp(key, Purpose.GROUP.cryptoSession(), Purpose.GROUP.cryptoSession(), key.idFor(userUri), false);
    }

    /** For a private call's key or a client-server key. The initiator is whoever made it. */
    public static Srtp between(TrafficKey key, boolean initiator) {
        int session = Purpose.CLIENT_SERVER.cryptoSession();
        return key.isFor(Purpose.CLIENT_SERVER)
                ? new Srtp(key, session, session, key.id(), !initiator)
                : new Srtp(key, initiator ? 0 : 1, initiator ? 1 : 0, key.id(), false);
    }

    /** Whether a packet names this key. */
    public boolean isKeyOf(Flow flow, ByteBuf packet) {
        int at = packet.writerIndex() - mkiBytes() - (flow == Flow.VOICE ? 4 : 0);
        return at >= packet.readerIndex() && packet.getInt(at) == key.id();
    }

    /** A voice packet whose number has been used is not sent, since its nonce would be too. */
    @Override
    public synchronized @Nullable ByteBuf seal(Flow flow, ByteBuf packet) {
        byte[] plain = ByteBufUtil.getBytes(packet);
        boolean rtcp = flow != Flow.VOICE;
        int header = rtcp ? RTCP_HEADER : RtpPacket.HEADER;
        ByteBuffer fields = ByteBuffer.wrap(plain);
        Source source = new Source(new Scope(ownSession, ownBundle, rtcp), fields.getInt(header - 4));
        ReplayWindow used = rtcp ? new ReplayWindow() : windows.computeIfAbsent(source, unused -> new ReplayWindow());
        long index = rtcp
                ? rtcpIndex++
                : used.highest() < 0
                        ? fields.getChar(2)
                        : used.highest() + (short) (fields.getChar(2) - used.highest());
        if (index < 0 || !used.accept(index)) {
            return null;
        }
        Gcm cipher = ciphers.computeIfAbsent(source.scope(), this::derive);
        ByteBuf out = Unpooled.buffer(plain.length + 32)
                .writeBytes(plain, 0, header)
                .writeBytes(cipher.seal(
                        source.ssrc(),
                        index,
                        associated(plain, header, rtcp, index),
                        Arrays.copyOfRange(plain, header, plain.length)));
        return rtcp
                ? withMki(out.writeInt(ENCRYPTED | (int) index))
                : withMki(out).writeInt((int) (index >> 16));
    }

    @Override
    public synchronized ByteBuf open(Flow flow, ByteBuf packet) throws MalformedException {
        return open(flow, packet, peerSession, true);
    }

    /** Opens a packet of either direction however often it comes, for reading a capture. */
    public synchronized ByteBuf inspect(Flow flow, ByteBuf packet) throws MalformedException {
        try {
            return open(flow, packet, peerSession, false);
        } catch (MalformedException e) {
            return open(flow, packet, ownSession, false);
        }
    }

    private ByteBuf open(Flow flow, ByteBuf packet, int cryptoSession, boolean once) throws MalformedException {
        byte[] sealed = ByteBufUtil.getBytes(packet);
        boolean rtcp = flow != Flow.VOICE;
        int end = sealed.length - mkiBytes() - 4;
        int header = rtcp ? RTCP_HEADER : new RtpPacket().wrap(packet).payloadStart() - packet.readerIndex();
        if (end < header + Gcm.TAG_BYTES || !isKeyOf(flow, packet)) {
            throw new MalformedException("no-key", "the packet is not protected by a key at hand");
        }
        ByteBuffer fields = ByteBuffer.wrap(sealed);
        int counter = fields.getInt(rtcp ? end : sealed.length - 4);
        long index = rtcp ? counter & ~ENCRYPTED : (Integer.toUnsignedLong(counter) << 16) | fields.getChar(2);
        Scope scope = new Scope(cryptoSession, fields.getInt(sealed.length - (rtcp ? 4 : 8)), rtcp);
        Source source = new Source(scope, fields.getInt(rtcp ? 4 : 8));
        if (rtcp && (counter & ENCRYPTED) == 0) {
            throw new MalformedException("not-authentic", "the packet is not encrypted");
        }
        Gcm cipher = Optional.ofNullable(ciphers.get(scope)).orElseGet(() -> derive(scope));
        byte[] plain = cipher.open(
                source.ssrc(), index, associated(sealed, header, rtcp, index), Arrays.copyOfRange(sealed, header, end));
        ciphers.put(scope, cipher);
        boolean reflected = isServer && index >= SERVERS_FIRST_INDEX;
        if (once
                && (reflected
                        || !windows.computeIfAbsent(source, unused -> new ReplayWindow())
                                .accept(index))) {
            throw new MalformedException("replayed", "the packet has come before");
        }
        return Unpooled.buffer(header + plain.length)
                .writeBytes(sealed, 0, header)
                .writeBytes(plain);
    }

    private Gcm derive(Scope scope) {
        return Gcm.derive(
                key.masterKey(scope.cryptoSession(), scope.bundleId()),
                key.masterSalt(scope.cryptoSession(), scope.bundleId()),
                scope.rtcp());
    }

    private static byte[] associated(byte[] packet, int header, boolean rtcp, long index) {
        return rtcp
                ? ByteBuffer.allocate(header + 4)
                        .put(packet, 0, header)
                        .putInt(ENCRYPTED | (int) index)
                        .array()
                : Arrays.copyOf(packet, header);
    }

    private ByteBuf withMki(ByteBuf out) {
        return key.isFor(Purpose.GROUP) ? out.writeInt(key.id()).writeInt(ownBundle) : out.writeInt(key.id());
    }

    private int mkiBytes() {
        return key.isFor(Purpose.GROUP) ? 8 : 4;
    }
}

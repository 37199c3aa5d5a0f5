package mcptt.core.rtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mcptt.core.net.MalformedException;

/**
 * A sender or receiver report, RFC 3550 6.4. It is sent with the source description that 6.1 requires.
 *
 * <pre>
 * |V=2|P|  count  | PT=200 or 201 |            length             |
 * |                        SSRC of the reporter                   |
 * |  in a sender report: NTP time (8), RTP time, packets, octets  |
 * |  count blocks of six words                                    |
 * </pre>
 */
public record RtcpReport(int ssrc, Optional<Sent> sent, List<Block> blocks) {
    private static final int SENDER_REPORT = 200;
    private static final int RECEIVER_REPORT = 201;
    private static final int SOURCE_DESCRIPTION = 202;
    private static final int CNAME = 1;
    private static final int MOST_BLOCKS = 31;

    /** What the reporter has sent so far, at a time that is given on both clocks. */
    public record Sent(long ntpTime, int rtpTime, int packets, int octets) {}

    /**
     * What the reporter has had from one source.
     *
     * @param fractionLost since the last report, in 256ths
     * @param jitter in ticks of the RTP clock
     * @param lastSenderReport the middle 32 bits of the NTP time in the source's last report
     * @param delaySince since that report, in 65536ths of a second
     */
    public record Block(
            int ssrc,
            int fractionLost,
            int lost,
            int highestSequence,
            int jitter,
            int lastSenderReport,
            int delaySince) {}

    /** Reads the report that a compound packet starts with, or nothing if it starts with another kind. */
    public static Optional<RtcpReport> decode(ByteBuf datagram) throws MalformedException {
        ByteBuf in = datagram.slice();
        try {
            int first = in.readUnsignedByte();
            int type = in.readUnsignedByte();
            if (first >> 6 != 2 || (type != SENDER_REPORT && type != RECEIVER_REPORT)) {
                return Optional.empty();
            }
            int ssrc = in.skipBytes(2).readInt();
            Optional<Sent> sent = type == SENDER_REPORT
                    ? Optional.of(new Sent(in.readLong(), in.readInt(), in.readInt(), in.readInt()))
                    : Optional.empty();
            List<Block> blocks = new ArrayList<>();
            for (int left = first & MOST_BLOCKS; left > 0; left--) {
                blocks.add(new Block(
                        in.readInt(),
                        in.readUnsignedByte(),
                        in.readMedium(),
                        in.readInt(),
                        in.readInt(),
                        in.readInt(),
                        in.readInt()));
            }
            return Optional.of(new RtcpReport(ssrc, sent, blocks));
        } catch (IndexOutOfBoundsException e) {
            throw new MalformedException("RTCP report is cut short");
        }
    }

    public ByteBuf encode(String canonicalName) {
        List<Block> fitting = blocks.subList(0, Math.min(blocks.size(), MOST_BLOCKS));
        ByteBuf out = Unpooled.buffer().writeByte(0x80 | fitting.size());
        out.writeByte(sent.isPresent() ? SENDER_REPORT : RECEIVER_REPORT)
                .writeShort(0)
                .writeInt(ssrc);
        sent.ifPresent(info -> out.writeLong(info.ntpTime)
                .writeInt(info.rtpTime)
                .writeInt(info.packets)
                .writeInt(info.octets));
        for (Block block : fitting) {
            out.writeInt(block.ssrc)
                    .writeByte(block.fractionLost)
                    .writeMedium(block.lost)
                    .writeInt(block.highestSequence);
            out.writeInt(block.jitter).writeInt(block.lastSenderReport).writeInt(block.delaySince);
        }
        out.setShort(2, out.writerIndex() / 4 - 1);

        byte[] name = canonicalName.getBytes(UTF_8);
        int words = (name.length + 2) / 4 + 2;
        out.writeByte(0x81).writeByte(SOURCE_DESCRIPTION).writeShort(words).writeInt(ssrc);
        return out.writeByte(CNAME).writeByte(name.length).writeBytes(name).writeZero(4 * words - 6 - name.length);
    }
}

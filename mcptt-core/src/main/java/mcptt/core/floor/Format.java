package mcptt.core.floor;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** How the value of a field is read and written. */
record Format<T>(Function<ByteBuf, T> reader, BiConsumer<ByteBuf, T> writer) {
    static final Format<Integer> NUMBER = new Format<>(ByteBuf::readUnsignedShort, ByteBuf::writeShort);

    static final Format<Integer> OCTET_AND_SPARE =
            new Format<>(in -> in.readUnsignedShort() >> 8, (out, value) -> out.writeShort(value << 8));

    static final Format<Integer> SSRC_AND_SPARE =
            new Format<>(ByteBuf::readInt, (out, ssrc) -> out.writeInt(ssrc).writeZero(2));

    static final Format<String> TEXT =
            new Format<>(in -> in.toString(UTF_8), (out, text) -> out.writeCharSequence(text, UTF_8));

    static final Format<byte[]> OCTETS = new Format<>(ByteBufUtil::getBytes, ByteBuf::writeBytes);

    /** A count, then a length and a text for each entry. */
    static final Format<List<String>> TEXT_LIST = new Format<>(Format::readTexts, Format::writeTexts);

    private static List<String> readTexts(ByteBuf in) {
        List<String> texts = new ArrayList<>();
        for (int left = in.readUnsignedByte(); left > 0; left--) {
            texts.add(in.readSlice(in.readUnsignedByte()).toString(UTF_8));
        }
        return texts;
    }

    /** A field holds 255 octets, so the entries that would not fit are left out. */
    private static void writeTexts(ByteBuf out, List<String> texts) {
        out.writeByte(0);
        for (String text : texts) {
            byte[] octets = text.getBytes(UTF_8);
            if (out.writerIndex() + 1 + octets.length <= 255) {
                out.setByte(0, out.getByte(0) + 1).writeByte(octets.length).writeBytes(octets);
            }
        }
    }
}

package mcptt.testbed.sound;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mcptt.core.rtp.VoiceFrame;

/** Decodes what one listener hears, and adds together the talkers who sound at once. */
public final class Mixer implements AutoCloseable {
    private static final int MOST_DECODERS = 32;

    /** By SSRC, with the one that has been silent longest first. */
    private final Map<Integer, Codec.Decoder> decoders = new LinkedHashMap<>(16, 0.75f, true);

    public Mixer() {
        Codec.load();
    }

    /** Twenty milliseconds of sound, as 16-bit little-endian samples. */
    public byte[] mix(List<VoiceFrame> frames) {
        int[] sum = new int[Codec.SAMPLES];
        for (VoiceFrame frame : frames) {
            short[] samples = decoders.computeIfAbsent(frame.ssrc(), ssrc -> new Codec.Decoder())
                    .decode(frame.octets());
            Arrays.setAll(sum, i -> sum[i] + samples[i]);
        }
        while (decoders.size() > MOST_DECODERS) {
            requireNonNull(decoders.remove(decoders.keySet().iterator().next())).close();
        }
        ByteBuffer sound = ByteBuffer.allocate(2 * sum.length).order(ByteOrder.LITTLE_ENDIAN);
        for (int sample : sum) {
            sound.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sample)));
        }
        return sound.array();
    }

    @Override
    public void close() {
        decoders.values().forEach(Codec::close);
        decoders.clear();
    }
}

package mcptt.testbed.sound;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioFormat.Encoding;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import mcptt.client.voice.Speech;
import mcptt.core.rtp.AmrWbMode;
import mcptt.testbed.settings.BadInputException;
import org.jspecify.annotations.Nullable;

/** The sound of a WAV file, as one channel at 16 kHz. */
public record Clip(short[] samples) {
    private static final Duration LONGEST = Duration.ofMinutes(10);
    private static final int LOWEST_RATE = 1000;
    private static final int HIGHEST_RATE = 384_000;

    /** Reads PCM of any depth, floating point, A-law or mu-law, at any rate. The channels are averaged. */
    public static Clip read(Path file) {
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
                AudioInputStream sound = AudioSystem.getAudioInputStream(bytes)) {
            int rate = Math.round(sound.getFormat().getSampleRate());
            if (rate < LOWEST_RATE || rate > HIGHEST_RATE) {
                throw new BadInputException(
                        file + " has " + rate + " samples a second; expected " + LOWEST_RATE + " to " + HIGHEST_RATE);
            }
            int most = Math.toIntExact(LONGEST.toSeconds() * rate);
            float[] mono = average(asFloats(sound), most);
            if (mono.length == 0 || mono.length > most) {
                throw new BadInputException(file
                        + (mono.length == 0
                                ? " holds no sound"
                                : " is longer than " + LONGEST.toMinutes() + " minutes"));
            }
            Codec.load();
            return new Clip(Resampler.resample(mono, rate));
        } catch (UnsupportedAudioFileException | IllegalArgumentException e) {
            throw new BadInputException(file + " is not a WAV file of PCM, floating point, A-law or mu-law samples");
        } catch (IOException e) {
            throw BadInputException.of("cannot read " + file, e);
        }
    }

    public Duration length() {
        return Duration.ofMillis(1000L * samples.length / AmrWbMode.CLOCK_RATE);
    }

    /** The clip as frames. The last is of silence, which lets out what the encoder holds back. */
    public List<byte[]> encode(AmrWbMode mode) {
        try (Codec.Encoder encoder = new Codec.Encoder()) {
            return IntStream.iterate(
                            0, offset -> offset < samples.length + Codec.SAMPLES, offset -> offset + Codec.SAMPLES)
                    .mapToObj(offset -> encoder.encode(samples, offset, mode))
                    .toList();
        }
    }

    /** The clip to be said once. It is encoded in the wanted mode now, and again only if a peer allows another. */
    public Speech toSpeech(AmrWbMode wanted) {
        Map<AmrWbMode, List<byte[]>> encodings = new EnumMap<>(Map.of(wanted, encode(wanted)));
        return new Speech() {
            private int said;

            @Override
            public byte @Nullable [] next(AmrWbMode mode) {
                List<byte[]> frames = encodings.computeIfAbsent(mode, Clip.this::encode);
                return said < frames.size() ? frames.get(said++) : null;
            }

            @Override
            public boolean isFinite() {
                return true;
            }
        };
    }

    private static AudioInputStream asFloats(AudioInputStream sound) {
        AudioFormat format = sound.getFormat();
        boolean companded = format.getEncoding().equals(Encoding.ALAW)
                || format.getEncoding().equals(Encoding.ULAW);
        AudioInputStream linear = companded ? AudioSystem.getAudioInputStream(Encoding.PCM_SIGNED, sound) : sound;
        int channels = format.getChannels();
        return AudioSystem.getAudioInputStream(
                new AudioFormat(
                        Encoding.PCM_FLOAT,
                        format.getSampleRate(),
                        32,
                        channels,
                        4 * channels,
                        format.getSampleRate(),
                        false),
                linear);
    }

    /** Reads to the end, or to a little more than the most that is wanted. */
    private static float[] average(AudioInputStream floats, int most) throws IOException {
        int channels = floats.getFormat().getChannels();
        byte[] block = new byte[4 * channels * 1024];
        float[] mono = new float[1024];
        int count = 0;
        for (int read = floats.read(block); read > 0 && count <= most; read = floats.read(block)) {
            FloatBuffer values = ByteBuffer.wrap(block, 0, read)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asFloatBuffer();
            mono = count + 1024 > mono.length ? Arrays.copyOf(mono, 2 * mono.length) : mono;
            for (; values.remaining() >= channels; count++) {
                for (int channel = 0; channel < channels; channel++) {
                    mono[count] += values.get() / channels;
                }
            }
        }
        return Arrays.copyOf(mono, count);
    }
}

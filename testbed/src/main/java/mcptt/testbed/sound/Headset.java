package mcptt.testbed.sound;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import mcptt.client.voice.Speech;
import mcptt.core.rtp.AmrWbMode;
import org.jspecify.annotations.Nullable;

/** The machine's microphone and speaker, either of which may be missing. Neither ever makes its caller wait. */
public final class Headset implements AutoCloseable {
    public static final Headset NONE = new Headset(null, null);

    private static final AudioFormat FORMAT = new AudioFormat(AmrWbMode.CLOCK_RATE, 16, 1, true, false);
    private static final int FRAME_BYTES = 2 * Codec.SAMPLES;
    private static final int BUFFER_BYTES = 16 * FRAME_BYTES;

    /** The sound card has a clock of its own. Speech that has waited longer than this is dropped to catch up. */
    private static final int MOST_BACKLOG_BYTES = 5 * FRAME_BYTES;

    private final @Nullable TargetDataLine microphone;
    private final @Nullable SourceDataLine speaker;
    private final Codec.@Nullable Encoder encoder;

    Headset(@Nullable TargetDataLine microphone, @Nullable SourceDataLine speaker) {
        this.microphone = microphone;
        this.speaker = speaker;
        this.encoder = microphone == null ? null : new Codec.Encoder();
    }

    /** Opens the default devices, and warns of one that is not there. */
    public static Headset open(Consumer<String> warn) {
        Codec.load();
        TargetDataLine microphone = null;
        SourceDataLine speaker = null;
        try {
            TargetDataLine line = AudioSystem.getTargetDataLine(FORMAT);
            line.open(FORMAT, BUFFER_BYTES);
            line.start();
            microphone = line;
        } catch (LineUnavailableException | IllegalArgumentException e) {
            warn.accept("There is no microphone, so a press sends silence. 'say FILE.wav' sends a file.");
        }
        try {
            SourceDataLine line = AudioSystem.getSourceDataLine(FORMAT);
            line.open(FORMAT, BUFFER_BYTES);
            line.start();
            speaker = line;
        } catch (LineUnavailableException | IllegalArgumentException e) {
            warn.accept("There is no speaker. --record FILE.wav keeps what is heard.");
        }
        return new Headset(microphone, speaker);
    }

    public boolean hasSpeaker() {
        return speaker != null;
    }

    /** What the microphone hears from the first frame on. Nothing from before the floor was granted is sent. */
    public Speech speech() {
        TargetDataLine line = microphone;
        if (line == null) {
            return Speech.BLANK;
        }
        return new Speech() {
            private boolean begun;

            @Override
            public byte[] next(AmrWbMode mode) {
                if (!begun || line.available() > MOST_BACKLOG_BYTES) {
                    line.flush();
                    begun = true;
                }
                byte[] sound = new byte[FRAME_BYTES];
                if (line.available() >= FRAME_BYTES) {
                    line.read(sound, 0, FRAME_BYTES);
                }
                short[] samples = new short[Codec.SAMPLES];
                ByteBuffer.wrap(sound)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asShortBuffer()
                        .get(samples);
                return requireNonNull(encoder).encode(samples, 0, mode);
            }
        };
    }

    /** Plays 20 ms. A speaker that has run dry first gets as much silence, to keep it ahead. */
    public void play(byte[] sound) {
        if (speaker != null && speaker.available() == speaker.getBufferSize()) {
            speaker.write(new byte[FRAME_BYTES], 0, FRAME_BYTES);
        }
        if (speaker != null && speaker.available() >= sound.length) {
            speaker.write(sound, 0, sound.length);
        }
    }

    @Override
    public void close() {
        Optional.ofNullable(microphone).ifPresent(TargetDataLine::close);
        Optional.ofNullable(speaker).ifPresent(SourceDataLine::close);
        Optional.ofNullable(encoder).ifPresent(Codec::close);
    }
}

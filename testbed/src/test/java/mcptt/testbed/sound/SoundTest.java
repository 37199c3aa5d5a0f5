package mcptt.testbed.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.TargetDataLine;
import mcptt.client.voice.Speech;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.VoiceFrame;
import mcptt.testbed.Results;
import mcptt.testbed.cli.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoundTest {
    /** The root mean square of a sine at half of full scale. */
    private static final double HALF_SCALE = 16_384 / Math.sqrt(2);

    @TempDir
    Path folder;

    /** One second of a tone at half of full scale in every channel. */
    private Path tone(int hertz, String encoding, int rate, int bits, int channels) throws IOException {
        ByteBuffer samples = ByteBuffer.allocate(2 * channels * rate).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; samples.hasRemaining(); i++) {
            int frame = i / channels;
            samples.putShort((short) (16_384 * Math.sin(2 * Math.PI * hertz * frame / rate)));
        }
        AudioInputStream source = new AudioInputStream(
                new ByteArrayInputStream(samples.array()), new AudioFormat(rate, 16, channels, true, false), rate);
        AudioFormat format = new AudioFormat(
                new AudioFormat.Encoding(encoding), rate, bits, channels, channels * bits / 8, rate, false);
        Path file = folder.resolve("tone.wav");
        AudioSystem.write(AudioSystem.getAudioInputStream(format, source), AudioFileFormat.Type.WAVE, file.toFile());
        return file;
    }

    private static short[] decode(List<byte[]> frames) {
        ByteBuffer all = ByteBuffer.allocate(640 * frames.size()).order(ByteOrder.LITTLE_ENDIAN);
        try (Mixer mixer = new Mixer()) {
            frames.forEach(frame -> all.put(mixer.mix(List.of(new VoiceFrame(1, frame)))));
        }
        short[] samples = new short[320 * frames.size()];
        all.flip().asShortBuffer().get(samples);
        return samples;
    }

    @ParameterizedTest
    @CsvSource({
        "PCM_UNSIGNED, 8000, 8, 1",
        "PCM_SIGNED, 11025, 16, 1",
        "PCM_SIGNED, 16000, 16, 2",
        "PCM_SIGNED, 44100, 24, 2",
        "PCM_SIGNED, 96000, 32, 6",
        "PCM_FLOAT, 48000, 32, 2",
        "PCM_FLOAT, 22050, 64, 1",
        "ULAW, 8000, 8, 1",
        "ALAW, 8000, 8, 2"
    })
    void aToneKeepsItsLengthLoudnessAndPitchInAnyCommonFormat(String encoding, int rate, int bits, int channels)
            throws IOException {
        short[] samples = Clip.read(tone(440, encoding, rate, bits, channels)).samples();

        assertThat(samples.length).isBetween(15_900, 16_000);
        assertThat(Sounds.loudness(samples, 0, samples.length)).isCloseTo(HALF_SCALE, within(200.0));
        assertThat(IntStream.range(1, samples.length)
                        .filter(i -> samples[i - 1] < 0 && samples[i] >= 0)
                        .count())
                .isBetween(436L, 441L);
    }

    @Test
    void whatIsTooHighForSixteenKilohertzIsFilteredOutAndNotFoldedDown() throws IOException {
        assertThat(Sounds.loudness(
                        Clip.read(tone(12_000, "PCM_SIGNED", 48_000, 16, 1)).samples(), 1_000, 15_000))
                .isLessThan(HALF_SCALE / 100);
    }

    @ParameterizedTest
    @EnumSource(AmrWbMode.class)
    void everyModeHasItsFrameSizeAndCarriesATone(AmrWbMode mode) throws IOException {
        List<byte[]> frames = Clip.read(tone(440, "PCM_SIGNED", 16_000, 16, 1)).encode(mode);

        assertThat(frames)
                .allSatisfy(frame ->
                        assertThat(frame).hasSameSizeAs(mode.blankFrame()).startsWith(mode.blankFrame()[0]));
        assertThat(Sounds.loudness(decode(frames), 4_000, 12_000)).isCloseTo(HALF_SCALE, within(HALF_SCALE / 4));
    }

    /** TS 26.191: a lost frame is made up from the last, and a run of them fades out. */
    @Test
    void aLostFrameIsConcealedAndALongLossFadesOut() throws IOException {
        List<byte[]> frames = new ArrayList<>(
                Clip.read(tone(440, "PCM_SIGNED", 16_000, 16, 1)).encode(AmrWbMode.KBPS_23_85));
        IntStream.range(25, 45).forEach(i -> frames.set(i, new byte[0]));
        short[] samples = decode(frames);

        assertThat(Sounds.loudness(samples, 25 * 320, 26 * 320)).isGreaterThan(HALF_SCALE / 10);
        assertThat(Sounds.loudness(samples, 40 * 320, 45 * 320)).isLessThan(HALF_SCALE / 100);
    }

    @ParameterizedTest
    @EnumSource(AmrWbMode.class)
    void blankFramesAreNearlySilent(AmrWbMode mode) {
        assertThat(Sounds.loudness(decode(Collections.nCopies(50, mode.blankFrame())), 0, 16_000))
                .isLessThan(HALF_SCALE / 100);
    }

    @Test
    void theMicrophoneIsEmptiedBeforeTheFirstFrameAndNeverWaitedFor() throws IOException {
        ByteBuffer sound = ByteBuffer.allocate(32_000).order(ByteOrder.LITTLE_ENDIAN);
        sound.asShortBuffer()
                .put(Clip.read(tone(440, "PCM_SIGNED", 16_000, 16, 1)).samples());
        sound.limit(6_400);
        InvocationHandler device = (proxy, method, arguments) -> switch (method.getName()) {
            case "available" -> sound.remaining();
            case "flush" -> sound.position(sound.limit());
            case "read" -> sound.get((byte[]) arguments[0]).position();
            default -> null;
        };
        try (Headset headset = new Headset(
                (TargetDataLine) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {TargetDataLine.class}, device),
                null)) {
            Speech speech = headset.speech();
            List<byte[]> frames = new ArrayList<>(List.of(speech.next(AmrWbMode.KBPS_12_65)));
            while (sound.limit() < sound.capacity()) {
                sound.limit(sound.limit() + 640);
                frames.add(speech.next(AmrWbMode.KBPS_12_65));
            }
            assertThat(Sounds.loudness(decode(frames), 0, 320)).isLessThan(HALF_SCALE / 100);
            assertThat(Sounds.loudness(decode(frames), 4_000, 12_000)).isCloseTo(HALF_SCALE, within(HALF_SCALE / 4));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"on-network", "off-network"})
    void whatAScenarioSaysIsInTheListenersRecording(String mode) throws IOException, InterruptedException {
        Path speech = Sounds.speak(folder.resolve("speech.wav"));
        Path scenario = Files.writeString(folder.resolve("s.yaml"), """
                duration: 12s
                groups: [{name: g, mode: %s}]
                ues: [{name: a, groups: [g], record: true}, {name: b, groups: [g], record: true, packing: bandwidth-efficient}]
                script: [{at: 2s, ue: b, do: press, say: speech.wav}]
                """.formatted(mode));
        Results run = Invocation.simulate(folder.resolve("out"), scenario.toString());

        assertThat(Sounds.envelopeCorrelation(speech, folder.resolve("out/audio/a.wav")))
                .isGreaterThan(0.9);
        assertThat(Clip.read(folder.resolve("out/audio/b.wav")).samples())
                .containsOnly(0)
                .hasSize(13 * 16_000);
        assertThat(run.cells("messages.csv", "message")).contains("Floor Release");
    }

    @ParameterizedTest
    @CsvSource({"none.wav, no such file", "s.yaml, is not a WAV file"})
    void aFileThatCannotBeSaidIsNamedBeforeAnythingStarts(String name, String cause) throws IOException {
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"),
                "groups: [{name: g}]\nues: [{name: a, groups: [g]}]\nscript: [{at: 1s, ue: a, do: press, say: " + name
                        + "}]");
        Invocation run = Invocation.of(
                "run", scenario.toString(), "--out", folder.resolve("out").toString());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("s.yaml:3: script.0.say: ", cause);
    }
}

package mcptt.testbed.sound;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mcptt.testbed.Tools;

/** Sound for tests to make and to measure. */
public final class Sounds {
    private static final int WINDOW = 320;

    private Sounds() {}

    public static Path speak(Path file) throws IOException, InterruptedException {
        Tools.run(
                "espeak-ng",
                "-w",
                file.toString(),
                "Engine one to command. Heavy smoke on the second floor. Send another crew.");
        return file;
    }

    public static double loudness(short[] samples, int from, int to) {
        return Math.sqrt(IntStream.range(from, to)
                .mapToDouble(i -> i < samples.length ? (double) samples[i] * samples[i] : 0)
                .average()
                .orElseThrow());
    }

    /** Pearson's correlation of the loudness in windows of 20 ms, at the delay that fits best. */
    public static double envelopeCorrelation(Path original, Path received) {
        short[] heard = Clip.read(received).samples();
        short[] said = Clip.read(original).samples();
        double[] wanted = envelope(said, 0, said.length / WINDOW);
        return IntStream.iterate(
                        0, delay -> delay <= Math.max(WINDOW, heard.length - said.length), delay -> delay + WINDOW / 4)
                .mapToDouble(delay -> correlation(wanted, envelope(heard, delay, wanted.length)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private static double[] envelope(short[] samples, int start, int windows) {
        return IntStream.range(0, windows)
                .mapToDouble(i -> loudness(samples, start + i * WINDOW, start + (i + 1) * WINDOW))
                .toArray();
    }

    private static double correlation(double[] a, double[] b) {
        return covariance(a, b) / Math.sqrt(covariance(a, a) * covariance(b, b));
    }

    private static double covariance(double[] a, double[] b) {
        double meanA = DoubleStream.of(a).average().orElseThrow();
        double meanB = DoubleStream.of(b).average().orElseThrow();
        return IntStream.range(0, a.length)
                .mapToDouble(i -> (a[i] - meanA) * (b[i] - meanB))
                .sum();
    }
}

package mcptt.testbed.sound;

import mcptt.core.rtp.AmrWbMode;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.javacpp.ShortPointer;

/** Brings one channel of sound to AMR-WB's 16 kHz and 16 bits. */
final class Resampler {
    private Resampler() {}

    static short[] resample(float[] samples, int rate) {
        int room = (int) ((long) samples.length * AmrWbMode.CLOCK_RATE / rate) + Codec.SAMPLES;
        SwrContext context = swresample.swr_alloc();
        try (AVChannelLayout mono = new AVChannelLayout();
                FloatPointer in = new FloatPointer(samples);
                ShortPointer out = new ShortPointer(room);
                PointerPointer<FloatPointer> inPlanes = new PointerPointer<FloatPointer>(1).put(in);
                PointerPointer<ShortPointer> outPlanes = new PointerPointer<ShortPointer>(1).put(out)) {
            avutil.av_channel_layout_default(mono, 1);
            Codec.check(swresample.swr_alloc_set_opts2(
                    context,
                    mono,
                    avutil.AV_SAMPLE_FMT_S16,
                    AmrWbMode.CLOCK_RATE,
                    mono,
                    avutil.AV_SAMPLE_FMT_FLT,
                    rate,
                    0,
                    null));
            Codec.check(swresample.swr_init(context));
            short[] converted =
                    new short[Codec.check(swresample.swr_convert(context, outPlanes, room, inPlanes, samples.length))];
            out.get(converted);
            return converted;
        } finally {
            swresample.swr_free(context);
        }
    }
}

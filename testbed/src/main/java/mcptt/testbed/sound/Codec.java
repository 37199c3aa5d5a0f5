package mcptt.testbed.sound;

import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;

import java.util.Arrays;
import mcptt.core.rtp.AmrWbMode;
import mcptt.testbed.settings.BadInputException;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.ShortPointer;

/** AMR-WB by FFmpeg, a frame of 320 samples at a time. A codec remembers the frames before, so each talker needs one. */
abstract class Codec implements AutoCloseable {
    static final int SAMPLES = AmrWbMode.SAMPLES_PER_FRAME;

    final AVCodecContext context;
    final AVPacket packet = av_packet_alloc();
    final AVFrame frame = avutil.av_frame_alloc();

    private Codec(AVCodec codec) {
        context = avcodec.avcodec_alloc_context3(codec)
                .sample_rate(AmrWbMode.CLOCK_RATE)
                .sample_fmt(avutil.AV_SAMPLE_FMT_S16);
        context.bit_rate(AmrWbMode.KBPS_23_85.bitsPerSecond());
        avutil.av_channel_layout_default(context.ch_layout(), 1);
        check(avcodec.avcodec_open2(context, codec, (AVDictionary) null));
    }

    /** Loads the native libraries, which takes a moment and so should come before anything that is timed. */
    static void load() {
        try {
            avutil.av_log_set_level(avutil.AV_LOG_QUIET);
            avcodec.avcodec_version();
        } catch (LinkageError e) {
            throw new BadInputException(
                    "sound needs FFmpeg's libraries, which this build does not have for this machine: "
                            + e.getMessage());
        }
    }

    static int check(int status) {
        if (status < 0) {
            throw new IllegalStateException("FFmpeg failed with status " + status);
        }
        return status;
    }

    @Override
    public void close() {
        avutil.av_frame_free(frame);
        av_packet_free(packet);
        avcodec.avcodec_free_context(context);
    }

    static final class Encoder extends Codec {
        Encoder() {
            super(avcodec.avcodec_find_encoder_by_name("libvo_amrwbenc"));
            frame.nb_samples(SAMPLES).format(avutil.AV_SAMPLE_FMT_S16);
            avutil.av_channel_layout_default(frame.ch_layout(), 1);
            check(avutil.av_frame_get_buffer(frame, 0));
        }

        /** Encodes the frame that starts at an offset. Silence makes up for samples that are missing at the end. */
        byte[] encode(short[] samples, int offset, AmrWbMode mode) {
            int start = Math.min(offset, samples.length);
            context.bit_rate(mode.bitsPerSecond());
            check(avutil.av_frame_make_writable(frame));
            new ShortPointer(frame.data(0)).put(Arrays.copyOfRange(samples, start, start + SAMPLES));
            check(avcodec.avcodec_send_frame(context, frame));
            check(avcodec.avcodec_receive_packet(context, packet));
            byte[] octets = new byte[packet.size()];
            packet.data().get(octets);
            av_packet_unref(packet);
            return octets;
        }
    }

    /** OpenCORE's decoder, which unlike FFmpeg's own conceals lost frames (TS 26.191) and makes comfort noise. */
    static final class Decoder extends Codec {
        private static final byte[] SPEECH_LOST = {14 << 3};
        private static final int GOOD_QUALITY = 4;

        Decoder() {
            super(avcodec.avcodec_find_decoder_by_name("libopencore_amrwb"));
        }

        /** Decodes a frame. One that has no octets, or is marked as damaged, is concealed. */
        short[] decode(byte[] octets) {
            byte[] input = octets.length == 0 || (octets[0] & GOOD_QUALITY) == 0 ? SPEECH_LOST : octets;
            short[] samples = new short[SAMPLES];
            check(av_new_packet(packet, input.length));
            packet.data().put(input);
            if (avcodec.avcodec_send_packet(context, packet) >= 0
                    && avcodec.avcodec_receive_frame(context, frame) >= 0) {
                new ShortPointer(frame.data(0)).get(samples);
            }
            av_packet_unref(packet);
            return samples;
        }
    }
}

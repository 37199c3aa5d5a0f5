package mcptt.testbed.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.core.net.Port;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.time.Clock;
import mcptt.testbed.realtime.RunFailedException;
import mcptt.testbed.realtime.Waiting;

/** rtpengine in user space, relaying streams one to one. It is set up over its ng protocol. */
final class Rtpengine implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final Pattern AUDIO_PORT = Pattern.compile("m=audio (\\d+)");

    private record Leg(Port talker, InetSocketAddress relay) {}

    private final Program program;
    private final Ears ears = new Ears();
    private final List<Leg> legs = new ArrayList<>();
    private int sequence;

    Rtpengine(int streams) {
        try (DatagramSocket control = new DatagramSocket(0, LOOPBACK)) {
            int port = freePort();
            this.program = new Program(
                    List.of(
                            "rtpengine",
                            "--config-file=none",
                            "-f",
                            "-E",
                            "-L",
                            "0",
                            "-t",
                            "-1",
                            "-i",
                            "127.0.0.1",
                            "-n",
                            "127.0.0.1:" + port,
                            "--num-threads=1",
                            "--port-min=12000",
                            "--port-max=19000",
                            "--timeout=600"),
                    Map.of());
            control.connect(LOOPBACK, port);
            control.setSoTimeout(500);
            for (int stream = 0; stream < streams; stream++) {
                connect(control, stream);
            }
        } catch (IOException e) {
            throw new RunFailedException("cannot set rtpengine up: " + e.getMessage());
        }
    }

    /** Sends each stream a frame every 20 ms, and returns the CPU microseconds for each that arrived. */
    double relay(Duration length) {
        ByteBuf packet =
                Unpooled.buffer().writeZero(RtpPacket.HEADER + 1).writeBytes(AmrWbMode.KBPS_23_85.blankFrame());
        long cpu = program.cpuNanos();
        long start = System.nanoTime();
        for (int millis = 0; millis < length.toMillis(); millis++) {
            LockSupport.parkNanos(start + millis * Clock.MILLISECOND - System.nanoTime());
            sequence += millis % 20 == 0 ? 1 : 0;
            for (int leg = millis % 20; leg < legs.size(); leg += 20) {
                RtpPacket.setHeader(packet, false, 97, sequence, sequence * AmrWbMode.SAMPLES_PER_FRAME, leg + 1);
                legs.get(leg).talker().send(packet, legs.get(leg).relay());
            }
        }
        long heard = ears.take().heard();
        if (heard == 0) {
            throw new RunFailedException("rtpengine has relayed nothing");
        }
        return (double) (program.cpuNanos() - cpu) / 1000 / (double) heard;
    }

    @Override
    public void close() {
        ears.close();
        program.close();
    }

    private void connect(DatagramSocket control, int stream) throws IOException {
        Ears.Circle pair = new Ears.Circle(2);
        Port talker = ears.open(new InetSocketAddress(LOOPBACK, 0), pair);
        Port listener = ears.open(new InetSocketAddress(LOOPBACK, 0), pair);
        ask(control, "offer", stream, talker);
        legs.add(new Leg(talker, new InetSocketAddress(LOOPBACK, ask(control, "answer", stream, listener))));
    }

    /** Returns the port in the SDP that comes back. The program may still be starting, so the request is repeated. */
    private int ask(DatagramSocket control, String command, int stream, Port own) throws IOException {
        String sdp = "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio "
                + own.address().getPort() + " RTP/AVP 97\r\na=rtpmap:97 AMR-WB/16000\r\n";
        String fields = Stream.of(
                        "call-id",
                        "call-" + stream,
                        "command",
                        command,
                        "from-tag",
                        "a",
                        "sdp",
                        sdp,
                        "to-tag",
                        command.equals("offer") ? "" : "b")
                .map(text -> text.length() + ":" + text)
                .collect(Collectors.joining());
        byte[] request = (command + stream + " d" + fields.replace("6:to-tag0:", "") + "e").getBytes(UTF_8);
        DatagramPacket reply = new DatagramPacket(new byte[4096], 4096);
        for (int tries = 0; tries < 20; tries++) {
            try {
                control.send(new DatagramPacket(request, request.length));
                control.receive(reply);
                String text = new String(reply.getData(), 0, reply.getLength(), UTF_8);
                Matcher port = AUDIO_PORT.matcher(text);
                if (text.startsWith(command + stream + " ") && port.find()) {
                    return Integer.parseInt(port.group(1));
                }
            } catch (SocketTimeoutException | PortUnreachableException e) {
                Waiting.pause(Duration.ofMillis(200));
            }
        }
        close();
        throw new IOException("it has no answer to '" + command + "'");
    }

    private static int freePort() throws IOException {
        try (DatagramSocket probe = new DatagramSocket(0, LOOPBACK)) {
            return probe.getLocalPort();
        }
    }
}

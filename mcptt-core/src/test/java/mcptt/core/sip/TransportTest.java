package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoop;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import mcptt.core.driver.netty.RealTimeClock;
import mcptt.core.driver.netty.SocketNetwork;
import mcptt.core.driver.netty.Transport;
import mcptt.core.machine.Context;
import mcptt.core.machine.Timing;
import mcptt.core.trace.Trace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 3261 clause 18 on real sockets, against the JDK's. */
@Timeout(30)
class TransportTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final EventLoop loop = Transport.newLoop("test");
    private final RealTimeClock clock = new RealTimeClock(loop);
    private SipEndpoint endpoint;

    @BeforeEach
    void start() {
        Context context =
                new Context(clock, new SplittableRandom(1), new SplittableRandom(2), Timing.DEFAULTS, Trace.NONE);
        endpoint = CompletableFuture.supplyAsync(
                        () -> new SipEndpoint(
                                context,
                                new SocketNetwork(clock, LOOPBACK, Trace.NONE),
                                0,
                                transaction -> transaction.answer(200)),
                        clock)
                .join();
    }

    @AfterEach
    void stop() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    }

    private void sendMessage(int bodyBytes, int port) {
        clock.execute(() -> {
            Dialog dialog = endpoint.newDialog(
                    "sip:a@x", "sip:b@x", "sip:b@x", Way.direct(Hop.udp(new InetSocketAddress(LOOPBACK, port))));
            dialog.send(
                    dialog.request("MESSAGE").body(new BodyPart("text/plain", "x".repeat(bodyBytes))), response -> {});
        });
    }

    private static byte[] request(int number) {
        return "MESSAGE sip:b@x SIP/2.0\r\nVia: SIP/2.0/TCP a;branch=z9hG4bK%d\r\nFrom: <sip:a@x>;tag=1\r\nTo: <sip:b@x>\r\nCall-ID: c\r\nCSeq: %1$d MESSAGE\r\nl: 4\r\n\r\n\r\n\r\n"
                .formatted(number)
                .getBytes(UTF_8);
    }

    private static Stream<String> linesOf(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).lines();
    }

    @Test
    void aLargeRequestGoesByTcpAndSaysSo() throws IOException {
        try (ServerSocket peer = new ServerSocket(0, 1, LOOPBACK)) {
            sendMessage(1_300, peer.getLocalPort());
            try (Socket connection = peer.accept()) {
                assertThat(linesOf(connection).skip(1).findFirst().orElseThrow())
                        .startsWith("Via: SIP/2.0/TCP ");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 1_300})
    void aPeerWithoutTcpGetsAnyRequestByUdp(int bodyBytes) throws IOException {
        try (DatagramSocket peer = new DatagramSocket(0, LOOPBACK)) {
            sendMessage(bodyBytes, peer.getLocalPort());
            DatagramPacket datagram = new DatagramPacket(new byte[2_000], 2_000);
            peer.receive(datagram);
            assertThat(new String(datagram.getData(), 0, datagram.getLength(), UTF_8))
                    .contains("Via: SIP/2.0/UDP ")
                    .endsWith("x".repeat(bodyBytes));
        }
    }

    @Test
    void messagesAreFoundInAStreamHoweverItIsCutAndGarbageClosesOnlyItsConnection() throws IOException {
        try (Socket good = new Socket(LOOPBACK, endpoint.address().getPort());
                Socket bad = new Socket(LOOPBACK, endpoint.address().getPort())) {
            bad.getOutputStream().write("garbage\r\n\r\n".getBytes(UTF_8));
            assertThat(bad.getInputStream().read()).isEqualTo(-1);

            good.setTcpNoDelay(true);
            for (byte octet : request(1)) {
                good.getOutputStream().write(octet);
            }
            good.getOutputStream()
                    .write(Unpooled.copiedBuffer(request(2), "\r\n".getBytes(UTF_8), request(3))
                            .array());
            assertThat(linesOf(good).filter(line -> line.startsWith("CSeq")).limit(3))
                    .containsExactly("CSeq: 1 MESSAGE", "CSeq: 2 MESSAGE", "CSeq: 3 MESSAGE");
        }
    }
}

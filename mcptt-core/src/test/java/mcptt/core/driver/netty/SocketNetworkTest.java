package mcptt.core.driver.netty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoop;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.net.PortUnavailableException;
import mcptt.core.net.Receiver;
import mcptt.core.trace.Trace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class SocketNetworkTest {
    private final EventLoop loop = Transport.newLoop("test");
    private final RealTimeClock clock = new RealTimeClock(loop);
    private final BlockingQueue<String> received = new LinkedBlockingQueue<>();

    @AfterEach
    void stop() {
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    }

    private Network network(String address) {
        return new SocketNetwork(clock, Addresses.parse(address).orElseThrow(), Trace.NONE);
    }

    private Receiver recordAs(String name) {
        return (payload, from) -> received.add(name + payload.toString(UTF_8));
    }

    private static ByteBuf text(String text) {
        return Unpooled.copiedBuffer(text, UTF_8);
    }

    private List<String> take(int count) throws InterruptedException {
        List<String> taken = new ArrayList<>();
        while (taken.size() < count) {
            taken.add(received.take());
        }
        return taken;
    }

    @Test
    void burstsToManyArriveWholeAndInOrder() throws InterruptedException {
        List<String> payloads = IntStream.range(0, 20)
                .mapToObj(i -> String.valueOf(i).repeat(1 + 50 * i))
                .toList();
        clock.execute(() -> {
            Network network = network("127.0.0.1");
            InetSocketAddress[] both = {
                network.open(0, recordAs("a")).address(),
                network.open(0, recordAs("b")).address()
            };
            Port sender = network.open(0, recordAs(""));
            payloads.forEach(payload -> sender.send(text(payload), both));
        });

        List<String> all = take(40);

        for (String name : List.of("a", "b")) {
            assertThat(all.stream().filter(each -> each.startsWith(name)).map(each -> each.substring(1)))
                    .isEqualTo(payloads);
        }
    }

    @Test
    void neitherABadDatagramNorAFailedSendClosesAPort() throws InterruptedException {
        clock.execute(() -> {
            Port port = network("127.0.0.1").open(0, (payload, from) -> {
                if (payload.readableBytes() == 3) {
                    throw new MalformedException("bad");
                }
                received.add(payload.toString(UTF_8));
            });
            port.send(text("x".repeat(70_000)), port.address());
            port.send(text("bad"), port.address());
            port.send(text("good"), port.address());
        });

        assertThat(take(1)).containsExactly("good");
    }

    @Test
    void aPortThatIsTakenIsNamed() {
        CompletableFuture<Port> second = CompletableFuture.supplyAsync(
                () -> network("127.0.0.1")
                        .open(
                                network("127.0.0.1")
                                        .open(0, recordAs(""))
                                        .address()
                                        .getPort(),
                                recordAs("")),
                clock);

        assertThatThrownBy(second::join)
                .hasCauseInstanceOf(PortUnavailableException.class)
                .hasMessageContaining("cannot listen on 127.0.0.1:");
    }

    @Test
    void timersThatTheHostMissedFireInOrderAtTheirOwnDeadlines() throws InterruptedException {
        clock.execute(() -> {
            long start = clock.nanos();
            for (long delay : List.of(300L, 100L, 200L)) {
                clock.at(start + delay, () -> received.add(String.valueOf(clock.nanos() - start)));
            }
        });

        assertThat(take(3)).containsExactly("100", "200", "300");
    }
}

package mcptt.testbed.bench;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import mcptt.core.net.Addresses;
import mcptt.core.net.Port;
import mcptt.core.net.PortUnavailableException;
import mcptt.core.rtp.RtpPacket;
import mcptt.testbed.realtime.Waiting;

/**
 * The voice ports of a load, which check each packet. They are emptied in turn and not on arrival, which costs far less
 * and so leaves the machine to what is measured.
 */
final class Ears implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(100);

    /** Packets that should have arrived, that did, and that came altered, twice, late or to another than a listener. */
    record Count(long due, long heard, long wrong) {
        double lostPercent() {
            return 100.0 * (double) (due - heard) / (double) Math.max(1, due);
        }
    }

    /** Those who are to hear each other. */
    static final class Circle {
        private final int size;
        private final Map<Integer, Sent> bySsrc = new ConcurrentHashMap<>();

        Circle(int size) {
            this.size = size;
        }
    }

    /** A talker of a load says the same frame again and again. */
    private record Sent(Port by, ByteBuffer payload) {}

    private final Set<Ear> ears = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService sweeper =
            Executors.newSingleThreadScheduledExecutor(new DefaultThreadFactory("ears", true));
    private final ByteBuffer datagram = ByteBuffer.allocateDirect(2048);
    private final AtomicLong due = new AtomicLong();
    private long heard;
    private long wrong;

    @SuppressWarnings("FutureReturnValueIgnored") // It sweeps until it is closed.
    Ears() {
        sweeper.scheduleWithFixedDelay(this::sweep, 0, PAUSE.toNanos(), TimeUnit.NANOSECONDS);
    }

    Port open(InetSocketAddress address, Circle circle) {
        try {
            Ear ear = new Ear(
                    DatagramChannel.open(
                            address.getAddress() instanceof Inet6Address
                                    ? StandardProtocolFamily.INET6
                                    : StandardProtocolFamily.INET),
                    address,
                    circle);
            ears.add(ear);
            return ear;
        } catch (IOException e) {
            throw new PortUnavailableException("cannot listen on " + Addresses.text(address) + ": " + e.getMessage());
        }
    }

    /** What has been counted since the last time, once the last packets have had time to land. */
    Count take() {
        Waiting.pause(PAUSE.multipliedBy(3));
        return Waiting.on(sweeper, () -> {
            sweep();
            Count count = new Count(due.getAndSet(0), heard, wrong);
            heard = 0;
            wrong = 0;
            return count;
        });
    }

    @Override
    public void close() {
        sweeper.shutdownNow();
        ears.forEach(Ear::close);
    }

    private void sweep() {
        ears.forEach(Ear::empty);
    }

    private final class Ear implements Port {
        private final DatagramChannel channel;
        private final InetSocketAddress address;
        private final Circle circle;
        private final Map<Integer, Short> lastSequence = new HashMap<>();

        Ear(DatagramChannel channel, InetSocketAddress wanted, Circle circle) throws IOException {
            this.channel = channel;
            this.circle = circle;
            try {
                channel.bind(wanted).configureBlocking(false);
            } catch (IOException e) {
                channel.close();
                throw e;
            }
            this.address = (InetSocketAddress) channel.getLocalAddress();
        }

        @Override
        public InetSocketAddress address() {
            return address;
        }

        @Override
        public void send(ByteBuf packet, InetSocketAddress to) {
            ByteBuffer bytes = ByteBuffer.wrap(ByteBufUtil.getBytes(packet));
            if (bytes.limit() > RtpPacket.HEADER) {
                circle.bySsrc.putIfAbsent(
                        bytes.getInt(8), new Sent(this, bytes.duplicate().position(RtpPacket.HEADER)));
                due.addAndGet(circle.size - 1);
            }
            try {
                channel.send(bytes, to);
            } catch (IOException e) {
                // It is due all the same, and so counts as lost.
            }
        }

        @Override
        public void close() {
            ears.remove(this);
            circle.bySsrc.values().removeIf(sent -> sent.by() == this);
            try {
                channel.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        void empty() {
            try {
                while (channel.receive(datagram.clear()) != null) {
                    if (datagram.flip().limit() > RtpPacket.HEADER) {
                        check();
                    }
                }
            } catch (IOException e) {
                // It has been closed.
            }
        }

        private void check() {
            int ssrc = datagram.getInt(8);
            short sequence = datagram.getShort(2);
            Sent sent = circle.bySsrc.get(ssrc);
            Short last = lastSequence.put(ssrc, sequence);
            if (sent != null
                    && sent.by() != this
                    && sent.payload().equals(datagram.position(RtpPacket.HEADER))
                    && (last == null || (short) (sequence - last) > 0)) {
                heard++;
            } else {
                wrong++;
            }
        }
    }
}

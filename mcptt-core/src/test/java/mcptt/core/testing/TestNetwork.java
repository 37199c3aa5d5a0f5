package mcptt.core.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import mcptt.core.driver.virtual.VirtualClock;
import mcptt.core.floor.FloorCodec;
import mcptt.core.ip.AddressPlan;
import mcptt.core.ip.EmulatedNetwork;
import mcptt.core.ip.IpLink;
import mcptt.core.ip.UdpPacket;
import mcptt.core.machine.Context;
import mcptt.core.machine.Timing;
import mcptt.core.monp.MonpCodec;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Priority;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.time.Clock;

/** Hosts on a wire that takes 10 ms, in virtual time. A test decides what it loses. */
public final class TestNetwork {
    public static final Duration DELAY = Duration.ofMillis(10);

    public record Host(Context context, EmulatedNetwork network, RecordedTrace trace) {}

    /** A datagram that a host sent. Hosts go by their numbers. */
    public record Sent(long millis, int from, int fromPort, InetSocketAddress to, byte[] payload) {
        public String text() {
            return new String(payload, UTF_8);
        }

        /** The method, status or message type; or RTP. */
        public String name() {
            try {
                ByteBuf bytes = Unpooled.wrappedBuffer(payload);
                return switch (to.getPort()) {
                    case SipEndpoint.PORT -> text().split(" ", 3)[text().startsWith("SIP/") ? 1 : 0];
                    case MonpCodec.PORT -> MonpCodec.decode(bytes).type().label();
                    default ->
                        RtpPacket.isRtp(bytes)
                                ? "RTP"
                                : FloorCodec.decode(bytes).stream()
                                        .map(message -> message.type().label())
                                        .findFirst()
                                        .orElse("RTCP");
                };
            } catch (MalformedException e) {
                return "malformed";
            }
        }
    }

    public final VirtualClock clock = new VirtualClock();
    public final List<Sent> sent = new ArrayList<>();

    /** When each copy of a datagram arrives: none for a loss, two for a repeat. */
    public Function<Sent, List<Duration>> fate = packet -> List.of(DELAY);

    /** Whether what one host sends reaches another, asked for each copy as it arrives. */
    public BiPredicate<Integer, Integer> reaches = (from, to) -> true;

    /** For the hosts that are added from now on. */
    public Timing timing = Timing.DEFAULTS;

    private final Map<Integer, Host> hosts = new TreeMap<>();
    private final Map<InetAddress, Set<Integer>> groups = new HashMap<>();
    private final RandomGenerator seeds = new SplittableRandom(1);

    public static InetSocketAddress address(int host, int port) {
        return new InetSocketAddress(AddressPlan.IPV4.addressOf(host), port);
    }

    /** Adds a host. One that had the same number is cut off, as if it had been killed. */
    public Host host(int number) {
        RecordedTrace trace = new RecordedTrace(clock);
        IpLink link = new IpLink() {
            @Override
            public void send(byte[] packet, InetAddress destination) {
                if (hosts.get(number).trace() == trace) {
                    carry(number, packet, destination);
                }
            }

            @Override
            public void join(InetAddress group) {
                groups.computeIfAbsent(group, unused -> new TreeSet<>()).add(number);
            }
        };
        Context context = new Context(
                clock, new SplittableRandom(seeds.nextLong()), new SplittableRandom(seeds.nextLong()), timing, trace);
        hosts.put(
                number, new Host(context, new EmulatedNetwork(AddressPlan.IPV4.addressOf(number), link, trace), trace));
        return hosts.get(number);
    }

    public void lose(Predicate<Sent> which) {
        fate = packet -> which.test(packet) ? List.of() : List.of(DELAY);
    }

    /** Sends other bytes as if from where a real packet came. */
    public void forge(Sent real, byte[] payload) {
        UdpPacket packet =
                new UdpPacket(address(real.from(), real.fromPort()), real.to(), Unpooled.wrappedBuffer(payload));
        carry(real.from(), packet.encode(Priority.BACKGROUND), real.to().getAddress());
    }

    public void run(long millis) {
        clock.runFor(Duration.ofMillis(millis));
    }

    public List<Sent> named(String name) {
        return sent.stream().filter(packet -> packet.name().equals(name)).toList();
    }

    public List<Long> timesOf(String name) {
        return named(name).stream().map(Sent::millis).toList();
    }

    /** What was sent, voice and its reports apart, as the sender's number and the name. */
    public List<String> ladder() {
        return sent.stream()
                .filter(packet -> !packet.name().matches("RTC?P"))
                .map(packet -> packet.from() + " " + packet.name())
                .toList();
    }

    private void carry(int from, byte[] packet, InetAddress destination) {
        Sent record;
        try {
            UdpPacket udp = UdpPacket.decode(packet);
            record = new Sent(
                    clock.nanos() / Clock.MILLISECOND,
                    from,
                    udp.source().getPort(),
                    udp.destination(),
                    ByteBufUtil.getBytes(udp.payload()));
        } catch (MalformedException e) {
            throw new AssertionError(e);
        }
        sent.add(record);
        for (Duration delay : fate.apply(record)) {
            clock.after(delay, () -> {
                for (int to :
                        List.copyOf(groups.getOrDefault(destination, Set.of(AddressPlan.IPV4.nodeOf(destination))))) {
                    if (to != from && hosts.containsKey(to) && reaches.test(from, to)) {
                        hosts.get(to).network().receive(packet);
                    }
                }
            });
        }
    }
}

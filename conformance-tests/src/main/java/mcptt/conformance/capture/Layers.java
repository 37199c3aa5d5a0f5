package mcptt.conformance.capture;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import mcptt.conformance.message.Packet;
import mcptt.core.net.Addresses;

/** Peels a frame: the link layer, IPv4 or IPv6 with their fragments, GTP-U, and UDP or TCP. */
final class Layers {
    private static final int LOOPBACK = 0;
    private static final int ETHERNET = 1;
    private static final int OPENBSD_LOOPBACK = 108;
    private static final int LINUX_COOKED = 113;
    private static final int LINUX_COOKED_2 = 276;
    private static final Set<Integer> RAW_IP = Set.of(12, 14, 101, 228, 229);
    private static final Set<Integer> VLAN_TAGS = Set.of(0x8100, 0x88A8, 0x9100);
    private static final Set<Integer> IP_ETHER_TYPES = Set.of(0x0800, 0x86DD);
    private static final Set<Integer> IPV6_OPTIONS = Set.of(0, 43, 60);
    private static final int TCP = 6;
    private static final int UDP = 17;
    private static final int IPV6_FRAGMENT = 44;
    private static final int GTP_U_PORT = 2152;
    private static final byte G_PDU = (byte) 0xFF;
    private static final int MOST_TUNNELS = 4;

    private record Ends(InetAddress from, InetAddress to) {}

    private final Consumer<Captured> packets;
    private final Fragments fragments = new Fragments();
    private final TcpStreams streams = new TcpStreams();
    private final Set<Integer> unknownLinks = new TreeSet<>();
    private final List<Captured> found = new ArrayList<>();
    private long lastFrame;
    private long shortFrames;

    Layers(Consumer<Captured> packets) {
        this.packets = packets;
    }

    long lastFrame() {
        return lastFrame;
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        unknownLinks.forEach(type -> warnings.add("frames of link type " + type + " are left out"));
        if (shortFrames > 0) {
            warnings.add(shortFrames
                    + " frames are shorter than their packets and are left out; capture with a snap length of 0");
        }
        return warnings;
    }

    void take(CaptureFrame frame) {
        lastFrame = frame.number();
        try {
            link(frame, frame.bytes().slice());
        } catch (IndexOutOfBoundsException e) {
            shortFrames++;
        }
        found.forEach(packets);
        found.clear();
    }

    private void link(CaptureFrame frame, ByteBuffer in) {
        switch (frame.linkType()) {
            case ETHERNET -> tagged(frame, in.getChar(12), from(in, 14));
            case LINUX_COOKED -> tagged(frame, in.getChar(14), from(in, 16));
            case LINUX_COOKED_2 -> tagged(frame, in.getChar(0), from(in, 20));
            case LOOPBACK, OPENBSD_LOOPBACK -> ip(frame, from(in, 4), 0);
            default -> {
                if (RAW_IP.contains(frame.linkType())) {
                    ip(frame, in, 0);
                } else {
                    unknownLinks.add(frame.linkType());
                }
            }
        }
    }

    private void tagged(CaptureFrame frame, int firstType, ByteBuffer in) {
        int type = firstType;
        int at = 0;
        for (; VLAN_TAGS.contains(type); at += 4) {
            type = in.getChar(at + 2);
        }
        if (IP_ETHER_TYPES.contains(type)) {
            ip(frame, from(in, at), 0);
        }
    }

    private void ip(CaptureFrame frame, ByteBuffer in, int tunnels) {
        int version = (in.get(0) >> 4) & 0x0F;
        if (version == 4) {
            ipv4(frame, in, tunnels);
        } else if (version == 6) {
            ipv6(frame, in, tunnels);
        }
    }

    /** A length of zero is what segmentation offload leaves. */
    private void ipv4(CaptureFrame frame, ByteBuffer in, int tunnels) {
        Ends ends = new Ends(address(in, 12, 4), address(in, 16, 4));
        int header = 4 * (in.get(0) & 0x0F);
        ByteBuffer payload = in.slice(header, (in.getChar(2) == 0 ? in.limit() : in.getChar(2)) - header);
        int flags = in.getChar(6);
        fragments
                .add(List.of(frame.device(), ends, in.getChar(4)), 8 * (flags & 0x1FFF), (flags & 0x2000) != 0, payload)
                .ifPresent(whole -> transport(frame, ends, in.get(9), whole, tunnels));
    }

    private void ipv6(CaptureFrame frame, ByteBuffer in, int tunnels) {
        Ends ends = new Ends(address(in, 8, 16), address(in, 24, 16));
        int next = in.get(6);
        ByteBuffer rest = in.slice(40, in.getChar(4));
        while (IPV6_OPTIONS.contains(next)) {
            next = rest.get(0);
            rest = from(rest, 8 + 8 * (rest.get(1) & 0xFF));
        }
        if (next != IPV6_FRAGMENT) {
            transport(frame, ends, next, rest, tunnels);
            return;
        }
        int protocol = rest.get(0);
        fragments
                .add(
                        List.of(frame.device(), ends, rest.getInt(4)),
                        rest.getChar(2) & ~7,
                        (rest.get(3) & 1) != 0,
                        from(rest, 8))
                .ifPresent(whole -> transport(frame, ends, protocol, whole, tunnels));
    }

    private void transport(CaptureFrame frame, Ends ends, int protocol, ByteBuffer in, int tunnels) {
        if (protocol != UDP && protocol != TCP) {
            return;
        }
        InetSocketAddress from = new InetSocketAddress(ends.from(), in.getChar(0));
        InetSocketAddress to = new InetSocketAddress(ends.to(), in.getChar(2));
        Consumer<byte[]> deliver = payload -> found.add(new Captured(
                frame.number(), frame.device(), protocol == TCP, new Packet(frame.nanos(), from, to, payload)));
        if (protocol == TCP) {
            if ((in.get(13) & 0x10) != 0) {
                streams.acknowledge(List.of(frame.device(), to, from), in.getInt(8));
            }
            boolean syn = (in.get(13) & 0x02) != 0;
            streams.add(
                    List.of(frame.device(), from, to),
                    in.getInt(4),
                    syn,
                    octets(from(in, (in.get(12) & 0xF0) >> 2)),
                    deliver);
            return;
        }
        ByteBuffer payload = in.slice(8, in.getChar(4) - 8);
        if (to.getPort() == GTP_U_PORT && payload.limit() > 8 && payload.get(1) == G_PDU && tunnels < MOST_TUNNELS) {
            ip(frame, afterGtp(payload), tunnels + 1);
        } else {
            deliver.accept(octets(payload));
        }
    }

    /** TS 29.281 5.1 and 5.2: any of three flags adds four octets, whose last may start a chain of extensions. */
    private static ByteBuffer afterGtp(ByteBuffer in) {
        int at = (in.get(0) & 0x07) == 0 ? 8 : 12;
        while ((in.get(0) & 0x04) != 0 && in.get(at - 1) != 0) {
            at += 4 * Math.max(1, in.get(at) & 0xFF);
        }
        return from(in, at);
    }

    private static ByteBuffer from(ByteBuffer in, int offset) {
        return in.slice(offset, in.limit() - offset);
    }

    private static InetAddress address(ByteBuffer in, int offset, int length) {
        return Addresses.of(octets(in.slice(offset, length)));
    }

    static byte[] octets(ByteBuffer in) {
        byte[] octets = new byte[in.limit()];
        in.get(0, octets);
        return octets;
    }
}

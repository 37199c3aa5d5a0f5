package mcptt.relay.neighbours;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What one UE says of itself and its links.
 *
 * <pre>
 * origin (2) | sequence (2) | hops (1) | gateway (1) | timeliness (1) | count (2) | links
 * link: chosen (1 bit) | well heard (1 bit) | neighbour (14 bits) | connectivity (1) | trust (1)
 * </pre>
 *
 * @param hops how many UEs have passed it on
 * @param gateway whether the origin serves as a UE-to-network relay
 * @param links by the neighbour's address, one for each UE that the origin has heard lately
 */
public record Advert(int origin, int sequence, int hops, boolean gateway, double timeliness, Map<Integer, Link> links) {
    private static final int CHOSEN = 0x8000;
    private static final int WELL_HEARD = 0x4000;
    private static final double STEPS = 255;

    /**
     * A neighbour as the origin sees it.
     *
     * @param chosen whether it is one of the origin's multipoint relays
     * @param wellHeard whether its signal has a margin for fades
     * @param connectivity from the neighbour to the origin
     * @param trust that the neighbour forwards what the origin gives it
     */
    public record Link(boolean chosen, boolean wellHeard, double connectivity, double trust) {}

    public Advert passedOn() {
        return new Advert(origin, sequence, hops + 1, gateway, timeliness, links);
    }

    public int bytes() {
        return 9 + 4 * links.size();
    }

    public boolean isNewerThan(Advert other) {
        return (short) (sequence - other.sequence) > 0;
    }

    void writeTo(ByteBuffer out) {
        out.putShort((short) origin).putShort((short) sequence).put((byte) hops).put((byte) (gateway ? 1 : 0));
        out.put(octetOf(timeliness)).putShort((short) links.size());
        links.forEach((neighbour, link) -> out.putShort(
                        (short) (neighbour | (link.chosen ? CHOSEN : 0) | (link.wellHeard ? WELL_HEARD : 0)))
                .put(octetOf(link.connectivity))
                .put(octetOf(link.trust)));
    }

    static Advert readFrom(ByteBuffer in) {
        Map<Integer, Link> links = new LinkedHashMap<>();
        Advert advert = new Advert(in.getChar(), in.getChar(), in.get() & 0xFF, in.get() != 0, shareIn(in), links);
        for (int left = in.getChar(); left > 0; left--) {
            int neighbour = in.getChar();
            links.put(
                    neighbour & (WELL_HEARD - 1),
                    new Link((neighbour & CHOSEN) != 0, (neighbour & WELL_HEARD) != 0, shareIn(in), shareIn(in)));
        }
        return advert;
    }

    private static byte octetOf(double share) {
        return (byte) Math.round(STEPS * share);
    }

    private static double shareIn(ByteBuffer in) {
        return (in.get() & 0xFF) / STEPS;
    }
}

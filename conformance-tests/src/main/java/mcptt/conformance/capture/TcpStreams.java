package mcptt.conformance.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import mcptt.conformance.message.Dissector;
import mcptt.core.net.Latest;
import mcptt.core.sip.SipMessage;

/** Finds the SIP messages in TCP, through repeated, reordered and missing segments and from any starting point. */
final class TcpStreams {
    private static final int LONGEST_MESSAGE = 1 << 17;
    /** With this many segments waiting behind a gap, the capture is taken to have missed one. */
    private static final int MOST_EARLY_SEGMENTS = 8;

    private final Map<Object, Flow> flows = new Latest<>(1024);

    /** The receiver has what comes before this number, so whatever is lacking there was missed by the capture. */
    void acknowledge(Object direction, int sequence) {
        Optional.ofNullable(flows.get(direction)).ifPresent(flow -> flow.acknowledged = sequence);
    }

    void add(Object direction, int sequence, boolean syn, byte[] payload, Consumer<byte[]> messages) {
        String octets = new String(payload, ISO_8859_1);
        if (syn) {
            flows.put(direction, new Flow(sequence + 1));
        } else if (payload.length > 0 && (flows.containsKey(direction) || Dissector.startsAsSip(octets))) {
            flows.computeIfAbsent(direction, unused -> new Flow(sequence)).add(sequence, octets, messages);
        }
    }

    private static final class Flow {
        private final TreeMap<Integer, String> early = new TreeMap<>((one, other) -> Integer.signum(one - other));
        private String unread = "";
        private int next;
        int acknowledged;

        Flow(int next) {
            this.next = next;
            this.acknowledged = next;
        }

        void add(int sequence, String octets, Consumer<byte[]> messages) {
            early.put(sequence, octets);
            if (early.firstKey() - next > 0 && (early.size() > MOST_EARLY_SEGMENTS || acknowledged - next > 0)) {
                next = early.firstKey();
                unread = "";
            }
            while (!early.isEmpty() && early.firstKey() - next <= 0) {
                Map.Entry<Integer, String> segment = early.pollFirstEntry();
                long known = Integer.toUnsignedLong(next - segment.getKey());
                String fresh = segment.getValue()
                        .substring((int) Math.min(known, segment.getValue().length()));
                next += fresh.length();
                unread += fresh;
                split(messages);
            }
        }

        private void split(Consumer<byte[]> messages) {
            unread = unread.stripLeading();
            while (Dissector.startsAsSip(unread) && SipMessage.lengthOfFirst(unread) <= unread.length()) {
                int length = SipMessage.lengthOfFirst(unread);
                messages.accept(unread.substring(0, length).getBytes(ISO_8859_1));
                unread = unread.substring(length).stripLeading();
            }
            if (unread.length() > LONGEST_MESSAGE || (unread.contains("\n") && !Dissector.startsAsSip(unread))) {
                unread = "";
            }
        }
    }
}

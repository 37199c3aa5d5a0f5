package mcptt.core.sdp;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.List;
import mcptt.core.rtp.AmrWbMode;

/**
 * How one party takes AMR-WB, RFC 4867 8.1.
 *
 * @param octetAligned which of the two packings
 * @param modeSet the modes that may be sent, by number; empty for all
 */
public record AudioFormat(int payloadType, boolean octetAligned, List<Integer> modeSet) {
    /** What we offer unless told otherwise. */
    public static final AudioFormat DEFAULT = new AudioFormat(97, true);

    public AudioFormat(int payloadType, boolean octetAligned) {
        this(payloadType, octetAligned, List.of());
    }

    /** The best allowed mode that is no better than the wanted one, or else the least allowed. */
    public AmrWbMode modeFor(AmrWbMode wanted) {
        return modeSet.isEmpty()
                ? wanted
                : AmrWbMode.values()[
                        modeSet.stream()
                                .filter(mode -> mode <= wanted.ordinal())
                                .max(Integer::compare)
                                .orElse(Collections.min(modeSet))];
    }

    String parameters() {
        String modes = modeSet.stream().map(String::valueOf).collect(joining(","));
        return "octet-align=" + (octetAligned ? 1 : 0) + (modes.isEmpty() ? "" : ";mode-set=" + modes);
    }
}

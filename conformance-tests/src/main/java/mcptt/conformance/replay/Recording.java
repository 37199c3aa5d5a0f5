package mcptt.conformance.replay;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import mcptt.conformance.capture.CaptureFile;
import mcptt.conformance.decode.Decoder;
import mcptt.conformance.decode.Secrets;
import mcptt.conformance.decode.Sighting;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Protocol;
import mcptt.core.net.Addresses;
import mcptt.core.rtp.Flow;

/** What one party of a capture sent and received, as seen at that party. */
public record Recording(InetSocketAddress original, List<Sighting> messages, Set<InetSocketAddress> ownAddresses) {
    private static final int MOST_MESSAGES = 300_000;

    /**
     * Reads the messages of the party with the given SIP address. By default that is the server: whoever first sends a
     * Contact with {@code isfocus}, or else gets the first request.
     */
    public static Optional<Recording> read(Path capture, Optional<InetSocketAddress> party, Consumer<String> warnings)
            throws IOException {
        List<Sighting> all = new ArrayList<>();
        CaptureFile.read(
                capture,
                new Decoder(Secrets.none(), sighting -> {
                    if (all.size() < MOST_MESSAGES && !sighting.message().is(Message.MALFORMED)) {
                        all.add(sighting);
                    }
                }),
                warnings);
        if (all.size() == MOST_MESSAGES) {
            warnings.accept("only the first " + MOST_MESSAGES + " messages are replayed");
        }
        List<Sighting> sip = all.stream()
                .filter(each -> each.message().protocol() == Protocol.SIP)
                .toList();
        return party.or(() -> sip.stream()
                        .filter(each -> each.message().text("contact").contains("isfocus"))
                        .map(Sighting::from)
                        .findFirst())
                .or(() -> sip.stream().map(Sighting::to).findFirst())
                .flatMap(original -> sip.stream()
                        .filter(each ->
                                each.from().equals(original) || each.to().equals(original))
                        .min(Comparator.comparing(each -> !each.from().equals(original)))
                        .map(first -> of(original, first.captured().device(), all)));
    }

    private static Recording of(InetSocketAddress original, String device, List<Sighting> all) {
        Set<InetSocketAddress> own = new HashSet<>(Set.of(original));
        List<Sighting> messages = new ArrayList<>();
        for (Sighting each : all) {
            // A connection that the party has made comes from some other port, and shows in the Via.
            if (each.captured().overTcp()
                    && !each.message().has("status")
                    && each.message().text("via").contains(" " + Addresses.text(original))) {
                own.add(each.from());
            }
            if (own.contains(each.from())) {
                each.sdp()
                        .ifPresent(sdp -> List.of(Flow.values())
                                .forEach(flow -> sdp.addressOf(flow).ifPresent(own::add)));
            }
            if (each.captured().device().equals(device) && (own.contains(each.from()) || own.contains(each.to()))) {
                messages.add(each);
            }
        }
        return new Recording(original, messages, own);
    }

    /** A capture of the SIP ports alone has none. */
    public boolean hasMedia() {
        return messages.stream().anyMatch(each -> each.message().protocol() != Protocol.SIP);
    }

    boolean isAnswer(Sighting sighting) {
        return ownAddresses.contains(sighting.from());
    }
}

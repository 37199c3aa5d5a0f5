package mcptt.conformance.decode;

import java.net.InetSocketAddress;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Protocol;
import mcptt.core.net.Addresses;
import mcptt.core.net.Latest;
import mcptt.core.time.Clock;
import org.jspecify.annotations.Nullable;

/** Finds what breaks the standard. A packet that the capture has missed can look like a breach too. */
final class Breaches {
    /** Voice that was on its way when the floor was lost. */
    private static final long GRACE_NANOS = 500 * Clock.MILLISECOND;

    private static final long ANSWER_NANOS = 5 * Clock.SECOND;
    private static final int REMEMBERED = 50_000;

    /** On-network, TS 24.380 8.2 and 8.3. */
    private static final Map<String, List<String>> MANDATORY = Map.of(
            "Floor Granted", List.of("duration"),
            "Floor Taken", List.of("sequence"),
            "Floor Idle", List.of("sequence"),
            "Floor Deny", List.of("reject-cause"),
            "Floor Revoke", List.of("reject-cause"),
            "Floor Queue Position Info", List.of("queue-position"),
            "Floor Ack", List.of("source", "message-type"),
            "Connect", List.of("session-identity"),
            "Disconnect", List.of("session-identity"),
            "Acknowledgement", List.of("reason-code"));

    /** A client's end of a call with floor control. */
    private static final class Talker {
        long mayTalkUntil = Long.MIN_VALUE;
        boolean flagged;
    }

    private record Awaited(long nanos, Finding ifNot) {}

    private final Map<InetSocketAddress, Talker> talkers = new Latest<>(REMEMBERED);
    private final Map<String, Talker> offerers = new Latest<>(REMEMBERED);
    private final Map<List<Object>, Awaited> awaited = new LinkedHashMap<>();
    private final Map<List<Object>, Boolean> answered = new Latest<>(REMEMBERED);
    private final Consumer<Finding> findings;

    Breaches(Consumer<Finding> findings) {
        this.findings = findings;
    }

    void observe(Sighting sighting) {
        expire(sighting.nanos());
        Message message = sighting.message();
        if (sighting.copy()) {
            return;
        } else if (message.has("error")) {
            findings.accept(finding(sighting, "malformed", message.text("error")));
        }
        if (message.is("SRTCP")) {
            permit(talkers.get(sighting.from()), Long.MAX_VALUE); // Who has the floor cannot be read.
            permit(talkers.get(sighting.to()), Long.MAX_VALUE);
        } else if (message.is("RTP")) {
            voice(sighting);
        } else if (message.protocol() == Protocol.SIP && message.has("method")) {
            sip(sighting);
        } else if (message.protocol() == Protocol.FLOOR) {
            floor(sighting);
        }
    }

    private void sip(Sighting sighting) {
        Message sip = sighting.message();
        String transaction = sip.text("call-id") + " " + sip.text("cseq").split(" ", 2)[0];
        if (sip.is("ACK")) {
            settle(List.of(transaction, "ACK"));
        } else if (!sip.has("status")) {
            await(List.of(transaction, sip.name()), sighting, "no-response", "no response came to " + sip.name());
        } else {
            settle(List.of(transaction, sip.text("method")));
            if (sip.text("method").equals("INVITE") && sip.number("status") >= 200) {
                await(List.of(transaction, "ACK"), sighting, "no-acknowledgement", "no ACK came to " + sip.name());
            }
        }
        boolean focus = sip.text("contact").contains("isfocus");
        if (focus && sip.has("sdp.mc_granted") && sip.has("status")) {
            permit(offerers.get(sip.text("call-id")), Long.MAX_VALUE);
        }
        sighting.sdp()
                .filter(sdp -> !focus)
                .ifPresent(sdp -> sdp.floor().ifPresent(floor -> {
                    Talker talker = offerers.computeIfAbsent(sip.text("call-id"), unused -> new Talker());
                    // A call that began before the capture may have given its floor before it too.
                    talker.mayTalkUntil =
                            sip.text("to").contains("tag=") && !sip.has("status") && !talkers.containsKey(floor)
                                    ? Long.MAX_VALUE
                                    : talker.mayTalkUntil;
                    talkers.put(floor, talker);
                    talkers.put(sdp.audio(), talker);
                }));
    }

    private void floor(Sighting sighting) {
        Message floor = sighting.message();
        if (!floor.has("user-id")) {
            MANDATORY.getOrDefault(floor.name(), List.of()).stream()
                    .filter(field -> !floor.has(field))
                    .forEach(field ->
                            findings.accept(finding(sighting, "missing-field", floor.name() + " has no " + field)));
        }
        if (floor.is("Floor Ack", "Acknowledgement")) {
            awaited.remove(List.of(
                    sighting.to(), sighting.from(), floor.is("Floor Ack") ? floor.number("message-type") : -1L));
        } else if (floor.text("ack").equals("true")) {
            long type = floor.is("Connect", "Disconnect") ? -1 : floor.number("subtype");
            await(
                    List.of(sighting.from(), sighting.to(), type),
                    sighting,
                    "no-acknowledgement",
                    floor.name() + " asked for an acknowledgement and got none");
        }
        boolean shared = floor.texts("indicator").contains("dual-floor")
                || floor.texts("indicator").contains("multi-talker");
        if (floor.is("Floor Granted")) {
            permit(talkers.get(sighting.to()), Long.MAX_VALUE);
        } else if (floor.is("Floor Release")) {
            permit(talkers.get(sighting.from()), sighting.nanos() + GRACE_NANOS);
        } else if (floor.is("Floor Idle", "Floor Taken") && !shared) {
            permit(talkers.get(sighting.to()), sighting.nanos() + GRACE_NANOS);
        }
    }

    private void voice(Sighting sighting) {
        Talker talker = talkers.get(sighting.from());
        if (talker != null && !talker.flagged && sighting.nanos() > talker.mayTalkUntil) {
            talker.flagged = true;
            findings.accept(finding(
                    sighting,
                    "media-without-floor",
                    Addresses.text(sighting.from()) + " sends voice without the floor"));
        }
    }

    private static void permit(@Nullable Talker talker, long until) {
        if (talker != null && (until == Long.MAX_VALUE || until < talker.mayTalkUntil)) {
            talker.mayTalkUntil = until;
            talker.flagged = false;
        }
    }

    private void await(List<Object> answer, Sighting sighting, String rule, String text) {
        if (!answered.containsKey(answer) && awaited.size() < REMEMBERED) {
            awaited.putIfAbsent(answer, new Awaited(sighting.nanos(), finding(sighting, rule, text)));
        }
    }

    private void settle(List<Object> answer) {
        awaited.remove(answer);
        answered.put(answer, true);
    }

    private void expire(long now) {
        for (Iterator<Awaited> oldest = awaited.values().iterator(); oldest.hasNext(); ) {
            Awaited next = oldest.next();
            if (now - next.nanos() < ANSWER_NANOS) {
                return;
            }
            oldest.remove();
            findings.accept(next.ifNot());
        }
    }

    private static Finding finding(Sighting sighting, String rule, String text) {
        return new Finding(sighting.captured().frame(), rule, text);
    }
}

package mcptt.conformance.decode;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Protocol;
import mcptt.core.net.Latest;
import mcptt.core.rtp.Flow;
import mcptt.core.sip.SipUris;
import org.jspecify.annotations.Nullable;

/** Sorts messages into calls: SIP by its dialog and whom it calls, MONP by its group or users, and media by address. */
final class Calls {
    private static final int MOST_CALLS = 100_000;
    private static final int REMEMBERED = 50_000;

    private record Leg(Call call, boolean first) {}

    private record Voice(InetSocketAddress from, InetSocketAddress to, long ssrc) {}

    private final List<Call> all = new ArrayList<>();
    private final Map<String, Call> byTarget = new Latest<>(REMEMBERED);
    private final Map<String, Leg> byDialog = new Latest<>(REMEMBERED);
    private final Map<InetSocketAddress, Call> byAddress = new Latest<>(REMEMBERED);
    private final Map<Voice, Long> lastSequence = new Latest<>(REMEMBERED);
    private int count;

    /** The calls, up to a number that fits in memory. */
    List<Call> all() {
        return all;
    }

    Optional<Call> place(Sighting sighting) {
        Call call = switch (sighting.message().protocol()) {
            case SIP -> ofSip(sighting);
            case MONP -> ofMonp(sighting);
            default -> ofMedia(sighting);
        };
        if (call != null) {
            call.seenAt(sighting.nanos());
            sighting.sdp()
                    .ifPresent(sdp -> List.of(Flow.values())
                            .forEach(flow -> sdp.addressOf(flow).ifPresent(address -> byAddress.put(address, call))));
        }
        return Optional.ofNullable(call);
    }

    private @Nullable Call ofSip(Sighting sighting) {
        Message sip = sighting.message();
        String dialog = sip.text("call-id");
        if (sip.is("INVITE") && !byDialog.containsKey(dialog)) {
            join(sighting, dialog);
        }
        Leg leg = byDialog.get(dialog);
        if (leg == null) {
            return null;
        }
        boolean refused = sip.text("method").equals("INVITE") && sip.number("status") >= 300;
        if (sip.is("200 INVITE")) {
            leg.call().dialogs.replace(dialog, true);
            if (leg.first()) {
                leg.call().answeredAt(sighting.nanos());
            }
        } else if (sip.is("BYE") || (refused && !leg.call().dialogs.getOrDefault(dialog, false))) {
            leg.call().dialogs.remove(dialog);
        }
        return leg.call();
    }

    private void join(Sighting sighting, String dialog) {
        Message invite = sighting.message();
        String target = List.of("info.mcptt-calling-group-id", "list.entry.uri", "info.mcptt-request-uri").stream()
                .filter(invite::has)
                .map(invite::text)
                .findFirst()
                .orElse("");
        Call running = target.isEmpty() ? null : byTarget.get(target);
        boolean first = running == null || running.dialogs.isEmpty();
        String title =
                target.isEmpty() ? "session" : (invite.text("info.session-type") + " " + SipUris.name(target)).strip();
        Call call = running != null && !first ? running : begin(title, sighting);
        byTarget.put(target, call);
        invite.texts("list.entry.uri").forEach(callee -> byTarget.put(callee, call));
        byDialog.put(dialog, new Leg(call, first));
        call.dialogs.put(dialog, false);
        call.users().add(SipUris.name(invite.text(invite.text("contact").contains("isfocus") ? "to-uri" : "from-uri")));
    }

    private @Nullable Call ofMonp(Sighting sighting) {
        Message monp = sighting.message();
        if (!monp.has("call-id")) {
            return null;
        }
        String name = SipUris.name(monp.text(monp.has("group-id") ? "group-id" : "callee"));
        Call call = byTarget.computeIfAbsent(
                name + " " + monp.text("call-id"), unused -> begin("off-network " + name, sighting));
        addUsers(call, monp, "originating-user", "sending-user", "caller", "callee");
        return call;
    }

    /** Floor control between addresses that no SDP has named is a call that began before the capture. */
    private @Nullable Call ofMedia(Sighting sighting) {
        Message message = sighting.message();
        Call call = byAddress.getOrDefault(sighting.to(), byAddress.get(sighting.from()));
        if (call == null && message.protocol() == Protocol.FLOOR) {
            call = begin("already running", sighting);
            byAddress.put(sighting.from(), call);
            byAddress.put(sighting.to(), call);
        }
        if (call != null && message.protocol() == Protocol.FLOOR) {
            addUsers(call, message, "user-id", "granted-party");
        } else if (call != null && message.is("RTP") && !sighting.copy()) {
            long sequence = message.number("sequence");
            Long last = lastSequence.put(new Voice(sighting.from(), sighting.to(), message.number("ssrc")), sequence);
            boolean startsSpurt = message.text("marker").equals("true");
            call.addVoice(last == null || startsSpurt ? 0 : Math.max(0, (short) (sequence - last) - 1));
        }
        return call;
    }

    private static void addUsers(Call call, Message message, String... fields) {
        Arrays.stream(fields)
                .filter(message::has)
                .forEach(field -> call.users().add(SipUris.name(message.text(field))));
    }

    private Call begin(String title, Sighting first) {
        Call call = new Call(++count, title, first.nanos());
        if (all.size() < MOST_CALLS) {
            all.add(call);
        }
        return call;
    }
}

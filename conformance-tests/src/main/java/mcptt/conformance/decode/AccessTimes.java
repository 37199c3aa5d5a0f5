package mcptt.conformance.decode;

import java.util.Map;
import java.util.Optional;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Protocol;
import mcptt.core.net.Addresses;
import mcptt.core.net.Latest;
import mcptt.core.time.Clock;
import mcptt.core.trace.AccessResult;

/**
 * Times each request for the floor, from its first sending to its outcome. Both ends are taken on the interface where
 * the request was first seen, which in a capture with an interface for each node is the requester's own.
 */
final class AccessTimes {
    /** A request that is not queued and has not been repeated for this long has been given up. */
    private static final long GIVEN_UP_NANOS = 2500 * Clock.MILLISECOND;

    private static final class Attempt {
        final long startNanos;
        final String device;
        long lastNanos;
        boolean queued;

        Attempt(Sighting request) {
            this.startNanos = request.nanos();
            this.device = request.captured().device();
        }
    }

    /** By the requester's floor address, or off-network by their ID. */
    private final Map<String, Attempt> attempts = new Latest<>(50_000);

    private final Map<String, String> floorOfDialog = new Latest<>(50_000);

    Optional<Access> observe(Sighting sighting) {
        Message message = sighting.message();
        if (message.protocol() == Protocol.SIP) {
            return observeSip(sighting);
        }
        boolean named = sighting.to().getAddress().isMulticastAddress();
        String sender = named ? message.text("user-id") : Addresses.text(sighting.from());
        String receiver = named ? sender : Addresses.text(sighting.to());
        return switch (message.name()) {
            case "Floor Request" -> request(sender, sighting);
            case "Floor Granted" -> settle(receiver, sighting, AccessResult.IMMEDIATE);
            case "Floor Taken" -> named ? settle(sender, sighting, AccessResult.IMMEDIATE) : Optional.empty();
            case "Floor Deny" -> settle(receiver, sighting, AccessResult.DENIED);
            case "Floor Release" -> settle(sender, sighting, AccessResult.ABANDONED);
            case "Floor Queue Position Info" -> {
                attemptOf(message.has("queued-user-id") ? message.text("queued-user-id") : receiver, sighting)
                        .ifPresent(attempt -> attempt.queued = true);
                yield Optional.empty();
            }
            default -> Optional.empty();
        };
    }

    private Optional<Access> observeSip(Sighting sighting) {
        Message sip = sighting.message();
        String dialog = sip.text("call-id") + " " + sip.text("cseq");
        if (sip.is("INVITE") && sip.has("sdp.mc_implicit_request") && !floorOfDialog.containsKey(dialog)) {
            floorOfDialog.put(dialog, sip.text("sdp.floor"));
            return request(sip.text("sdp.floor"), sighting);
        }
        String requester = floorOfDialog.getOrDefault(dialog, "");
        attemptOf(requester, sighting).ifPresent(attempt -> attempt.lastNanos = sighting.nanos());
        return sip.number("status") >= 300
                ? settle(requester, sighting, AccessResult.FAILED)
                : sip.is("200 INVITE") && sip.has("sdp.mc_granted")
                        ? settle(requester, sighting, AccessResult.IMMEDIATE)
                        : Optional.empty();
    }

    /** A new request shows that an unanswered one has failed. */
    private Optional<Access> request(String requester, Sighting request) {
        if (request.copy()) {
            return Optional.empty();
        }
        Optional<Access> failure = Optional.ofNullable(attempts.get(requester))
                .filter(old -> !old.queued && request.nanos() - old.lastNanos > GIVEN_UP_NANOS)
                .map(old -> new Access(AccessResult.FAILED, old.lastNanos - old.startNanos));
        failure.ifPresent(unused -> attempts.remove(requester));
        attempts.computeIfAbsent(requester, unused -> new Attempt(request)).lastNanos = request.nanos();
        return failure;
    }

    private Optional<Access> settle(String requester, Sighting outcome, AccessResult result) {
        return attemptOf(requester, outcome).map(attempt -> {
            attempts.remove(requester);
            boolean waited = attempt.queued && result == AccessResult.IMMEDIATE;
            return new Access(waited ? AccessResult.QUEUED : result, outcome.nanos() - attempt.startNanos);
        });
    }

    private Optional<Attempt> attemptOf(String requester, Sighting sighting) {
        return Optional.ofNullable(attempts.get(requester))
                .filter(attempt -> attempt.device.equals(sighting.captured().device()));
    }
}

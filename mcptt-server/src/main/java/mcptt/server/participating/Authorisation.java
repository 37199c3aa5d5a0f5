package mcptt.server.participating;

import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import mcptt.core.mikey.IMessage;
import mcptt.core.mikey.TrafficKey;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Contents;
import mcptt.core.srtp.Guard;
import mcptt.core.srtp.Srtp;
import mcptt.core.xml.McpttInfo;
import mcptt.server.config.Security;
import mcptt.server.homing.Refusal;

/** A client's service authorisation, TS 24.379 7.3.2 and 7.3.3, with the key that then protects its floor control. */
final class Authorisation {
    private boolean granted;
    private Guard guard = Guard.CLEAR;
    private byte[] keyMessage = {};

    boolean isGranted() {
        return granted;
    }

    Guard guard() {
        return guard;
    }

    void withdraw() {
        granted = false;
    }

    /** Grants the service, or says why not. A key that comes again is kept, with what it has been used for. */
    Optional<Refusal> ask(Contents request, String userId, Security security, Instant now) throws MalformedException {
        String token = McpttInfo.in(request).get(McpttInfo.Item.ACCESS_TOKEN).orElse("");
        Optional<String> objection = security.tokens().flatMap(rules -> rules.objectionTo(token, userId, now));
        if (objection.isPresent()) {
            return Optional.of(Refusal.notAuthorised(objection.get()));
        }
        try {
            byte[] message = security.encrypts() ? request.requiredBody(IMessage.MEDIA_TYPE) : keyMessage;
            if (!Arrays.equals(message, keyMessage) || (security.encrypts() && guard == Guard.CLEAR)) {
                guard = Srtp.between(
                        security.keys()
                                .orElseThrow()
                                .receive(IMessage.decode(message), userId, TrafficKey.Purpose.CLIENT_SERVER),
                        false);
                keyMessage = message;
            }
        } catch (MalformedException e) {
            return Optional.of(
                    Refusal.notAuthorised("calls are encrypted here, and need a client-server key: " + e.getMessage()));
        }
        granted = true;
        return Optional.empty();
    }
}

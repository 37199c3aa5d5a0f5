package mcptt.server.participating;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Context;
import mcptt.core.net.Latest;
import mcptt.core.sip.Digest;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Clock;
import mcptt.core.xml.McpttInfo;
import mcptt.server.config.Limits;
import mcptt.server.config.Security;
import mcptt.server.config.ServerConfig;
import mcptt.server.homing.Refusal;

/** Decides whether a request outside a dialog gets in, and whose it is. It keeps nothing of one that it refuses. */
final class Doorkeeper {
    private static final int BURST_SECONDS = 10;
    private static final int MOST_SOURCES = 20_000;

    private final Context context;
    private final Registrar registrar;
    private final Nonces nonces;
    /** For each source, the time until which it has used up its rate. */
    private final Map<List<Object>, Long> usedUntil = new Latest<>(MOST_SOURCES);

    Doorkeeper(Context context, Registrar registrar) {
        this.context = context;
        this.registrar = registrar;
        this.nonces = new Nonces(context);
    }

    /** The SIP identity of the request's user, or nothing if the request has been refused. */
    Optional<String> admit(ServerTransaction transaction, ServerConfig config) {
        SipMessage request = transaction.request();
        Security security = config.security();
        InetSocketAddress source = transaction.source().address();
        String claimed = SipUris.canonical(request.method().equals("REGISTER") ? request.toUri() : request.fromUri());
        if (security.trustedProxies().contains(source.getAddress())) {
            return Optional.of(request.header("P-Asserted-Identity")
                    .filter(asserted -> !request.method().equals("REGISTER"))
                    .map(asserted -> SipUris.canonical(asserted.replaceAll("^[^<]*<|>.*$", "")))
                    .orElse(claimed));
        }
        if (!isWithinRate(request, source, claimed, config.limits())) {
            Refusal.TOO_MANY_REQUESTS.dismiss(transaction);
            return Optional.empty();
        }
        boolean proven = !security.authenticates()
                || request.method().equals("OPTIONS")
                || authenticate(transaction, claimed, security);
        return Optional.of(claimed).filter(unused -> proven);
    }

    /** A registered client has an allowance of its own, and so do emergencies, so that no flood shuts either out. */
    private boolean isWithinRate(SipMessage request, InetSocketAddress source, String claimed, Limits limits) {
        boolean bound = registrar
                .sessionOf(claimed)
                .filter(user -> user.binding().way().hop().address().equals(source))
                .isPresent();
        Object who = bound ? claimed : source.getAddress();
        return spend(List.of(who), limits) || (isEmergency(request) && spend(List.of(who, Urgency.EMERGENCY), limits));
    }

    private boolean spend(List<Object> allowance, Limits limits) {
        long now = context.clock().nanos();
        long until = Math.max(now, usedUntil.getOrDefault(allowance, now)) + Clock.SECOND / limits.requestsPerSecond();
        boolean allowed = until - now <= BURST_SECONDS * Clock.SECOND;
        if (allowed) {
            usedUntil.put(allowance, until);
        }
        return allowed;
    }

    private static boolean isEmergency(SipMessage request) {
        McpttInfo info = request.method().matches("INVITE|MESSAGE") ? McpttInfo.orEmpty(request) : McpttInfo.EMPTY;
        return info.isTrue(McpttInfo.Item.EMERGENCY) || info.isTrue(McpttInfo.Item.ALERT);
    }

    /** RFC 3261 22. An unknown user is treated as one with another password, so that names cannot be probed. */
    private boolean authenticate(ServerTransaction transaction, String claimed, Security security) {
        SipMessage request = transaction.request();
        Digest answer = Stream.of("Authorization", "Proxy-Authorization")
                .flatMap(header -> Digest.in(request, header).stream())
                .filter(each -> each.get("realm").equals(security.realm())
                        && security.algorithms().contains(each.algorithm())
                        && !each.get("response").isEmpty())
                .findFirst()
                .orElse(null);
        if (answer == null) {
            challenge(transaction, security, false);
            return false;
        }
        String password = registrar
                .profileAt(claimed)
                .map(user -> security.passwords().get(user.id()))
                .orElseGet(context::newToken);
        boolean counted = !answer.get("qop").isEmpty();
        if (!MessageDigest.isEqual(
                        answer.response(request.method(), password).getBytes(UTF_8),
                        answer.get("response").toLowerCase(Locale.ROOT).getBytes(UTF_8))
                || !claimed.equals(SipUris.canonical(request.fromUri()))
                || (counted && !answer.get("nc").matches("\\p{XDigit}{8}"))) {
            Refusal.NOT_AUTHENTIC.dismiss(transaction);
            return false;
        }
        boolean fresh = nonces.use(answer.get("nonce"), counted ? Long.parseLong(answer.get("nc"), 16) : 0);
        if (!fresh) {
            challenge(transaction, security, true);
        }
        return fresh;
    }

    private void challenge(ServerTransaction transaction, Security security, boolean stale) {
        String nonce = nonces.issue();
        transaction.dismiss(transaction
                .response(401)
                .headers(
                        "WWW-Authenticate",
                        security.algorithms().stream()
                                .map(algorithm -> "Digest realm=\"%s\", nonce=\"%s\", algorithm=%s, qop=\"auth\"%s"
                                        .formatted(security.realm(), nonce, algorithm, stale ? ", stale=true" : ""))
                                .toList()));
    }
}

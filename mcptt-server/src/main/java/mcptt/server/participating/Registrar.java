package mcptt.server.participating;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import mcptt.core.sip.Draft;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.server.config.ServerConfig.User;
import mcptt.server.homing.Refusal;
import org.jspecify.annotations.Nullable;

/** The registrar of RFC 3261 10.3, with one contact for each user. A user's session lasts as long as its binding. */
final class Registrar {
    private static final long LONGEST_SECONDS = 3600;

    /** A client keeps one Call-ID until it restarts (RFC 3261 10.2), so another Call-ID means that it has lost its state. */
    record Binding(String contact, InetSocketAddress source, String callId) {}

    private final class Registration {
        final Binding binding;
        final UserSession session;
        final Timer expiry;
        long expiresAtNanos;

        Registration(User user, Binding binding) {
            this.binding = binding;
            this.session = newSession.apply(user, binding);
            this.expiry = clock.timer(() -> remove(user));
        }
    }

    private final Clock clock;
    private final Map<String, User> users;
    private final BiFunction<User, Binding, UserSession> newSession;
    private final Map<String, Registration> registrations = new HashMap<>();

    Registrar(Clock clock, List<User> users, BiFunction<User, Binding, UserSession> newSession) {
        this.clock = clock;
        this.users = users.stream().collect(Collectors.toMap(User::id, user -> user));
        this.newSession = newSession;
    }

    @Nullable
    UserSession sessionOf(String uri) {
        Registration registration = registrations.get(SipUris.canonical(uri));
        return registration == null ? null : registration.session;
    }

    /** A REGISTER with no Contact only asks what is bound. */
    void register(ServerTransaction transaction) {
        SipMessage request = transaction.request();
        User user = users.get(SipUris.canonical(request.toUri()));
        if (user == null) {
            Refusal.USER_UNKNOWN.answer(transaction);
            return;
        }
        long seconds = Math.min(request.expires().orElse(LONGEST_SECONDS), LONGEST_SECONDS);
        request.contactUri().ifPresent(contact -> {
            if (seconds == 0 || contact.equals("*")) {
                remove(user);
            } else {
                bind(user, new Binding(contact, transaction.source(), request.callId()), seconds);
            }
        });

        Draft response = transaction.response(200);
        Registration current = registrations.get(user.id());
        if (current != null) {
            long left = Math.max(1, (current.expiresAtNanos - clock.nanos()) / Clock.SECOND);
            response.header("Contact", "<" + current.binding.contact() + ">;expires=" + left);
        }
        transaction.answer(response);
    }

    private void bind(User user, Binding binding, long seconds) {
        Registration registration = registrations.get(user.id());
        if (registration == null || !registration.binding.equals(binding)) {
            remove(user);
            registration = new Registration(user, binding);
            registrations.put(user.id(), registration);
        }
        registration.expiresAtNanos = clock.nanos() + seconds * Clock.SECOND;
        registration.expiry.startAt(registration.expiresAtNanos);
    }

    private void remove(User user) {
        Registration registration = registrations.remove(user.id());
        if (registration != null) {
            registration.expiry.stop();
            registration.session.logOff();
        }
    }
}

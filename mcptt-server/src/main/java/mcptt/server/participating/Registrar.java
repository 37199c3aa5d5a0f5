package mcptt.server.participating;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Draft;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.server.config.ServerConfig.User;
import mcptt.server.homing.Refusal;

/** The registrar of RFC 3261 10.3, with one contact for each user. A user's session lasts as long as its binding. */
final class Registrar {
    private static final long LONGEST_SECONDS = 3600;

    private final class Registration {
        final UserSession session;
        final Timer expiry;
        long expiresAtNanos;

        Registration(User user, Binding binding) {
            this.session = newSession.apply(user, binding);
            this.expiry = clock.timer(() -> remove(user.sipUri()));
        }
    }

    private final Clock clock;
    private final BiFunction<User, Binding, UserSession> newSession;
    private final Map<String, User> usersById = new HashMap<>();
    private final Map<String, User> usersBySipUri = new HashMap<>();
    private final Map<String, Registration> registrations = new LinkedHashMap<>();

    Registrar(Clock clock, BiFunction<User, Binding, UserSession> newSession) {
        this.clock = clock;
        this.newSession = newSession;
    }

    /** A user who is no longer there, or no longer has the same two identities, is logged off. */
    void reconfigure(List<User> users) {
        usersById.clear();
        usersBySipUri.clear();
        for (User user : users) {
            usersById.put(user.id(), user);
            usersBySipUri.put(user.sipUri(), user);
        }
        for (UserSession session : sessions()) {
            String sipUri = session.profile().sipUri();
            profileOf(session.id())
                    .filter(user -> user.sipUri().equals(sipUri))
                    .ifPresentOrElse(session::reconfigure, () -> remove(sipUri));
        }
    }

    Optional<User> profileOf(String mcpttId) {
        return Optional.ofNullable(usersById.get(mcpttId));
    }

    Optional<User> profileAt(String sipUri) {
        return Optional.ofNullable(usersBySipUri.get(SipUris.canonical(sipUri)));
    }

    Optional<UserSession> sessionOf(String sipUri) {
        return Optional.ofNullable(registrations.get(SipUris.canonical(sipUri)))
                .map(registration -> registration.session);
    }

    List<UserSession> sessions() {
        return registrations.values().stream()
                .map(registration -> registration.session)
                .toList();
    }

    /** A REGISTER with no Contact only asks what is bound; from the bound client, it also shows the way back. */
    void register(ServerTransaction transaction) throws MalformedException {
        SipMessage request = transaction.request();
        User user = profileAt(request.toUri()).orElse(null);
        if (user == null) {
            Refusal.USER_UNKNOWN.dismiss(transaction);
            return;
        }
        long seconds = Math.min(request.expires().orElse(LONGEST_SECONDS), LONGEST_SECONDS);
        Optional<Binding> bound = sessionOf(user.sipUri()).map(UserSession::binding);
        String contact = request.contactUri().orElse("");
        if (contact.isEmpty()) {
            bound.filter(binding -> binding.callId().equals(request.callId()))
                    .ifPresent(binding ->
                            sessionOf(user.sipUri()).orElseThrow().rebind(Binding.of(binding.contact(), transaction)));
        } else if (seconds > 0 && !contact.equals("*")) {
            Optional<SipMessage> wrapped = wrappedIn(request);
            Binding binding = isThirdParty(request)
                    ? Binding.throughCore(contact, transaction, wrapped)
                    : Binding.of(contact, transaction);
            bind(user, binding, seconds)
                    .authoriseIfAsked(wrapped.orElse(request))
                    .ifPresent(refusal -> refusal.answer(transaction));
        } else if (contact.equals("*")
                || bound.filter(binding -> binding.contact().equals(contact)).isPresent()) {
            remove(user.sipUri());
        }

        Draft response = transaction.response(200).headers("Path", request.headers("Path"));
        Registration current = registrations.get(user.sipUri());
        if (current != null) {
            long left = Math.max(1, (current.expiresAtNanos - clock.nanos()) / Clock.SECOND);
            response.header("Contact", "<" + current.session.binding().contact() + ">;expires=" + left);
        }
        transaction.answer(response);
    }

    /** TS 24.229 5.4.1.7: the SIP core has registered the user, and tells the server under its own name. */
    private static boolean isThirdParty(SipMessage request) {
        return !SipUris.canonical(request.fromUri()).equals(SipUris.canonical(request.toUri()));
    }

    /** The client's own REGISTER, which the core may enclose. */
    private static Optional<SipMessage> wrappedIn(SipMessage request) throws MalformedException {
        Optional<byte[]> body = request.body("message/sip");
        return body.isEmpty() ? Optional.empty() : Optional.of(SipMessage.decode(body.get()));
    }

    private UserSession bind(User user, Binding binding, long seconds) {
        Registration registration = registrations.get(user.sipUri());
        if (registration == null || !registration.session.binding().callId().equals(binding.callId())) {
            remove(user.sipUri());
            registration = new Registration(user, binding);
            registrations.put(user.sipUri(), registration);
        }
        registration.session.rebind(binding);
        registration.expiresAtNanos = clock.nanos() + seconds * Clock.SECOND;
        registration.expiry.startAt(registration.expiresAtNanos);
        return registration.session;
    }

    private void remove(String sipUri) {
        Registration registration = registrations.remove(sipUri);
        if (registration != null) {
            registration.expiry.stop();
            registration.session.logOff();
        }
    }
}

package mcptt.client.onnetwork;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import mcptt.client.profile.UserProfile;
import mcptt.core.machine.Event;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Draft;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Clock;
import mcptt.core.xml.Affiliations;
import mcptt.core.xml.PocSettings;
import org.jspecify.annotations.Nullable;

/**
 * Gets a client into service and keeps it there: registration, service authorisation (TS 24.379 7.2.2), and affiliation
 * (9.2.1). Whatever fails, and whenever the server turns out to have forgotten the client, it all starts again.
 */
final class Registration {
    interface Listener {
        List<String> wantedGroups();

        void affiliated(List<String> groupIds);

        void inService();

        void outOfService(String reason);
    }

    private enum State implements StateName {
        UNREGISTERED,
        REGISTERING,
        AUTHORISING,
        SUBSCRIBING,
        AFFILIATING,
        IN_SERVICE,
        CHECKING,
        REFRESHING;

        @Override
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private static final Signal START = Signal.named("start");
    private static final Signal STOP = Signal.named("stop");
    private static final Signal CHECK = Signal.named("check due");
    private static final Signal TIMED_OUT = Signal.named("no response");
    private static final Signal REFUSED = Signal.named("refused");
    private static final Event<SipMessage> SUCCESS = Event.named("200 OK");

    private static final long WANTED_SECONDS = 3600;
    private static final Duration PAUSE_AFTER_REFUSAL = Duration.ofSeconds(2);

    private final Account account;
    private final Clock clock;
    private final Listener listener;
    private final Machine<State> machine;
    private final List<LastingRequest> lasting = new ArrayList<>();
    private Dialog registrar;
    private @Nullable LastingRequest affiliation;
    private List<String> affiliated = List.of();
    private long refreshAtNanos;

    Registration(Account account, Listener listener) {
        this.account = account;
        this.clock = account.context.clock();
        this.listener = listener;
        this.registrar = account.withRegistrar();
        this.machine = new Machine<>(account.context, "registration", State.UNREGISTERED);
        machine.inAnyState(STOP, this::forgetAll);
        machine.inAnyState(TIMED_OUT, this::startAgain);
        machine.inAnyState(REFUSED, () -> {
            forgetAll();
            machine.start(START, PAUSE_AFTER_REFUSAL);
        });
        machine.in(State.UNREGISTERED).on(START, this::startAgain);
        machine.in(State.REGISTERING).on(SUCCESS, this::authorise);
        machine.in(State.AUTHORISING).on(SUCCESS, response -> subscribe());
        machine.in(State.SUBSCRIBING).on(SUCCESS, response -> affiliate());
        machine.in(State.AFFILIATING).on(SUCCESS, response -> {
            rest();
            listener.inService();
        });
        machine.in(State.IN_SERVICE).on(CHECK, this::check);
        machine.in(State.CHECKING).on(SUCCESS, this::checked);
        machine.in(State.REFRESHING).on(SUCCESS, response -> {
            refreshAtNanos = halfwayThrough(response);
            rest();
        });
    }

    void start() {
        machine.fire(START);
    }

    void stop() {
        machine.fire(STOP);
    }

    void checkNow() {
        machine.fire(CHECK);
    }

    /** Starts again after a pause, since the server does not seem to serve this client. */
    void restart() {
        if (affiliation != null) {
            lose("the server does not serve this user", REFUSED);
        }
    }

    void affiliationsChanged() {
        if (affiliation != null) {
            affiliation.send();
        }
    }

    /** Removing the binding ends all else that the server holds for the client. */
    void logOff() {
        Dialog bound = registrar;
        stop();
        bound.send(register(0), response -> {});
    }

    /** Registers under a new Call-ID, which tells the server to drop whatever it still holds for this client. */
    private void startAgain() {
        forgetAll();
        registrar = account.withRegistrar();
        send(State.REGISTERING, register(WANTED_SECONDS));
    }

    private void authorise(SipMessage registered) {
        refreshAtNanos = halfwayThrough(registered);
        account.registered(registered);
        Enclosures proof = account.authorisation();
        PocSettings settings =
                new PocSettings(account.clientId, account.user.prefers(UserProfile.Preference.MANUAL_ANSWER));
        keep(
                State.AUTHORISING,
                account.withService(),
                "PUBLISH",
                () -> proof.with(settings.toBody()).with("Event", PocSettings.EVENT));
    }

    /** 9.2.1.3. */
    private void subscribe() {
        Dialog dialog = account.withService();
        dialog.onRequest(this::notified);
        keep(
                State.SUBSCRIBING,
                dialog,
                "SUBSCRIBE",
                () -> aboutAffiliation().with("Contact", account.contact()).with("Accept", Affiliations.MEDIA_TYPE));
    }

    /** 9.2.1.2. */
    private void affiliate() {
        affiliation = keep(State.AFFILIATING, account.withService(), "PUBLISH", () -> {
            List<Affiliations.Group> wanted = listener.wantedGroups().stream()
                    .map(id -> new Affiliations.Group(id, ""))
                    .toList();
            Enclosures content = aboutAffiliation()
                    .with(new Affiliations(account.user.id(), account.clientId, wanted, account.context.newToken())
                            .toBody());
            return wanted.isEmpty() ? content.with("Expires", 0) : content;
        });
    }

    private Enclosures aboutAffiliation() {
        return Enclosures.of(account.infoAbout(account.user.id()).toBody()).with("Event", Affiliations.EVENT);
    }

    private void notified(ServerTransaction notify) throws MalformedException {
        SipMessage request = notify.request();
        if (!request.method().equals("NOTIFY")) {
            notify.answer(405);
            return;
        }
        List<Affiliations.Group> groups = request.body(Affiliations.MEDIA_TYPE).isPresent()
                ? Affiliations.in(request).groups()
                : List.of();
        notify.answer(200);
        List<String> now = groups.stream()
                .filter(group -> group.status().equals(Affiliations.AFFILIATED))
                .map(group -> SipUris.canonical(group.id()))
                .toList();
        if (request.endsSubscription()) {
            lose("the server has ended the service", REFUSED);
        } else if (!now.equals(affiliated)) {
            affiliated = now;
            listener.affiliated(now);
        }
    }

    private void rest() {
        machine.enter(State.IN_SERVICE);
        machine.start(
                CHECK,
                Duration.ofNanos(
                        Math.min(account.service.registrationCheck().toNanos(), refreshAtNanos - clock.nanos())));
    }

    /** A REGISTER with no Contact asks for the bindings and changes none (RFC 3261 10.2.3). */
    private void check() {
        send(State.CHECKING, registrar.request("REGISTER"));
    }

    /** A refresh waits for a check, because by itself it would hide that the server had restarted. */
    private void checked(SipMessage response) {
        if (response.headers("Contact").stream().noneMatch(contact -> contact.contains(account.contactUri()))) {
            listener.outOfService("the server has forgotten this client");
            startAgain();
        } else if (clock.nanos() >= refreshAtNanos) {
            send(State.REFRESHING, register(WANTED_SECONDS));
        } else {
            rest();
        }
    }

    private Draft register(long seconds) {
        return registrar
                .request("REGISTER")
                .header("Contact", account.contact())
                .header("Supported", "path")
                .header("Expires", seconds);
    }

    private long halfwayThrough(SipMessage registered) {
        long seconds = Math.max(2, Math.min(WANTED_SECONDS, registered.expires().orElse(WANTED_SECONDS)));
        return clock.nanos() + seconds * Clock.SECOND / 2;
    }

    private void send(State next, Draft register) {
        machine.enter(next);
        registrar.send(register, response -> answered(next, response));
    }

    private LastingRequest keep(State next, Dialog dialog, String method, Supplier<Enclosures> content) {
        machine.enter(next);
        LastingRequest request =
                new LastingRequest(clock, dialog, method, content, response -> answered(next, response));
        lasting.add(request);
        request.send();
        return request;
    }

    /** The success of a refresh moves nothing on. */
    private void answered(State awaiting, SipMessage response) {
        if (response.status() == 408) {
            lose("the server does not answer", TIMED_OUT);
        } else if (response.header("Retry-After").isPresent() && machine.isIn(State.CHECKING)) {
            rest(); // A busy server still has the calls.
        } else if (!response.isSuccess()) {
            lose(response.status() + " " + response.explanation(), REFUSED);
        } else if (machine.isIn(awaiting)) {
            machine.fire(SUCCESS, response);
        }
    }

    private void lose(String reason, Signal how) {
        listener.outOfService(reason);
        machine.fire(how);
    }

    private void forgetAll() {
        registrar.close();
        lasting.forEach(LastingRequest::close);
        lasting.clear();
        affiliation = null;
        affiliated = List.of();
        machine.stopAllTimers();
        machine.enter(State.UNREGISTERED);
    }
}

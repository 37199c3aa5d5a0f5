package mcptt.client.onnetwork;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Draft;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Clock;
import mcptt.core.xml.Affiliations;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.PocSettings;

/**
 * Gets a client into service and keeps it there: registration, service authorisation (TS 24.379 7.2.2), and
 * affiliation (9.2.1). Whatever fails, and whenever the server turns out to have forgotten the client, it all starts
 * again.
 */
final class Registration {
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
    private static final Signal STOP = Signal.named("network lost");
    private static final Signal CHECK = Signal.named("check due");
    private static final Signal TIMED_OUT = Signal.named("no response");
    private static final Signal REFUSED = Signal.named("refused");
    private static final Event<SipMessage> SUCCESS = Event.named("200 OK");

    private static final long WANTED_SECONDS = 3600;
    private static final Duration PAUSE_AFTER_REFUSAL = Duration.ofSeconds(2);

    private final Context context;
    private final Account account;
    private final List<String> groupIds;
    private final Consumer<Set<String>> onAffiliations;
    private final Machine<State> machine;
    private final List<Dialog> dialogs = new ArrayList<>();
    private Dialog registrar;
    private Set<String> affiliated = Set.of();
    private long refreshAtNanos;

    Registration(Context context, Account account, List<String> groupIds, Consumer<Set<String>> onAffiliations) {
        this.context = context;
        this.account = account;
        this.groupIds = groupIds;
        this.onAffiliations = onAffiliations;
        this.registrar = account.withRegistrar();
        this.machine = new Machine<>(context, "registration", State.UNREGISTERED);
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
        machine.in(State.AFFILIATING).on(SUCCESS, response -> rest());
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

    /** Registers under a new Call-ID, which tells the server to drop whatever it still holds for this client. */
    private void startAgain() {
        forgetAll();
        registrar = keep(account.withRegistrar());
        send(State.REGISTERING, registrar, register());
    }

    private void authorise(SipMessage registered) {
        refreshAtNanos = halfwayThrough(registered);
        Dialog dialog = keep(account.withService());
        McpttInfo info = McpttInfo.EMPTY.with(McpttInfo.Item.CLIENT_ID, account.clientId());
        send(
                State.AUTHORISING,
                dialog,
                lasting(dialog, "PUBLISH", PocSettings.EVENT)
                        .body(info.toBody(), new PocSettings(account.clientId()).toBody()));
    }

    /** 9.2.1.3. */
    private void subscribe() {
        Dialog dialog = keep(account.withService());
        dialog.onRequest(this::notified);
        Draft subscribe = lasting(dialog, "SUBSCRIBE", Affiliations.EVENT)
                .header("Contact", account.contact())
                .header("Accept", Affiliations.MEDIA_TYPE)
                .body(account.infoAbout(account.user().id()).toBody());
        send(State.SUBSCRIBING, dialog, subscribe);
    }

    /** 9.2.1.2. */
    private void affiliate() {
        String userId = account.user().id();
        List<Affiliations.Group> wanted =
                groupIds.stream().map(id -> new Affiliations.Group(id, "")).toList();
        Affiliations body = new Affiliations(userId, account.clientId(), wanted, context.newToken());
        Dialog dialog = keep(account.withService());
        send(
                State.AFFILIATING,
                dialog,
                lasting(dialog, "PUBLISH", Affiliations.EVENT)
                        .body(account.infoAbout(userId).toBody(), body.toBody()));
    }

    private void notified(ServerTransaction notify) throws MalformedException {
        if (!notify.request().method().equals("NOTIFY")) {
            notify.answer(405);
            return;
        }
        boolean hasState = notify.request().body(Affiliations.MEDIA_TYPE).isPresent();
        List<Affiliations.Group> groups =
                hasState ? Affiliations.in(notify.request()).groups() : List.of();
        notify.answer(200);
        Set<String> notified = groups.stream()
                .filter(group -> group.status().equals(Affiliations.AFFILIATED))
                .map(group -> SipUris.canonical(group.id()))
                .collect(Collectors.toSet());
        // The first NOTIFY is empty. If it comes late, it must not end a call that we have since been invited to.
        if (!notified.equals(affiliated)) {
            affiliated = notified;
            onAffiliations.accept(affiliated);
        }
    }

    private void rest() {
        machine.enter(State.IN_SERVICE);
        long untilRefresh = refreshAtNanos - context.clock().nanos();
        machine.start(
                CHECK,
                Duration.ofNanos(Math.min(account.service().registrationCheck().toNanos(), untilRefresh)));
    }

    /** A REGISTER with no Contact asks for the bindings and changes none (RFC 3261 10.2.3). */
    private void check() {
        send(State.CHECKING, registrar, registrar.request("REGISTER"));
    }

    /** A refresh waits for a check, because by itself it would hide that the server had restarted. */
    private void checked(SipMessage response) {
        if (response.headers("Contact").stream().noneMatch(contact -> contact.contains(account.contactUri()))) {
            startAgain();
        } else if (context.clock().nanos() >= refreshAtNanos) {
            send(State.REFRESHING, registrar, register());
        } else {
            rest();
        }
    }

    private Draft register() {
        return registrar
                .request("REGISTER")
                .header("Contact", account.contact())
                .header("Expires", WANTED_SECONDS);
    }

    private long halfwayThrough(SipMessage registered) {
        long seconds = Math.max(2, Math.min(WANTED_SECONDS, registered.expires().orElse(WANTED_SECONDS)));
        return context.clock().nanos() + seconds * Clock.SECOND / 2;
    }

    private static Draft lasting(Dialog dialog, String method, String event) {
        return Account.mcpttRequest(dialog, method)
                .header("Event", event)
                .header("Expires", SipMessage.FOREVER_SECONDS);
    }

    private void send(State next, Dialog dialog, Draft request) {
        machine.enter(next);
        dialog.send(request, response -> {
            if (response.isSuccess()) {
                machine.fire(SUCCESS, response);
            } else {
                machine.fire(response.status() == 408 ? TIMED_OUT : REFUSED);
            }
        });
    }

    private Dialog keep(Dialog dialog) {
        dialogs.add(dialog);
        return dialog;
    }

    private void forgetAll() {
        dialogs.forEach(Dialog::close);
        dialogs.clear();
        machine.stopAllTimers();
        machine.enter(State.UNREGISTERED);
        affiliated = Set.of();
        onAffiliations.accept(affiliated);
    }
}

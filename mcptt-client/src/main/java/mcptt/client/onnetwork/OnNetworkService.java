package mcptt.client.onnetwork;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import mcptt.client.line.Action;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.Line;
import mcptt.client.line.Lines;
import mcptt.client.line.Notice.Kind;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.call.CallSetup;
import mcptt.core.call.CallType;
import mcptt.core.call.Session;
import mcptt.core.machine.Context;
import mcptt.core.mikey.IMessage;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** A client's life on one network connection: its SIP port, its registration and the calls of its lines. */
public final class OnNetworkService implements Registration.Listener {
    private static final String ALLOW = "INVITE, ACK, CANCEL, BYE, UPDATE, INFO, MESSAGE, NOTIFY, OPTIONS";
    /** How long a group's last key is still heard, for members whose new one is on its way. */
    private static final long OLD_KEY_NANOS = 2 * Clock.SECOND;

    private static final Duration LONGEST_FAREWELL = Duration.ofSeconds(2);

    private final Lines lines;
    private final SipEndpoint endpoint;
    private final Account account;
    private final Registration registration;
    private final Alerts alerts;
    private final ForwardedAlerts forwarded;
    private final Timer reestablish;
    private @Nullable PreEstablishedSession preEstablished;
    private boolean inService;
    private String lastFailure = "";

    /** Starts to register, and takes over the lines that are not off-network. */
    public OnNetworkService(
            Context context,
            Network network,
            UserProfile user,
            ServiceProfile service,
            Lines lines,
            ForwardedAlerts forwarded) {
        this.forwarded = forwarded;
        this.lines = lines;
        this.endpoint = new SipEndpoint(context, network, service.sipPort(), this::handle);
        this.account = new Account(context, network, user, service, endpoint);
        this.registration = new Registration(account, this);
        this.alerts = new Alerts(account, lines, registration::restart);
        this.reestablish = context.clock().timer(this::preEstablish);
        lines.all().forEach(this::serve);
        registration.start();
    }

    /** Gives a line its call control, unless it has one. */
    public void serve(Line line) {
        if (line.control().isEmpty()) {
            CallType type =
                    line.group().orElse(null) instanceof GroupProfile.OnNetwork group ? group.type() : CallType.PRIVATE;
            line.wireTo(new OnNetworkCall(this, account, line, type, inService));
        }
    }

    /** Stops at once and waits for no answer, since the network is gone. */
    public void close() {
        registration.stop();
        outOfService("the network is gone");
        lines.all().stream().filter(line -> callOf(line).isPresent()).forEach(line -> line.wireTo(null));
        endpoint.close();
    }

    public void logOff(Runnable onDone) {
        boolean registered = inService;
        endCalls();
        registration.logOff();
        endpoint.whenAnswered(registered ? LONGEST_FAREWELL : Duration.ZERO, onDone);
    }

    @Override
    public List<String> wantedGroups() {
        return lines.all().stream()
                .filter(line -> line.wantsAffiliation() && callOf(line).isPresent())
                .map(line -> line.ids().get(0))
                .toList();
    }

    @Override
    public void affiliated(List<String> groupIds) {
        lines.tell(
                Kind.AFFILIATED,
                groupIds.stream().map(id -> lines.ofGroup(id).name()).toList());
    }

    @Override
    public void inService() {
        inService = true;
        lastFailure = "";
        lines.tell(Kind.READY, account.user.id());
        forwarded.setOutlet(alerts);
        preEstablish();
        for (Line line : lines.all()) {
            callOf(line).ifPresent(call -> {
                line.unsentAlert().ifPresent(alert -> alerts.send(line, alert));
                call.setInService(true);
            });
        }
    }

    @Override
    public void outOfService(String reason) {
        endCalls();
        if (!reason.equals(lastFailure)) {
            lastFailure = reason;
            lines.tell(Kind.NO_SERVICE, reason);
        }
    }

    Alerts alerts() {
        return alerts;
    }

    Optional<PreEstablishedSession> preEstablished() {
        return Optional.ofNullable(preEstablished);
    }

    void checkRegistration() {
        registration.checkNow();
    }

    /** Does for a group what needs no call. */
    boolean perform(Line line, Action action) {
        if (action.verb() == Verb.AFFILIATE || action.verb() == Verb.DEAFFILIATE) {
            registration.affiliationsChanged();
        } else if (inService) {
            alerts.send(line, action);
        }
        return line.isGroup();
    }

    private void endCalls() {
        inService = false;
        forwarded.setOutlet(null);
        lines.all().forEach(line -> callOf(line).ifPresent(call -> call.setInService(false)));
        preEstablished().ifPresent(PreEstablishedSession::close);
        preEstablished = null;
        reestablish.stop();
    }

    private void preEstablish() {
        if (account.user.prefers(UserProfile.Preference.PRE_ESTABLISHED)) {
            preEstablished = new PreEstablishedSession(account, this::callFor, () -> {
                preEstablished = null;
                reestablish.start(account.service.registrationCheck());
            });
        }
    }

    private void handle(ServerTransaction transaction) throws MalformedException {
        if (!transaction
                .source()
                .address()
                .getAddress()
                .equals(account.service.server().hop().address().getAddress())) {
            transaction.dismiss(transaction
                    .response(403)
                    .enclose(transaction.warning("this client takes requests from its server only")));
            return;
        }
        switch (transaction.request().method()) {
            case "INVITE" -> invited(transaction);
            case "MESSAGE" -> message(transaction);
            case "OPTIONS" -> transaction.answer(transaction.response(200).header("Allow", ALLOW));
            default -> transaction.answer(transaction.response(405).header("Allow", ALLOW));
        }
    }

    private void message(ServerTransaction message) throws MalformedException {
        Optional<byte[]> groupKey = message.request().body(IMessage.MEDIA_TYPE);
        if (groupKey.isPresent() && account.encrypts()) {
            account.user
                    .keyring()
                    .orElseThrow()
                    .addGroupKey(groupKey.get(), account.context.clock().nanos() + OLD_KEY_NANOS);
        }
        alerts.receive(message);
    }

    private void invited(ServerTransaction invite) throws MalformedException {
        CallSetup setup = CallSetup.invitedIn(invite.request());
        if (setup.type().isGroup()
                && lines.ofGroup(setup.target()).group().orElseThrow() instanceof GroupProfile.OffNetwork) {
            invite.refuse(480, "this user has the group off-network");
        } else {
            Session.offerIn(invite).ifPresent(offer -> {
                if (offer.encryption().on() == account.encrypts()) {
                    callFor(setup).invited(new Invitation(invite, setup, offer));
                } else {
                    invite.refuse(
                            488,
                            account.encrypts() ? "this client takes encrypted calls only" : "this client has no keys");
                }
            });
        }
    }

    private OnNetworkCall callFor(CallSetup setup) {
        List<String> caller = List.of(setup.caller());
        Line line = setup.type().isGroup()
                ? lines.ofGroup(setup.target())
                : lines.privateWith(caller)
                        .filter(known -> callOf(known).isPresent())
                        .orElseGet(() -> lines.addPrivate(caller));
        serve(line);
        return callOf(line).orElseThrow();
    }

    private static Optional<OnNetworkCall> callOf(Line line) {
        return line.control().filter(OnNetworkCall.class::isInstance).map(OnNetworkCall.class::cast);
    }
}

package mcptt.server.participating;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import mcptt.core.call.CallSetup;
import mcptt.core.call.Session;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.Affiliations;
import mcptt.core.xml.ConferenceInfo;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.PocSettings;
import mcptt.core.xml.ResourceList;
import mcptt.server.config.ServerConfig;
import mcptt.server.gate.MediaLoops;
import mcptt.server.homing.CallHome;
import mcptt.server.homing.Refusal;

/** Serves users: it takes every request that is outside a dialog, and passes calls on to their home. */
public final class ParticipatingFunction {
    private static final String ALLOW =
            "REGISTER, PUBLISH, SUBSCRIBE, INVITE, ACK, CANCEL, BYE, UPDATE, REFER, MESSAGE, OPTIONS";

    private final Context context;
    private final CallHome home;
    private final MediaLoops loops;
    private final SipEndpoint endpoint;
    private final Registrar registrar;
    private final Origination origination;
    private final Doorkeeper doorkeeper;
    private ServerConfig config;
    private boolean shuttingDown;

    public ParticipatingFunction(
            Context context, Network network, int port, ServerConfig config, CallHome home, MediaLoops loops) {
        this.context = context;
        this.home = home;
        this.loops = loops;
        this.config = config;
        this.endpoint = new SipEndpoint(context, network, port, this::handle);
        Neighbours neighbours = new Neighbours();
        this.registrar = new Registrar(
                context.clock(),
                (user, binding) ->
                        new UserSession(context, endpoint, () -> this.config, home, neighbours, user, binding));
        this.origination = new Origination(home, registrar);
        this.doorkeeper = new Doorkeeper(context, registrar);
        registrar.reconfigure(config.users());
    }

    public InetSocketAddress address() {
        return endpoint.address();
    }

    public void reconfigure(ServerConfig changed) {
        config = changed;
        registrar.reconfigure(config.users());
    }

    public void shutDown(Duration patience, Runnable onDone) {
        shuttingDown = true;
        for (UserSession session : registrar.sessions()) {
            session.affiliation().deactivate();
            session.logOff();
        }
        endpoint.whenAnswered(patience, onDone);
    }

    private void handle(ServerTransaction transaction) throws MalformedException {
        if (shuttingDown) {
            Refusal.SHUTTING_DOWN.answer(transaction);
            return;
        }
        Optional<String> sender = doorkeeper.admit(transaction, config);
        if (sender.isEmpty()) {
            return;
        }
        switch (transaction.request().method()) {
            case "REGISTER" -> registrar.register(transaction);
            case "PUBLISH", "SUBSCRIBE", "INVITE", "REFER", "MESSAGE" -> identify(transaction, sender.get());
            case "OPTIONS" -> transaction.dismiss(transaction.response(200).header("Allow", ALLOW));
            default -> transaction.dismiss(transaction.response(405).header("Allow", ALLOW));
        }
    }

    private void identify(ServerTransaction transaction, String sender) throws MalformedException {
        SipMessage request = transaction.request();
        UserSession user = registrar.sessionOf(sender).orElse(null);
        boolean asksForService =
                request.method().equals("PUBLISH") && request.event().equals(PocSettings.EVENT);
        if (user != null && asksForService) {
            user.publishSettings(transaction);
        } else if (user != null && user.isAuthorised()) {
            serve(user, transaction);
        } else {
            (asksForService ? Refusal.AUTHORISATION_FAILED : Refusal.USER_UNKNOWN).dismiss(transaction);
        }
    }

    private void serve(UserSession user, ServerTransaction transaction) throws MalformedException {
        SipMessage request = transaction.request();
        switch (request.method()) {
            case "INVITE" -> invite(user, transaction);
            case "MESSAGE" -> origination.message(user, transaction);
            case "REFER" -> {
                if (user.preEstablished().isPresent()) {
                    user.preEstablished().get().refer(transaction);
                } else {
                    transaction.refuse(481, "there is no pre-established session");
                }
            }
            default -> {
                switch (request.method() + " " + request.event()) {
                    case "PUBLISH " + Affiliations.EVENT -> user.affiliation().publish(transaction);
                    case "SUBSCRIBE " + Affiliations.EVENT -> user.affiliation().subscribe(transaction);
                    case "SUBSCRIBE " + ConferenceInfo.EVENT -> home.watch(user, transaction);
                    default -> transaction.answer(489);
                }
            }
        }
    }

    /** An INVITE calls whom it names, rejoins the call that it is addressed to, or else pre-establishes a session. */
    private void invite(UserSession user, ServerTransaction invite) throws MalformedException {
        SipMessage request = invite.request();
        SessionDescription offer = Session.offerIn(invite).orElse(null);
        if (offer == null) {
            return;
        } else if (offer.encryption().on() != config.security().encrypts()) {
            Refusal.OTHER_PROTECTION.answer(invite);
            return;
        }
        Optional<String> rejoined = home.groupOfSession(request.requestUri());
        CallSetup setup = CallSetup.requestedIn(
                request, user.id(), rejoined.isPresent() ? List.of(rejoined.get()) : ResourceList.in(request));
        if (rejoined.isEmpty() && SipUris.user(request.requestUri()).startsWith(CallHome.SESSION_PREFIX)) {
            Refusal.NO_SUCH_CALL.answer(invite);
        } else if (!setup.targets().isEmpty()) {
            origination.call(user, new OnDemandLeg.FromUser(user, setup.target(), invite, offer), setup, request);
        } else if (McpttInfo.in(request).has(McpttInfo.Item.SESSION_TYPE)) {
            Refusal.CALLED_PARTY_UNCLEAR.answer(invite);
        } else if (offer.floor().isEmpty()) {
            Refusal.UNUSABLE_MEDIA.answer(invite);
        } else {
            PreEstablishedSession session = new PreEstablishedSession(user, origination, offer);
            user.keep(session);
            session.open(invite, loops.next(), endpoint.uriFor("pre-established-" + context.newToken()));
        }
    }
}

package mcptt.server.participating;

import java.net.InetSocketAddress;
import java.util.Optional;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipEndpoint;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.Affiliations;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.core.xml.PocSettings;
import mcptt.server.config.ServerConfig;
import mcptt.server.homing.GroupHome;
import mcptt.server.homing.Refusal;

/** Serves users: it takes every request that is outside a dialog, and passes calls on to the home of their group. */
public final class ParticipatingFunction {
    private static final String ALLOW = "REGISTER, PUBLISH, SUBSCRIBE, INVITE, ACK, CANCEL, BYE, OPTIONS";

    private final GroupHome groups;
    private final SipEndpoint endpoint;
    private final Registrar registrar;

    public ParticipatingFunction(Context context, Network network, int port, ServerConfig config, GroupHome groups) {
        this.groups = groups;
        this.endpoint = new SipEndpoint(context, network, port, this::handle);
        this.registrar = new Registrar(
                context.clock(),
                config.users(),
                (user, binding) -> new UserSession(context, endpoint, config.serviceUri(), groups, user, binding));
    }

    public InetSocketAddress address() {
        return endpoint.address();
    }

    private void handle(ServerTransaction transaction) throws MalformedException {
        switch (transaction.request().method()) {
            case "REGISTER" -> registrar.register(transaction);
            case "PUBLISH", "SUBSCRIBE", "INVITE" -> serve(transaction);
            case "OPTIONS" -> transaction.answer(transaction.response(200).header("Allow", ALLOW));
            default -> transaction.answer(transaction.response(405).header("Allow", ALLOW));
        }
    }

    private void serve(ServerTransaction transaction) throws MalformedException {
        SipMessage request = transaction.request();
        UserSession session = registrar.sessionOf(request.fromUri());
        if (request.method().equals("PUBLISH") && request.event().equals(PocSettings.EVENT)) {
            if (session == null) {
                Refusal.AUTHORISATION_FAILED.answer(transaction);
            } else {
                session.publishSettings(transaction);
            }
        } else if (session == null || !session.isAuthorised()) {
            Refusal.USER_UNKNOWN.answer(transaction);
        } else if (request.method().equals("INVITE")) {
            originate(session, transaction);
        } else if (!request.event().equals(Affiliations.EVENT)) {
            transaction.answer(489);
        } else if (request.method().equals("PUBLISH")) {
            session.affiliation().publish(transaction);
        } else {
            session.affiliation().subscribe(transaction);
        }
    }

    /** TS 24.379 10.1.1.3.1.1. */
    private void originate(UserSession caller, ServerTransaction invite) throws MalformedException {
        McpttInfo info = McpttInfo.in(invite.request());
        String type = info.require(Item.SESSION_TYPE);
        Optional<SessionDescription> offer = SessionDescription.in(invite.request());
        if (!type.equals(McpttInfo.PREARRANGED)) {
            (type.equals("chat") ? Refusal.GROUP_IS_PREARRANGED : Refusal.PRIVATE_CALL).answer(invite);
        } else if (offer.isEmpty()) {
            Refusal.UNUSABLE_MEDIA.answer(invite);
        } else {
            groups.call(caller, SipUris.canonical(info.require(Item.REQUEST_URI)), offer.get(), invite);
        }
    }
}

package mcptt.server.participating;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import mcptt.core.call.CallSetup;
import mcptt.core.call.Session;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.xml.McpttInfo;
import mcptt.server.gate.Access;
import mcptt.server.homing.Leg;
import mcptt.server.homing.Refusal;
import org.jspecify.annotations.Nullable;

/** A leg with an INVITE session of its own. */
abstract class OnDemandLeg extends UserLeg implements Session.Listener {
    private @Nullable Session session;

    private OnDemandLeg(UserSession user, String target) {
        super(user, target);
    }

    @Override
    public void update(Supplier<Enclosures> content) {
        requireNonNull(session).modify(content, response -> {});
    }

    @Override
    public Enclosures modified(ServerTransaction request, McpttInfo info) {
        return call().map(call -> call.modified(request, info)).orElse(Enclosures.NONE);
    }

    @Override
    public void moved(SessionDescription peer) {
        call().ifPresent(call -> call.moved(peer));
    }

    @Override
    public void ended() {
        lost(Refusal.UNREACHABLE);
    }

    @Override
    void hangUp(Enclosures inBye) {
        if (session != null) {
            session.hangUp(inBye);
        }
    }

    Session open(String sessionIdentity, SessionDescription local) {
        session = new Session(user.context(), McpttHeaders.focusContact(sessionIdentity), local, this);
        return session;
    }

    /** The user has sent an INVITE. */
    static final class FromUser extends OnDemandLeg implements Calling {
        private final ServerTransaction invite;
        private final SessionDescription offer;

        FromUser(UserSession user, String target, ServerTransaction invite, SessionDescription offer) {
            super(user, target);
            this.invite = invite;
            this.offer = offer;
            invite.onCancel(this::ended);
        }

        @Override
        public Access access() {
            return Access.from(user.judge(invite.origin()), offer);
        }

        @Override
        public SessionDescription offer() {
            return offer;
        }

        @Override
        public void progress(int status, String sessionIdentity) {
            invite.progress(status, McpttHeaders.focusContact(sessionIdentity));
        }

        @Override
        public void accept(
                String sessionIdentity, CallSetup call, SessionDescription answer, String warning, McpttInfo info) {
            Enclosures content = invite.warning(warning);
            open(sessionIdentity, answer)
                    .answer(invite, info.equals(McpttInfo.EMPTY) ? content : content.with(info.toBody()));
        }

        @Override
        public void refuse(Refusal refusal) {
            finish();
            refusal.answer(invite);
        }

        @Override
        void hangUp(Enclosures inBye) {
            Refusal.UNREACHABLE.answer(invite);
            super.hangUp(inBye);
        }
    }

    /** The user is to get an INVITE. */
    static final class ToUser extends OnDemandLeg implements Called {
        ToUser(UserSession user, String target) {
            super(user, target);
        }

        @Override
        public Access access() {
            return Access.from(user.judge(user.binding().origin()));
        }

        @Override
        public void invite(String sessionIdentity, CallSetup call, SessionDescription offer) {
            Enclosures content =
                    user.asInvited(call).toInvitation(user.id()).with("P-Asserted-Service", McpttHeaders.SERVICE);
            open(sessionIdentity, offer).invite(user.newDialog(), content, this::progressed, this::answered);
        }

        private void progressed(SipMessage provisional) {
            if (provisional.status() > 100) {
                call().ifPresent(Leg.Listener::ringing);
            }
        }

        private void answered(SipMessage response) {
            if (response.isSuccess()) {
                SessionDescription.in(response)
                        .ifPresentOrElse(answer -> call().ifPresent(call -> call.answered(answer)), this::abort);
            } else {
                lost(Refusal.after(response));
            }
        }
    }
}

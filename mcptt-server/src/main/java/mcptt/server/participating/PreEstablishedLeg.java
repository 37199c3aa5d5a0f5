package mcptt.server.participating;

import java.util.Optional;
import java.util.function.Supplier;
import mcptt.core.call.CallSetup;
import mcptt.core.call.Urgency;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.SessionIdentity;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.xml.McpttInfo;
import mcptt.server.gate.Access;
import mcptt.server.homing.Refusal;

/** A call's use of a pre-established session, which Connect begins and Disconnect or a REFER ends. */
abstract class PreEstablishedLeg extends UserLeg {
    private static final int CONFIRMED = 1;

    final PreEstablishedSession session;

    private PreEstablishedLeg(PreEstablishedSession session, UserSession user, String target) {
        super(user, target);
        this.session = session;
    }

    @Override
    public Access access() {
        return new Access.Lent(session.gate());
    }

    @Override
    public void update(Supplier<Enclosures> content) {
        session.update(content);
    }

    @Override
    void hangUp(Enclosures inBye) {
        session.control().disconnect("");
    }

    /** The client has accepted the Connect. */
    void connected() {}

    FloorMessage connect(String sessionIdentity, CallSetup call) {
        FloorMessage connect = session.control()
                .message(FloorMessageType.CONNECT)
                .with(Field.SESSION_IDENTITY, new SessionIdentity(call.type().mcpcCode(), sessionIdentity))
                .with(Field.MEDIA_STREAMS, session.client().lineNumbers());
        return call.type().isGroup() ? connect.with(Field.GROUP_IDENTITY, call.target()) : connect;
    }

    /** The user has sent a REFER, TS 24.379 10.1.1.3.1.2. */
    static final class FromUser extends PreEstablishedLeg implements Calling {
        private final ServerTransaction refer;
        private final boolean requestsFloor;

        FromUser(
                PreEstablishedSession session,
                UserSession user,
                String target,
                ServerTransaction refer,
                boolean requestsFloor) {
            super(session, user, target);
            this.refer = refer;
            this.requestsFloor = requestsFloor;
        }

        @Override
        public SessionDescription offer() {
            FloorOptions options = session.client().options().withoutRequest();
            return session.client().with(requestsFloor ? options.withRequest(false) : options);
        }

        /** A REFER without a subscription has no way to say that the other end rings. */
        @Override
        public void progress(int status, String sessionIdentity) {}

        @Override
        public void accept(
                String sessionIdentity, CallSetup call, SessionDescription answer, String warning, McpttInfo info) {
            FloorMessage connect = connect(sessionIdentity, call).with(Field.ANSWER_STATE, CONFIRMED);
            Optional<String> winner = info.get(McpttInfo.Item.CALLED_PARTY_ID);
            connect = winner.isPresent() ? connect.with(Field.INVITED_USER, winner.get()) : connect;
            session.control().connect(warning.isEmpty() ? connect : connect.with(Field.WARNING_TEXT, warning));
            if (Urgency.raisedIn(info) != Urgency.NORMAL) {
                update(() -> Enclosures.of(info.toBody()));
            }
        }

        /** Once the REFER has its 200, only a Disconnect can say no. */
        @Override
        public void refuse(Refusal refusal) {
            if (!finish()) {
                return;
            }
            if (refer.isAnswered()) {
                session.control().disconnect(refusal.warning());
            } else {
                refusal.answer(refer);
                session.control().free();
            }
        }
    }

    /** The user is to get a Connect, TS 24.379 10.1.1.3.2. */
    static final class ToUser extends PreEstablishedLeg implements Called {
        ToUser(PreEstablishedSession session, UserSession user, String target) {
            super(session, user, target);
        }

        @Override
        public void invite(String sessionIdentity, CallSetup call, SessionDescription offer) {
            session.control().connect(connect(sessionIdentity, call).with(Field.INVITING_USER, call.caller()));
        }

        @Override
        void connected() {
            call().ifPresent(call -> call.answered(session.client()));
        }
    }
}

package mcptt.client.onnetwork;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Consumer;
import mcptt.client.floor.MediaPlane;
import mcptt.core.call.CallSetup;
import mcptt.core.call.CallType;
import mcptt.core.call.Session;
import mcptt.core.net.MalformedException;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.McpttInfo;
import org.jspecify.annotations.Nullable;

/** A call with an INVITE session and ports of its own. */
final class OnDemandLeg implements Leg, Session.Listener {
    private final Account account;
    private final Leg.Listener call;
    private final MediaPlane media;
    private @Nullable Session session;
    private boolean floorControl;

    OnDemandLeg(Account account, Leg.Listener call) {
        this.account = account;
        this.call = call;
        this.media = account.newMedia();
    }

    /** TS 24.379 10.1.1.2.1.1 and 11.1.1.2.1.1. */
    void call(String requestUri, CallSetup setup, boolean withFloorControl, boolean requestFloor) {
        floorControl = withFloorControl;
        if (setup.type() == CallType.PRIVATE) {
            media.offerKey(setup.target());
        }
        SessionDescription offer = account.offerOf(media, requestFloor);
        session = new Session(
                account.context, account.contact(), floorControl ? offer : offer.withoutFloorControl(), this);
        session.invite(
                account.with(requestUri),
                Account.marked(setup.toRequest(account.clientId)),
                provisional -> {
                    if (provisional.status() > 100) {
                        call.ringing();
                    }
                },
                response -> answered(response, setup));
    }

    /** 10.1.1.2.1.2 and 11.1.1.2.1.2. Returns the floor options of the answer. */
    FloorOptions answer(ServerTransaction invite, CallSetup setup, SessionDescription offer) throws MalformedException {
        if (setup.type() == CallType.PRIVATE) {
            media.acceptKey(offer, setup.caller());
        } else if (setup.type() == CallType.FIRST_TO_ANSWER) {
            media.offerKey(setup.caller()); // The caller could not know for whom to make it.
        }
        floorControl = offer.floor().isPresent();
        FloorOptions agreed = offer.options().answer(true, Integer.MAX_VALUE, media.ssrc());
        session = new Session(
                account.context,
                account.contact(),
                media.describe(offer.format(), agreed).answering(offer),
                this);
        session.answer(invite, Enclosures.NONE);
        account.connect(media, offer);
        return agreed;
    }

    @Override
    public MediaPlane media() {
        return media;
    }

    @Override
    public String sessionIdentity() {
        return requireNonNull(session).dialog().remoteTarget();
    }

    @Override
    public boolean hasFloorControl() {
        return floorControl;
    }

    @Override
    public void modify(Enclosures content, Consumer<SipMessage> onResponse) {
        requireNonNull(session).modify(() -> content, onResponse);
    }

    @Override
    public void hangUp() {
        Optional.ofNullable(session).ifPresent(open -> open.hangUp(Enclosures.NONE));
        media.close();
    }

    @Override
    public Enclosures modified(ServerTransaction request, McpttInfo info) {
        call.modified(info);
        return Enclosures.NONE;
    }

    @Override
    public void moved(SessionDescription server) {
        account.connect(media, server);
    }

    @Override
    public void ended() {
        call.ended();
    }

    /** An INFO follows a 200 with warning 149, to say what was not granted. */
    @Override
    public void requested(ServerTransaction request) throws MalformedException {
        McpttInfo info = McpttInfo.in(request.request());
        Session.Listener.super.requested(request);
        if (request.request().method().equals("INFO")) {
            call.modified(info);
        }
    }

    private void answered(SipMessage response, CallSetup setup) {
        if (!response.isSuccess()) {
            call.refused(response.status(), response.explanation());
            return;
        }
        try {
            SessionDescription answer = SessionDescription.required(response);
            McpttInfo info = McpttInfo.in(response);
            if (answer.encryption().on() != account.encrypts()) {
                throw new MalformedException("it is not protected as the offer is");
            } else if (setup.type() == CallType.FIRST_TO_ANSWER) {
                media.acceptKey(
                        answer,
                        info.get(McpttInfo.Item.CALLED_PARTY_ID)
                                .map(SipUris::canonical)
                                .filter(setup.targets()::contains)
                                .orElse(""));
            }
            floorControl &= answer.floor().isPresent();
            account.connect(media, answer);
            call.answered(answer.options(), info);
        } catch (MalformedException e) {
            call.refused(488, "the answer is unusable: " + e.getMessage());
        }
    }
}

package mcptt.server.participating;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Supplier;
import mcptt.core.call.CallSetup;
import mcptt.core.call.Session;
import mcptt.core.floor.FloorCodec;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.PortUnavailableException;
import mcptt.core.rtp.Flow;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipUris;
import mcptt.core.srtp.Guard;
import mcptt.core.time.Clock;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.ResourceList;
import mcptt.server.gate.Gate;
import mcptt.server.gate.MediaLoop;
import mcptt.server.homing.Refusal;
import org.jspecify.annotations.Nullable;

/** A session that a client sets up ahead of its calls, TS 24.379 clause 8. Calls then borrow its ports, one at a time. */
final class PreEstablishedSession implements Session.Listener, Gate.Tenant {
    private final Context context;
    private final UserSession user;
    private final Origination origination;
    private final SessionControl control;
    private SessionDescription client;
    private @Nullable Gate gate;
    private @Nullable Session session;
    private OptionalInt floorSsrc = OptionalInt.empty();
    private boolean closed;

    PreEstablishedSession(UserSession user, Origination origination, SessionDescription offer) {
        this.context = user.context();
        this.user = user;
        this.origination = origination;
        this.client = offer;
        this.control = new SessionControl(
                context,
                user.id(),
                offer.options().floorSsrc().orElse(context.random().nextInt()),
                message -> gate().send(Flow.FLOOR, FloorCodec.encode(message), context.clock()),
                this::close);
    }

    /** 8.2.2: opens the ports on a media loop, and then answers. */
    void open(ServerTransaction invite, MediaLoop loop, String sessionUri) {
        InetAddress origin = invite.origin().address();
        Guard guard = user.guard();
        invite.onCancel(this::close);
        loop.clock().execute(() -> {
            try {
                Gate opened = new Gate(loop, origin, guard, this);
                context.clock().execute(() -> answer(invite, opened, sessionUri));
            } catch (PortUnavailableException e) {
                context.clock().execute(() -> Refusal.NO_MEDIA_PORTS.answer(invite));
            }
        });
    }

    boolean isOpen() {
        return session != null && !closed;
    }

    Gate gate() {
        return requireNonNull(gate);
    }

    SessionControl control() {
        return control;
    }

    /** The client's description, which holds for every call. */
    SessionDescription client() {
        return client;
    }

    void update(Supplier<Enclosures> content) {
        requireNonNull(session).modify(content, response -> {});
    }

    /** A REFER starts a call, or with {@code method=BYE} leaves one and keeps the session. */
    void refer(ServerTransaction refer) throws MalformedException {
        String referTo = refer.request()
                .header("Refer-To")
                .orElseThrow(() -> new MalformedException("no Refer-To"))
                .replaceAll("^[^<]*<|>[^>]*$", "");
        if (referTo.toUpperCase(Locale.ROOT).contains("METHOD=BYE")) {
            control.leg()
                    .filter(leg -> control.carries(SipUris.canonical(referTo)))
                    .ifPresent(this::leave);
        } else {
            call(refer, referTo.startsWith("cid:") ? ResourceList.in(refer.request()) : List.of(referTo));
        }
        refer.answer(refer.response(200).header("Refer-Sub", "false").header("Supported", "norefersub"));
    }

    void close() {
        if (closed) {
            return;
        }
        closed = true;
        control.leg().ifPresent(this::leave);
        control.free();
        if (session != null) {
            session.hangUp(Enclosures.NONE);
            gate().close(context.clock());
        }
    }

    @Override
    public Enclosures modified(ServerTransaction request, McpttInfo info) {
        return control.leg()
                .flatMap(UserLeg::call)
                .map(call -> call.modified(request, info))
                .orElse(Enclosures.NONE);
    }

    @Override
    public void moved(SessionDescription peer) {
        if (peer.floor().isPresent()) {
            client = peer;
            gate().aim(peer, floorSsrc, context.clock());
            control.leg().flatMap(UserLeg::call).ifPresent(call -> call.moved(peer));
        }
    }

    @Override
    public void ended() {
        close();
    }

    @Override
    public void requested(ServerTransaction request) throws MalformedException {
        if (request.request().method().equals("REFER")) {
            refer(request);
        } else {
            Session.Listener.super.requested(request);
        }
    }

    @Override
    public Clock loop() {
        return context.clock();
    }

    @Override
    public void receive(Flow flow, ByteBuf datagram) throws MalformedException {
        if (isOpen()) {
            FloorCodec.decode(datagram).forEach(control::receive);
        }
    }

    private void answer(ServerTransaction invite, Gate opened, String sessionUri) {
        if (closed) {
            opened.close(context.clock());
            Refusal.UNREACHABLE.answer(invite);
            return;
        }
        gate = opened;

        FloorOptions agreed = client.options()
                .answer(true, user.profile().priority(), context.random().nextInt());
        floorSsrc = agreed.floorSsrc();
        opened.aim(client, floorSsrc, context.clock());
        SessionDescription answer = SessionDescription.of(opened.audioAddress(), client.format(), agreed)
                .with(client.encryption())
                .answering(client);
        session = new Session(context, McpttHeaders.focusContact(sessionUri), answer, this);
        session.answer(invite, Enclosures.NONE.with("Supported", "norefersub"));
    }

    /** Each entry is a URI that carries the INVITE that is meant.  */
    private void call(ServerTransaction refer, List<String> entries) throws MalformedException {
        Enclosures meant = Enclosures.inUri(entries.isEmpty() ? "" : entries.get(0), McpttInfo.MEDIA_TYPE);
        CallSetup setup = CallSetup.requestedIn(meant, user.id(), entries);
        if (setup.targets().isEmpty()) {
            Refusal.CALLED_PARTY_UNCLEAR.answer(refer);
        } else if (client.encryption().on() && !setup.type().isGroup()) {
            refer.refuse(488, "an encrypted private call needs an INVITE");
        } else if (control.leg().isEmpty()) {
            boolean requestsFloor = SessionDescription.in(meant)
                    .or(() -> SessionDescription.in(refer.request()))
                    .filter(offer -> offer.options().implicitRequest())
                    .isPresent();
            PreEstablishedLeg.FromUser leg =
                    new PreEstablishedLeg.FromUser(this, user, setup.target(), refer, requestsFloor);
            control.take(leg);
            origination.call(user, leg, setup, meant);
        } else if (control.carries(setup.target())) {
            control.repeatConnect();
        } else {
            Refusal.SESSION_IN_USE.answer(refer);
        }
    }

    private void leave(PreEstablishedLeg leg) {
        control.free();
        leg.lost(Refusal.UNREACHABLE);
    }
}

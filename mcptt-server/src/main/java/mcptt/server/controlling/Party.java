package mcptt.server.controlling;

import static java.util.Objects.requireNonNull;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import mcptt.core.call.CallSetup;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Context;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.Encryption;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.time.Timer;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.server.floor.Entry;
import mcptt.server.floor.Member;
import mcptt.server.gate.Access;
import mcptt.server.homing.Leg;
import mcptt.server.homing.Refusal;
import mcptt.server.homing.ServedUser;
import mcptt.server.media.CallMedia;
import mcptt.server.media.Seat;
import org.jspecify.annotations.Nullable;

/** One user in a call, or on the way in: their leg, their seat in the media, and what the two have agreed. */
final class Party implements Leg.Listener {
    private static final Duration RING_TIME = Duration.ofSeconds(30);

    private final Call call;
    private final Plan plan;
    private final CallMedia media;
    private final Leg leg;
    private final Seat seat;
    private final Timer ringTimer;
    private final int floorSsrc;
    private @Nullable InetSocketAddress ports;
    private boolean connected;
    private boolean gone;

    /** The call's urgency as this user knows it. */
    private Urgency told;

    Party(Context context, Call call, Plan plan, CallMedia media, Leg leg, Urgency told, Consumer<Party> onSeated) {
        this.call = call;
        this.plan = plan;
        this.media = media;
        this.leg = leg;
        this.told = told;
        this.floorSsrc = context.random().nextInt();
        this.ringTimer = context.clock().timer(() -> ended(Refusal.UNREACHABLE));
        this.seat = media.reserve(
                leg.access(),
                leg.user().guard(),
                audio -> {
                    ports = audio;
                    if (!gone) {
                        onSeated.accept(this);
                    }
                },
                () -> ended(Refusal.NO_MEDIA_PORTS));
        leg.listen(this);
    }

    ServedUser user() {
        return leg.user();
    }

    boolean isSeated() {
        return ports != null && !gone;
    }

    boolean isConnected() {
        return connected;
    }

    /** TS 24.379 10.1.1.4.1.1 and 11.1.1.4.1. */
    void invite(Leg.Called called, CallSetup setup) {
        told = setup.urgency();
        FloorOptions options =
                FloorOptions.offering(plan.queueing(), user().profile().priority(), floorSsrc);
        called.invite(
                plan.sessionIdentity(), setup, describe(plan.format(), options).with(plan.encryption()));
    }

    /**
     * Answers a caller. Only the first INVITE of a call counts as a floor request (TS 24.380 6.2.1). A REFER always
     * does, since it gets no SDP answer that could say otherwise.
     */
    void accept(
            Leg.Calling caller, boolean first, String keyForCaller, String warning, McpttInfo info, Urgency urgency) {
        SessionDescription offer = caller.offer();
        boolean byRefer = leg.access() instanceof Access.Lent;
        boolean requests =
                offer.options().implicitRequest() && (first || byRefer) && !(first && plan.isReceiveOnly(user().id()));
        boolean granted = requests && offer.options().granted() && !byRefer;
        FloorOptions agreed =
                offer.options().answer(plan.queueing(), user().profile().priority(), floorSsrc);
        SessionDescription answer = describe(offer.format(), requests ? agreed.withRequest(granted) : agreed)
                .answering(offer)
                .with(new Encryption(plan.encryption().on(), keyForCaller));
        caller.accept(plan.sessionIdentity(), plan.setup(), answer, warning, urgency.insteadOf(told, info));
        told = urgency;
        connect(offer, granted ? Entry.GRANTED_IN_ANSWER : requests ? Entry.REQUESTING_FLOOR : Entry.AS_LISTENER);
    }

    void connect(SessionDescription description, Entry entry) {
        connected = true;
        ringTimer.stop();
        FloorOptions options = description.options();
        int priority = user().profile().priority();
        Member member = new Member(
                user().id(),
                Math.min(priority, options.priority().orElse(priority)),
                plan.queueing() && options.queueing(),
                plan.isReceiveOnly(user().id()),
                user().profile().dispatcher(),
                user().profile().bridge(),
                options.floorSsrc());
        media.admit(seat, description, floorSsrcIn(description), member, entry);
    }

    /** Tells the user of the call's urgency, and of who has changed it. */
    void tell(Urgency urgency, String changedBy) {
        McpttInfo info = McpttInfo.EMPTY.with(Item.REQUEST_URI, user().id()).with(Item.CALLING_USER_ID, changedBy);
        McpttInfo aboutCall = plan.setup().type().isGroup()
                ? info.with(Item.CALLING_GROUP_ID, plan.setup().target())
                : info;
        Urgency before = told;
        told = urgency;
        // By the time that the re-INVITE can go, the user's own may have crossed it and changed the urgency again.
        leg.update(() ->
                told.resourcePriority().with(told.insteadOf(before, aboutCall).toBody()));
    }

    boolean knows(Urgency urgency) {
        return told == urgency;
    }

    /** What the 200 to this user's own change says. */
    Enclosures confirm(Urgency urgency, McpttInfo asked) {
        Urgency believed = Collections.max(List.of(told, Urgency.raisedIn(asked)));
        told = urgency;
        return Enclosures.of(urgency.insteadOf(believed, McpttInfo.EMPTY).toBody());
    }

    /** Ends the leg. A caller who has not been answered is told why. */
    void dismiss(Refusal reason, Enclosures inBye) {
        gone = true;
        ringTimer.stop();
        if (!connected && leg instanceof Leg.Calling caller) {
            caller.refuse(reason);
        }
        leg.release(inBye);
        media.vacate(seat);
    }

    @Override
    public void ringing() {
        if (!connected && !ringTimer.isRunning()) {
            ringTimer.start(RING_TIME);
            call.ringing();
        }
    }

    @Override
    public void answered(SessionDescription answer) {
        if (plan.suits(answer)) {
            call.answered(this, answer);
        } else {
            ended(Refusal.UNUSABLE_MEDIA);
        }
    }

    @Override
    public Enclosures modified(ServerTransaction request, McpttInfo info) {
        return call.modified(this, request, info);
    }

    @Override
    public void moved(SessionDescription description) {
        if (connected && plan.suits(description)) {
            media.move(seat, description, floorSsrcIn(description));
        }
    }

    @Override
    public void ended(Refusal reason) {
        if (!gone) {
            call.remove(this, reason);
        }
    }

    /** What the user must put in their floor messages, if they know of mc_floor_ssrc. A lent gate has its session's. */
    private OptionalInt floorSsrcIn(SessionDescription description) {
        return description.options().floorSsrc().isPresent() && !(leg.access() instanceof Access.Lent)
                ? OptionalInt.of(floorSsrc)
                : OptionalInt.empty();
    }

    private SessionDescription describe(AudioFormat format, FloorOptions options) {
        SessionDescription description = SessionDescription.of(requireNonNull(ports), format, options);
        return plan.floor().isPresent() ? description : description.withoutFloorControl();
    }
}

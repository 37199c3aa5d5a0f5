package mcptt.client.fallback;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import mcptt.client.line.Action;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.CallControl;
import mcptt.client.line.Line;
import mcptt.client.line.Lines;
import mcptt.client.line.Notice;
import mcptt.client.line.Notice.Kind;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.call.Labels;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Context;
import mcptt.core.net.Network;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Topic;

/**
 * The line of a group that is both on-network and off-network. Behind it are two ordinary lines, of which the user is on
 * one at a time. The other goes on unheard, ready to take over, or for the {@link Bridge} to use.
 */
public final class AutoGroup implements CallControl {
    private static final Duration QUIET_CHECK = Duration.ofMillis(250);

    private final Context context;
    private final GroupProfile.Auto group;
    private final Line front;
    private final Line network;
    private final Line direct;
    private final Presence presence;
    private final Bridge bridge;
    private final Timer comeBack;
    private Line active;
    private Carrier way = Carrier.SIDELINK;
    private Carrier offered = Carrier.NETWORK;
    private Carrier lost = Carrier.SIDELINK;
    private long lastSignNanos = Long.MIN_VALUE;
    private long graceEndsNanos;
    private long forceReturnNanos;
    private long lastVoiceNanos;

    /** Whether the active line's button is down for the user, and whether they are talking on it. */
    private boolean pressing;

    private boolean talking;

    public AutoGroup(Context context, Network sidelink, UserProfile user, GroupProfile.Auto group, Lines lines) {
        this.context = context;
        this.group = group;
        this.front = lines.add(group);
        this.network = lines.addBehind(front, group.network(), new Side(true));
        this.direct = lines.addBehind(front, group.direct(), new Side(false));
        this.active = direct;
        this.presence = new Presence(context, sidelink, user.id(), group.direct(), this::roleChanged);
        this.bridge = new Bridge(context.clock(), network, direct, presence, this::bridgeFreed, this::oust);
        this.comeBack = context.clock().timer(this::comeBackWhenQuiet);
        this.graceEndsNanos = context.clock().nanos() + group.returnAfter().toNanos();
        network.setWantsAffiliation(true);
        front.wireTo(this);
        for (Line side : List.of(network, direct)) {
            side.button().onOutcome(result -> settled(side, result));
            side.button().onUp(() -> cameUp(side));
        }
    }

    /** The client is about to register over this way. If it leaves another for it, there is nothing to wait for. */
    public void connecting(Carrier next, boolean handover) {
        offered = next;
        graceEndsNanos = handover ? Long.MAX_VALUE : graceEndsNanos;
    }

    /** The way to the network has gone, and was last known to work at this time. */
    public void disconnected(long signNanos) {
        lastSignNanos = signNanos;
    }

    /** The client's service may have come or gone. */
    public void review() {
        boolean served = network.control().filter(CallControl::hasService).isPresent();
        if (!served) {
            comeBack.stop();
            if (way != Carrier.SIDELINK) {
                lost = way;
                switchTo(direct, Carrier.SIDELINK, lastSignNanos == Long.MIN_VALUE ? 0 : now() - lastSignNanos);
            }
            lastSignNanos = Long.MIN_VALUE;
        } else if (way == Carrier.SIDELINK && !comeBack.isRunning()) {
            // Going from a cell to a relay is still falling back, and only a return is delayed.
            boolean atOnce = now() < graceEndsNanos || (lost == Carrier.NETWORK && offered == Carrier.RELAY);
            Duration wait = atOnce ? Duration.ZERO : group.returnAfter();
            forceReturnNanos = now() + 2 * wait.toNanos();
            comeBack.start(wait);
        }
    }

    @Override
    public void pressed() {
        if (!bridge.holds(active) || active.highestUrgency().exceeds(direct.urgency())) {
            bridge.yieldTo(active);
            pressing = true;
            active.button().press(front.button().speech());
        } else if (group.direct().queueSize() > 0) {
            front.tell(Kind.QUEUED, 1);
        } else {
            front.button().settle(AccessResult.DENIED);
            front.tell(Kind.DENIED, 1, "another user has the floor");
            front.button().spurtOver();
        }
    }

    @Override
    public void released() {
        letGo();
    }

    @Override
    public boolean hasService() {
        return true;
    }

    @Override
    public boolean perform(Action action) {
        boolean onlyOnNetwork = action.verb() == Verb.AFFILIATE || action.verb() == Verb.DEAFFILIATE;
        if (action.verb() == Verb.BROADCAST) {
            bridge.yieldTo(active);
            pressing = true;
            active.button().hold(action.speech());
        }
        return (onlyOnNetwork ? network : active).perform(action);
    }

    private void comeBackWhenQuiet() {
        if (now() < forceReturnNanos && (front.button().isDown() || now() - lastVoiceNanos < QUIET_CHECK.toNanos())) {
            comeBack.start(QUIET_CHECK);
        } else {
            graceEndsNanos = Long.MIN_VALUE;
            switchTo(network, offered, 0);
        }
    }

    /** What the user has declared goes with them, and so does a press that is waiting or talking. */
    private void switchTo(Line next, Carrier nextWay, long interruptionNanos) {
        boolean pressAgain = talking || front.button().isWaiting();
        Urgency declared = active.ownUrgency();
        letGo();
        active = next;
        way = nextWay;
        presence.setCovered(nextWay != Carrier.SIDELINK);
        context.trace()
                .noted(
                        Topic.MODE,
                        List.of(
                                group.name(),
                                Labels.of(nextWay),
                                String.format(Locale.ROOT, "%.3f", (double) interruptionNanos / Clock.SECOND)));
        front.tell(Kind.MODE, Labels.of(nextWay));
        if (declared != Urgency.NORMAL) {
            next.perform(Action.declaring(declared));
        }
        if (pressAgain && front.button().isDown()) {
            pressed();
        }
    }

    private void letGo() {
        boolean was = pressing;
        pressing = false;
        talking = false;
        if (was) {
            active.button().release();
        }
    }

    private void settled(Line side, AccessResult result) {
        if (pressing && side == active) {
            talking = result.isGrant();
            front.button().settle(result);
        }
    }

    /** A recording has run out. */
    private void cameUp(Line side) {
        if (pressing && side == active) {
            front.button().release();
        }
    }

    private void roleChanged() {
        bridge.setOn(presence.isBridge());
        context.trace()
                .transition(
                        "bridge:" + group.name(),
                        presence.isBridge() ? "off" : "on",
                        presence.isBridge() ? "on" : "off",
                        "members' choice");
    }

    private void bridgeFreed() {
        if (front.button().isWaiting() && !pressing) {
            pressed();
            talking = false;
        }
    }

    /** An urgent user on the sidelink needs the network's floor, which this user has. */
    private void oust() {
        if (pressing) {
            front.button().settle(AccessResult.DENIED);
            letGo();
            front.tell(Kind.REVOKED, 4, "pre-empted");
            front.button().spurtOver();
        }
    }

    private long now() {
        return context.clock().nanos();
    }

    private final class Side implements Line.Watcher {
        private final boolean onNetwork;

        Side(boolean onNetwork) {
            this.onNetwork = onNetwork;
        }

        @Override
        public void told(Notice notice) {
            Line side = onNetwork ? network : direct;
            boolean aboutBridgesPress = bridge.holds(side) && Bridge.OUTCOMES.contains(notice.kind());
            talking &= !(side == active && notice.kind() == Kind.REVOKED);
            if ((side == active && !aboutBridgesPress) || (onNetwork && notice.kind() == Kind.ALERT)) {
                front.tell(notice.kind(), notice.values().toArray());
            }
            context.clock().execute(() -> bridge.told(side, notice));
        }

        @Override
        public void voice(RtpPacket packet, AudioFormat format, boolean own) {
            Line side = onNetwork ? network : direct;
            lastVoiceNanos = side == active ? now() : lastVoiceNanos;
            if (!own && (side == active || bridge.holds(network))) {
                front.hear(packet, format);
            }
            bridge.voice(side, packet, format);
        }
    }
}

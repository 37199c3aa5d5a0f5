package mcptt.client.line;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import mcptt.client.line.Notice.Kind;
import mcptt.client.profile.GroupProfile;
import mcptt.core.call.Labels;
import mcptt.core.call.Urgency;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sip.SipUris;
import mcptt.core.trace.Trace;
import org.jspecify.annotations.Nullable;

/** One group, or one private call. What it holds outlasts the loss of the network, unlike its {@link CallControl}. */
public final class Line {
    public enum Status {
        IDLE,
        CALLING,
        RINGING,
        IN_CALL
    }

    /** Takes what a line that stands behind another would have told its user, and the voice that it carries. */
    public interface Watcher {
        void told(Notice notice);

        void voice(RtpPacket packet, AudioFormat format, boolean own);
    }

    private record Behind(Line front, Watcher watcher) {}

    private final Lines lines;
    private final Optional<GroupProfile> group;
    private final Button button;
    private List<String> ids;
    private @Nullable CallControl control;
    private String talker = "";
    private Status status = Status.IDLE;
    private Urgency urgency = Urgency.NORMAL;
    private Urgency ownUrgency = Urgency.NORMAL;
    private @Nullable Behind behind;
    private int leastPriority;
    private boolean wantsAffiliation;
    private @Nullable Action unsentAlert;

    Line(Lines lines, Optional<GroupProfile> group, List<String> ids, Trace trace) {
        this.lines = lines;
        this.group = group;
        this.ids = ids;
        this.button = new Button(group.map(GroupProfile::name).orElse(Trace.PRIVATE), trace);
    }

    public String name() {
        return group.map(GroupProfile::name)
                .orElseGet(() -> ids.stream().map(id -> "@" + SipUris.name(id)).collect(joining(" ")));
    }

    /** The ID of the group, or those of the other users. */
    public List<String> ids() {
        return ids;
    }

    public Optional<GroupProfile> group() {
        return group;
    }

    public boolean isGroup() {
        return group.isPresent();
    }

    /** The MCPTT ID of the other user who talks, or the empty string. */
    public String talker() {
        return talker;
    }

    public void setTalker(String userId) {
        talker = userId;
    }

    public Button button() {
        return button;
    }

    public Status status() {
        return status;
    }

    public Optional<CallControl> control() {
        return Optional.ofNullable(control);
    }

    public void wireTo(@Nullable CallControl newControl) {
        control = newControl;
        button.wireTo(newControl);
    }

    public void tell(Kind kind, Object... values) {
        Notice notice = new Notice(kind, name(), List.of(values));
        if (behind != null) {
            behind.watcher().told(notice);
        } else {
            lines.tell(notice);
        }
    }

    /** Does what the user asks, other than with the button. What must not be lost for want of service is kept. */
    public boolean perform(Action action) {
        boolean kept = remember(action)
                && group.filter(GroupProfile.OnNetwork.class::isInstance).isPresent();
        return (control != null && control.perform(action)) || kept;
    }

    /** An off-network floor priority that requests have even if the user's is lower. */
    public int leastPriority() {
        return leastPriority;
    }

    public void setLeastPriority(int priority) {
        leastPriority = priority;
    }

    /** A private call is selected while it is being made or held, and its line goes when it ends. */
    public void setStatus(Status next) {
        Status before = status;
        status = next;
        if (next == Status.IDLE && before != Status.IDLE) {
            tell(Kind.CALL_ENDED);
        }
        if (!isGroup() && (next == Status.CALLING || next == Status.IN_CALL)) {
            lines.select(this);
        }
        lines.dropIfOver(this);
    }

    /** A first-to-answer call has found its user. */
    public void narrowTo(String userId) {
        ids = List.of(userId);
    }

    /** The urgency of the call or the group, as far as this client knows. */
    public Urgency urgency() {
        return urgency;
    }

    /** Whoever ends an urgency ends this user's own too. */
    public void setUrgency(Urgency next, String byUserId) {
        if (urgency.exceeds(next) && ownUrgency == urgency) {
            ownUrgency = Urgency.NORMAL;
        }
        if (next != urgency) {
            urgency = next;
            tell(Kind.URGENCY, Labels.of(next), SipUris.name(byUserId));
        }
    }

    /** The urgency that this line's packets are marked with: the call's, or the user's own if that is higher. */
    public Urgency highestUrgency() {
        return ownUrgency.exceeds(urgency) ? ownUrgency : urgency;
    }

    /** What this user has declared and not cancelled. Their calls have it until then. */
    public Urgency ownUrgency() {
        return ownUrgency;
    }

    public void setOwnUrgency(Urgency declared) {
        ownUrgency = declared;
    }

    public boolean wantsAffiliation() {
        return wantsAffiliation;
    }

    public void setWantsAffiliation(boolean wanted) {
        wantsAffiliation = wanted;
    }

    /** An alert, or the cancelling of one, that the server has yet to answer. */
    public Optional<Action> unsentAlert() {
        return Optional.ofNullable(unsentAlert);
    }

    public void setUnsentAlert(@Nullable Action alert) {
        unsentAlert = alert;
    }

    /** Hands a voice packet to the user's ear. */
    public void hear(RtpPacket packet, AudioFormat format) {
        if (behind != null) {
            behind.watcher().voice(packet, format, false);
        } else {
            lines.hear(this, packet, format);
        }
    }

    /** The user has sent a voice packet. */
    public void spoke(RtpPacket packet, AudioFormat format) {
        if (behind != null) {
            behind.watcher().voice(packet, format, true);
        }
    }

    /** The line that the user knows this one by. */
    Line front() {
        return behind == null ? this : behind.front();
    }

    void standBehind(Line front, Watcher watcher) {
        behind = new Behind(front, watcher);
    }

    private boolean remember(Action action) {
        switch (action.verb()) {
            case EMERGENCY -> ownUrgency = Urgency.EMERGENCY;
            case IMMINENT_PERIL -> ownUrgency = Collections.max(List.of(ownUrgency, Urgency.IMMINENT_PERIL));
            case ALERT, CANCEL_ALERT -> unsentAlert = action;
            case AFFILIATE, DEAFFILIATE -> wantsAffiliation = action.verb() == Action.Verb.AFFILIATE;
            case DOWNGRADE -> {
                ownUrgency = Urgency.NORMAL;
                return false;
            }
            default -> {
                return false;
            }
        }
        return true;
    }
}

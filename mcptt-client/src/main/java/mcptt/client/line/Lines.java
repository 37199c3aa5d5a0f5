package mcptt.client.line;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import mcptt.client.line.Line.Status;
import mcptt.client.line.Notice.Kind;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.UserProfile;
import mcptt.client.profile.UserProfile.Preference;
import mcptt.client.voice.Ear;
import mcptt.core.call.CallType;
import mcptt.core.call.Labels;
import mcptt.core.machine.Context;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sip.SipUris;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Trace;
import org.jspecify.annotations.Nullable;

/** A user's lines, of which one is selected. */
public final class Lines {
    private final Trace trace;
    private final Consumer<Notice> listener;
    private final Ear ear;
    private final boolean alwaysPlays;
    private final List<Line> all = new ArrayList<>();
    private @Nullable Line selectedGroup;
    private boolean plays;
    private @Nullable Line selectedPrivate;

    public Lines(Context context, UserProfile user, Consumer<Notice> listener) {
        this.trace = context.trace();
        this.listener = listener;
        this.ear = new Ear(context);
        this.alwaysPlays = user.prefers(Preference.PLAY_VOICE);
    }

    /** Has voice played for now, even if the user's profile does not ask for that. */
    public void setPlaying(boolean playing) {
        plays = playing;
    }

    public List<Line> all() {
        return List.copyOf(all);
    }

    /** The first group is selected to begin with. */
    public Line add(GroupProfile group) {
        Line line = new Line(this, Optional.of(group), List.of(group.id()), trace);
        all.add(line);
        selectedGroup = requireNonNullElse(selectedGroup, line);
        return line;
    }

    /** Adds a line that serves another. Its presses are not the user's, and it tells them nothing. */
    public Line addBehind(Line front, GroupProfile group, Line.Watcher watcher) {
        Line line = new Line(this, Optional.of(group), List.of(group.id()), Trace.NONE);
        line.standBehind(front, watcher);
        all.add(line);
        return line;
    }

    public Optional<Line> named(String groupName) {
        return all.stream()
                .filter(line -> line.isGroup() && line.name().equals(groupName))
                .findFirst();
    }

    /** The line of a group. One that the user has not listed gets a line when it first comes up. */
    public Line ofGroup(String id) {
        return all.stream()
                .filter(line -> line.isGroup() && line.ids().contains(id))
                .filter(line -> !(line.group().orElseThrow() instanceof GroupProfile.Auto))
                .findFirst()
                .orElseGet(() -> add(new GroupProfile.OnNetwork(SipUris.name(id), id, CallType.PREARRANGED)));
    }

    public Optional<Line> privateWith(List<String> userIds) {
        return latest(line -> !line.isGroup() && line.ids().equals(userIds));
    }

    public Line addPrivate(List<String> userIds) {
        Line line = new Line(this, Optional.empty(), userIds, trace);
        all.add(line);
        return line;
    }

    public Optional<Line> ringing() {
        return latest(line -> line.status() == Status.RINGING).map(Line::front);
    }

    public Optional<Line> selected() {
        return Optional.ofNullable(selectedPrivate != null ? selectedPrivate : selectedGroup);
    }

    public Optional<Line> selectedGroup() {
        return Optional.ofNullable(selectedGroup);
    }

    public void select(Line line) {
        Optional<Line> before = selected();
        selectedPrivate = line.isGroup() ? null : line;
        selectedGroup = line.isGroup() ? line : selectedGroup;
        if (!before.equals(selected())) {
            line.tell(Kind.SELECTED);
        }
    }

    /** Tells the user of something that concerns no one line. */
    public void tell(Kind kind, Object... values) {
        tell(new Notice(kind, "", List.of(values)));
    }

    void tell(Notice notice) {
        trace.told(notice.call(), Labels.of(notice.kind()), notice.sentence());
        listener.accept(notice);
    }

    /** A private call's line goes when it has no call. */
    public void dropIfOver(Line line) {
        if (line.isGroup() || line.status() != Status.IDLE) {
            return;
        }
        line.button().settle(AccessResult.FAILED);
        line.wireTo(null);
        all.remove(line);
        if (line.equals(selectedPrivate)) {
            selectedPrivate = null;
            selectedGroup().ifPresent(group -> group.tell(Kind.SELECTED));
        }
    }

    /** The more urgent call is heard above the less, and then the selected one above the others. */
    void hear(Line line, RtpPacket packet, AudioFormat format) {
        trace.frameHeard(packet.ssrc(), packet.sequence());
        if (alwaysPlays || plays) {
            ear.hear(packet, format, 2 * line.urgency().ordinal() + (selected().equals(Optional.of(line)) ? 1 : 0));
        }
    }

    private Optional<Line> latest(Predicate<Line> which) {
        return all.stream().filter(which).reduce((earlier, later) -> later);
    }
}

package mcptt.client.fallback;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mcptt.client.line.Action;
import mcptt.client.line.Line;
import mcptt.client.line.Notice;
import mcptt.client.line.Notice.Kind;
import mcptt.client.voice.CarriedSpeech;
import mcptt.core.call.Urgency;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.AmrWbPayload;
import mcptt.core.rtp.RtpPacket;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Joins a group's call on the network to its call on the sidelink. While somebody talks in one, the bridge holds the
 * floor of the other and passes the voice on. The server has the last word: when it grants its floor to another, the
 * bridge pre-empts whoever talks on the sidelink, unless they have declared an urgency.
 */
final class Bridge {
    /** The notices that answer a press. */
    static final Set<Kind> OUTCOMES =
            Set.of(Kind.GRANTED, Kind.QUEUED, Kind.DENIED, Kind.REVOKED, Kind.FAILED, Kind.REFUSED, Kind.TIME_WARNING);

    /** Just below that of an imminent peril. */
    private static final int PRE_EMPTING_PRIORITY = 253;

    /** In case the talker's release is lost. */
    private static final Duration SILENCE = Duration.ofSeconds(1);

    private record Carrying(Line into, CarriedSpeech speech) {}

    private final Clock clock;
    private final Line network;
    private final Line direct;
    private final Presence presence;
    private final Runnable onFreed;
    private final Runnable oustUser;
    private final Timer silence;
    private final Map<Line, String> talkers = new HashMap<>();

    /** The lines whose floor was refused. It is not asked for again until somebody's talk begins or ends. */
    private final Set<Line> refused = new HashSet<>();

    private @Nullable Carrying carrying;
    private boolean on;

    Bridge(Clock clock, Line network, Line direct, Presence presence, Runnable onFreed, Runnable oustUser) {
        this.clock = clock;
        this.network = network;
        this.direct = direct;
        this.presence = presence;
        this.onFreed = onFreed;
        this.oustUser = oustUser;
        this.silence = clock.timer(this::finish);
    }

    void setOn(boolean isOn) {
        on = isOn;
        direct.setLeastPriority(isOn ? PRE_EMPTING_PRIORITY : 0);
        refused.clear();
        if (isOn) {
            List.of(network, direct).forEach(this::mirrorUrgency);
        } else {
            finish();
        }
    }

    /** Whether a line's button is down for somebody else's voice. */
    boolean holds(Line line) {
        return carrying != null && carrying.into() == line;
    }

    void yieldTo(Line line) {
        if (holds(line)) {
            stop();
            refused.add(line);
        }
    }

    /** Voice that a line has heard, or that the user has sent on it. */
    void voice(Line from, RtpPacket packet, AudioFormat format) {
        if (on && !holds(from)) {
            try {
                CarriedSpeech.Piece piece = new CarriedSpeech.Piece(
                        packet.ssrc(),
                        packet.sequence(),
                        packet.timestamp(),
                        AmrWbPayload.unpack(packet, format.octetAligned()));
                clock.execute(() -> carry(from, piece));
            } catch (MalformedException e) {
                // What cannot be played cannot be passed on either.
            }
        }
    }

    void told(Line line, Notice notice) {
        switch (notice.kind()) {
            case TALKING, IDLE, CALL_ENDED -> {
                talkers.compute(
                        line,
                        (unused, before) -> notice.kind() == Kind.TALKING
                                ? notice.sentence().replaceFirst(".*: ", "")
                                : null);
                refused.remove(otherThan(line));
                if (notice.kind() != Kind.TALKING) {
                    refused.remove(line);
                    finishIfFrom(line);
                }
            }
            case DENIED, REVOKED, FAILED, REFUSED -> yieldTo(line);
            case QUEUED -> {
                if (line == network && network.ownUrgency() == Urgency.NORMAL) {
                    yieldTo(line);
                }
            }
            case GRANTED -> talkers.remove(line);
            case URGENCY -> mirrorUrgency(line);
            default -> {}
        }
    }

    private void carry(Line from, CarriedSpeech.Piece piece) {
        Line into = otherThan(from);
        if (on && carrying == null && !refused.contains(into) && isNeeded(from)) {
            if (into == network && direct.urgency() != Urgency.NORMAL && refused.contains(direct)) {
                oustUser.run();
            }
            if (!into.button().isDown()) {
                carrying = new Carrying(into, new CarriedSpeech(from.talker()));
                into.button().press(carrying.speech());
            }
        }
        if (carrying != null && carrying.into() == into) {
            carrying.speech().add(piece);
            silence.start(SILENCE);
        }
    }

    /** What another bridge has brought to the sidelink is on the network, and what it takes from there may be here. */
    private boolean isNeeded(Line from) {
        return !presence.isOtherBridge(talkers.getOrDefault(from, ""))
                || (from == network && !talkers.containsKey(direct));
    }

    /** The bridge declares in one call what has been declared in the other, and ends only what it has declared. */
    private void mirrorUrgency(Line changed) {
        Line other = otherThan(changed);
        if (on && changed.urgency().exceeds(other.highestUrgency())) {
            other.perform(Action.declaring(changed.urgency()));
        } else if (on
                && other.ownUrgency().exceeds(changed.highestUrgency())
                && other.urgency() == other.ownUrgency()) {
            other.perform(Action.of(Action.Verb.DOWNGRADE));
        }
    }

    private void finishIfFrom(Line line) {
        if (holds(otherThan(line))) {
            finish();
        }
    }

    private void finish() {
        stop();
        onFreed.run();
    }

    private void stop() {
        Carrying over = carrying;
        carrying = null;
        silence.stop();
        if (over != null) {
            over.into().button().release();
        }
    }

    private Line otherThan(Line line) {
        return line == network ? direct : network;
    }
}

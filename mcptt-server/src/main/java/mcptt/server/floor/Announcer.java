package mcptt.server.floor;

import static mcptt.core.floor.FloorMessageType.FLOOR_GRANTED;
import static mcptt.core.floor.FloorMessageType.FLOOR_IDLE;
import static mcptt.core.floor.FloorMessageType.FLOOR_RELEASE_MULTI_TALKER;
import static mcptt.core.floor.FloorMessageType.FLOOR_TAKEN;
import static mcptt.core.floor.FloorMessageType.QUEUED_FLOOR_REQUESTS;

import java.util.List;
import mcptt.core.call.Urgency;
import mcptt.core.floor.Field;
import mcptt.core.floor.FloorIndicator;
import mcptt.core.floor.FloorMessage;
import mcptt.core.floor.FloorMessageType;
import mcptt.server.config.FloorRules;

/** Writes a call's floor messages, TS 24.380 8.2. */
final class Announcer {
    private final FloorRules rules;
    private final boolean broadcast;
    private final int ssrc;
    private Urgency urgency = Urgency.NORMAL;
    private int sequenceNumber;

    Announcer(FloorRules rules, boolean broadcast, int ssrc) {
        this.rules = rules;
        this.broadcast = broadcast;
        this.ssrc = ssrc;
    }

    void setUrgency(Urgency newUrgency) {
        urgency = newUrgency;
    }

    FloorMessage message(FloorMessageType type) {
        return message(type, false);
    }

    FloorMessage granted(Burst burst) {
        return message(FLOOR_GRANTED, burst.overriding)
                .with(Field.DURATION, (int) Math.min(0xFFFF, burst.limit().toSeconds()))
                .with(Field.PRIORITY, burst.rank & 0xFF);
    }

    /** Makes the next Floor Idle, or the next Floor Taken, which names the latest talker. */
    FloorMessage status(List<Burst> bursts) {
        if (bursts.isEmpty()) {
            return numbered(message(FLOOR_IDLE));
        }
        Burst latest = bursts.get(bursts.size() - 1);
        FloorMessage named = numbered(message(FLOOR_TAKEN, latest.overriding)
                .with(Field.GRANTED_PARTY, latest.talker.member().id()));
        FloorMessage taken = latest.talker
                .originator()
                .map(id -> named.with(Field.FUNCTIONAL_ALIAS, id))
                .orElse(named);
        return rules.maxTalkers() > 1
                ? taken.with(
                        Field.GRANTED_USERS,
                        bursts.stream().map(burst -> burst.talker.member().id()).toList())
                : taken;
    }

    /** Says that one talker has stopped while another goes on. */
    FloorMessage ended(Burst burst) {
        return burst.overriding
                ? numbered(message(FLOOR_IDLE, true))
                : message(FLOOR_RELEASE_MULTI_TALKER)
                        .with(Field.USER_ID, burst.talker.member().id());
    }

    FloorMessage acknowledgement(FloorMessage received) {
        return received.acknowledgement(ssrc, Field.FROM_CONTROLLING_FUNCTION);
    }

    FloorMessage aboutQueuedRequests(int purpose) {
        return FloorMessage.of(QUEUED_FLOOR_REQUESTS, ssrc).with(Field.QUEUED_REQUESTS_PURPOSE, purpose);
    }

    private FloorMessage message(FloorMessageType type, boolean dualFloor) {
        int indicator = FloorIndicator.of(urgency, broadcast, rules.queueing())
                | (dualFloor ? FloorIndicator.DUAL_FLOOR : 0)
                | (rules.maxTalkers() > 1 ? FloorIndicator.MULTI_TALKER : 0);
        FloorMessage message = FloorMessage.of(type, ssrc).with(Field.FLOOR_INDICATOR, indicator);
        return rules.acknowledgements() ? message.askingForAck() : message;
    }

    private FloorMessage numbered(FloorMessage status) {
        sequenceNumber = (sequenceNumber + 1) & 0xFFFF;
        return status.with(Field.SEQUENCE_NUMBER, sequenceNumber);
    }
}

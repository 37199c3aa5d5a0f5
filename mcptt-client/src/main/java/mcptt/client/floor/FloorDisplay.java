package mcptt.client.floor;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.client.line.Line;
import mcptt.client.line.Notice.Kind;
import mcptt.core.floor.Field;
import mcptt.core.floor.FieldValues.RejectCause;
import mcptt.core.floor.FloorIndicator;
import mcptt.core.floor.FloorMessage;
import mcptt.core.sip.SipUris;
import org.jspecify.annotations.Nullable;

/** Tells the user what floor messages mean: who is talking, and why they may not. */
final class FloorDisplay {
    static final String UNKNOWN_USER = "sip:someone";

    private static final Map<Integer, String> DENIALS = Map.of(
            1,
            "another user has the floor",
            2,
            "server error",
            3,
            "nobody else is in the call",
            4,
            "try again later",
            5,
            "you may only listen",
            6,
            "no resources",
            7,
            "the queue is full");
    private static final Map<Integer, String> REVOCATIONS = Map.of(
            1,
            "nobody else is in the call",
            2,
            "you talked too long",
            3,
            "you had no permission",
            4,
            "pre-empted",
            6,
            "no resources",
            7,
            "revoked by another user");
    private static final Map<Integer, String> RESULTS = Map.of(
            Field.ALL_REMOVED,
            "cleared",
            Field.NOT_AUTHORISED,
            "not authorised",
            Field.QUEUE_EMPTY,
            "empty",
            Field.NO_SUCH_REQUEST,
            "no such request",
            Field.SOME_REMOVED,
            "partly cleared");
    private static final RejectCause OTHER = new RejectCause(255, "");

    private final Line line;
    private @Nullable List<String> talkers;
    private int sequenceNumber = -1;
    private int position;

    FloorDisplay(Line line) {
        this.line = line;
    }

    /** Follows Floor Taken, Floor Idle and Floor Release Multi Talker. One that has been overtaken is left out. */
    void follow(FloorMessage message) {
        int number = message.get(Field.SEQUENCE_NUMBER).orElse(sequenceNumber);
        if (sequenceNumber >= 0 && (short) (number - sequenceNumber) < 0) {
            return;
        }
        sequenceNumber = number;
        List<String> before = requireNonNullElse(talkers, List.of());
        boolean dual = FloorIndicator.isSet(FloorIndicator.DUAL_FLOOR, message);
        List<String> named = message.get(Field.GRANTED_USERS)
                .orElse(List.of(message.get(Field.GRANTED_PARTY).orElse(UNKNOWN_USER)));
        switch (message.type()) {
            case FLOOR_TAKEN ->
                show(
                        dual
                                ? Stream.concat(before.stream().limit(1), named.stream())
                                        .distinct()
                                        .toList()
                                : named);
            case FLOOR_IDLE -> show(dual ? before.stream().limit(1).toList() : List.of());
            default ->
                show(before.stream()
                        .filter(id -> !message.get(Field.USER_ID).equals(Optional.of(id)))
                        .toList());
        }
        showOriginator(message);
    }

    /** A bridge has the floor under its own ID, and gives that of whoever it carries as its functional alias. */
    void showOriginator(FloorMessage message) {
        message.get(Field.FUNCTIONAL_ALIAS).ifPresent(originator -> line.tell(Kind.BRIDGED, SipUris.name(originator)));
    }

    static FloorMessage namingOriginator(FloorMessage message, Line line) {
        String originator = line.button().speech().originator();
        return originator.isEmpty() ? message : message.with(Field.FUNCTIONAL_ALIAS, originator);
    }

    void show(List<String> userIds) {
        if (userIds.equals(talkers)) {
            return;
        }
        talkers = userIds;
        line.setTalker(userIds.stream()
                .filter(id -> !id.equals(UNKNOWN_USER))
                .findFirst()
                .orElse(""));
        position = 0;
        if (userIds.isEmpty()) {
            line.tell(Kind.IDLE);
        } else {
            line.tell(Kind.TALKING, userIds.stream().map(SipUris::name).toList());
        }
    }

    void granted(String ownId) {
        talkers = List.of(ownId);
        line.setTalker("");
        line.tell(Kind.GRANTED);
    }

    /** Off-network a repeated request is answered each time, and the user is told once. */
    void queued(int place) {
        if (place != position) {
            position = place;
            line.tell(Kind.QUEUED, place);
        }
    }

    void expectPosition() {
        position = 0;
    }

    void denied(FloorMessage deny) {
        explain(Kind.DENIED, deny.get(Field.REJECT_CAUSE).orElse(OTHER), DENIALS);
    }

    void revoked(FloorMessage revoke) {
        revoked(revoke.get(Field.REJECT_CAUSE).orElse(OTHER));
    }

    void revoked(RejectCause cause) {
        explain(Kind.REVOKED, cause, REVOCATIONS);
    }

    void queueCleared(FloorMessage result) {
        line.tell(
                Kind.QUEUE_CLEARED,
                RESULTS.getOrDefault(result.get(Field.RESPONSE_STATE).orElse(-1), "failed"));
    }

    private void explain(Kind kind, RejectCause cause, Map<Integer, String> meanings) {
        line.tell(
                kind,
                cause.code(),
                cause.phrase().isEmpty() ? meanings.getOrDefault(cause.code(), "other") : cause.phrase());
    }
}

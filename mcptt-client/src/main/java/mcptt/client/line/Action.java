package mcptt.client.line;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import mcptt.client.voice.Speech;
import mcptt.core.call.Commencement;
import mcptt.core.call.Urgency;

/**
 * Something that a user does, in a script or at a terminal. With neither a group nor users it is for the selected line.
 *
 * @param to the MCPTT IDs that a private call is with; several make it a first-to-answer call
 * @param direct whether a new private call is to be off-network
 * @param user the MCPTT ID of another whose turn, request or alert is meant
 */
public record Action(
        Verb verb,
        Optional<String> group,
        List<String> to,
        boolean direct,
        Optional<String> user,
        Commencement commencement,
        boolean floorControl,
        Speech speech) {
    public enum Verb {
        PRESS("Asks for the floor, and starts or joins the call if need be."),
        RELEASE("Lets go of the button."),
        CALL("Starts, joins or rejoins a call without asking for the floor, and selects it."),
        BROADCAST("Starts a broadcast in a group and asks for the floor."),
        ANSWER("Answers the call that rings, and selects it."),
        DECLINE("Declines the call that rings."),
        LEAVE("Leaves a call, or gives up calling."),
        SELECT("Chooses the call that later actions are for, and that is heard above the others."),
        EMERGENCY("Starts an emergency call, or upgrades the call."),
        IMMINENT_PERIL("Starts an imminent peril group call, or upgrades the call."),
        DOWNGRADE("Cancels the emergency or the imminent peril."),
        ALERT("Sends a group an emergency alert with the user's location."),
        CANCEL_ALERT("Cancels one's own alert or, as a dispatcher, another user's."),
        AFFILIATE("Affiliates to a group."),
        DEAFFILIATE("Gives up a group."),
        PARTICIPANTS("Follows who is in the call."),
        POSITION("Asks for one's place in the queue."),
        ACCEPT("Takes a floor that was granted from the queue, with confirm-grant."),
        CLEAR_QUEUE("As a dispatcher, cancels one user's queued request or all."),
        REVOKE("As a dispatcher, takes the floor from a user."),
        MUTE("Asks the server to stop sending the call's voice."),
        UNMUTE("Asks for the call's voice again.");

        private final String meaning;

        Verb(String meaning) {
            this.meaning = meaning;
        }

        public String meaning() {
            return meaning;
        }

        public boolean isForGroupsOnly() {
            return Set.of(BROADCAST, IMMINENT_PERIL, ALERT, CANCEL_ALERT, AFFILIATE, DEAFFILIATE)
                    .contains(this);
        }

        public boolean canStartCall() {
            return Set.of(PRESS, CALL, EMERGENCY).contains(this);
        }

        public boolean canSpeak() {
            return this == PRESS || this == BROADCAST;
        }

        public boolean canConcernUser() {
            return Set.of(CANCEL_ALERT, CLEAR_QUEUE, REVOKE).contains(this);
        }
    }

    /** An action for the selected line, with nothing more to it. */
    public static Action of(Verb verb) {
        return new Action(
                verb, Optional.empty(), List.of(), false, Optional.empty(), Commencement.AUTOMATIC, true, Speech.BLANK);
    }

    public static Action declaring(Urgency urgency) {
        return of(urgency == Urgency.EMERGENCY ? Verb.EMERGENCY : Verb.IMMINENT_PERIL);
    }

    public Action saying(Speech words) {
        return new Action(verb, group, to, direct, user, commencement, floorControl, words);
    }
}

package mcptt.conformance.cases;

import java.util.List;

/**
 * A test case.
 *
 * @param id its number in TS 36.579, or a name of ours
 * @param settings how the tested client must be set, as {@code key=value} of the terminal radio
 * @param manual the SIP methods that the simulator leaves for the steps to answer
 * @param lacking the feature without which the case is not implemented, or the empty string
 * @param purposes what each purpose shows, from number 1
 */
public record TestCase(
        String id,
        String title,
        Side side,
        List<String> settings,
        List<String> manual,
        String lacking,
        List<String> purposes,
        List<Step> steps) {

    /** What is tested. The simulator plays the other side. */
    public enum Side {
        CLIENT,
        OFF_NETWORK_CLIENT,
        SERVER
    }

    /** Whether a user's choice means this case: its ID, or the start of it up to a dot or a hyphen. */
    public boolean isNamedBy(String choice) {
        return id.equals(choice) || id.startsWith(choice + ".") || id.startsWith(choice + "-");
    }
}

package mcptt.core.call;

import java.util.Locale;
import mcptt.core.sip.Contents;
import mcptt.core.sip.Enclosures;

/** Whether the called user is asked before a call begins, RFC 5373. */
public enum Commencement {
    /** The call begins at once, unless the called user has chosen to be asked. */
    AUTOMATIC,
    MANUAL,
    /** The call begins at once, whatever the called user has chosen. */
    FORCED;

    static Commencement in(Contents request) {
        if (says(request, "Priv-Answer-Mode", "auto")) {
            return FORCED;
        }
        return says(request, "Priv-Answer-Mode", "manual") || says(request, "Answer-Mode", "manual")
                ? MANUAL
                : AUTOMATIC;
    }

    Enclosures header(CallType type) {
        boolean privileged = this == FORCED || type == CallType.FIRST_TO_ANSWER;
        return Enclosures.NONE.with(
                privileged ? "Priv-Answer-Mode" : "Answer-Mode", this == MANUAL ? "Manual" : "Auto");
    }

    private static boolean says(Contents request, String header, String mode) {
        return request.header(header).orElse("").toLowerCase(Locale.ROOT).startsWith(mode);
    }
}

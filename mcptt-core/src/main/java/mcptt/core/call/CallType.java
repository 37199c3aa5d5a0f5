package mcptt.core.call;

import java.util.Optional;
import java.util.stream.Stream;

/** The kinds of call, as mcptt-info and MCPC name them. */
public enum CallType {
    PREARRANGED(3),
    CHAT(4),
    PRIVATE(1),
    FIRST_TO_ANSWER(1);

    private final int mcpcCode;

    CallType(int mcpcCode) {
        this.mcpcCode = mcpcCode;
    }

    public static Optional<CallType> ofMcpcCode(int code) {
        return Stream.of(values()).filter(type -> type.mcpcCode == code).findFirst();
    }

    static Optional<CallType> labelled(String label) {
        return Stream.of(values())
                .filter(type -> type.label().equalsIgnoreCase(label))
                .findFirst();
    }

    /** The value of session-type. */
    public String label() {
        return Labels.of(this);
    }

    public int mcpcCode() {
        return mcpcCode;
    }

    public boolean isGroup() {
        return this == PREARRANGED || this == CHAT;
    }
}

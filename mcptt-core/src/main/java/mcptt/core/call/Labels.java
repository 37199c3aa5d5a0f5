package mcptt.core.call;

import java.util.Locale;

/** Names constants as files and users do: {@code FIRST_TO_ANSWER} is {@code first-to-answer}. */
public final class Labels {
    private Labels() {}

    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}

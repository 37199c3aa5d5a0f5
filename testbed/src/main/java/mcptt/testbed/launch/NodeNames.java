package mcptt.testbed.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/** Names on a command line. A JVM in the C locale, as in most containers, loses what is not ASCII there. */
public final class NodeNames {
    private NodeNames() {}

    static String toArgument(String name) {
        return URLEncoder.encode(name, UTF_8);
    }

    /** Takes a name as it is, or percent-encoded. No name holds a percent or a plus sign, so the two cannot be confused. */
    public static String fromArgument(String argument) {
        return argument.matches("([^%]|%\\p{XDigit}{2})*+") ? URLDecoder.decode(argument, UTF_8) : argument;
    }
}

package mcptt.core.sip;

import java.util.List;

/** The headers by which TS 24.379 marks a request as MCPTT. */
public final class McpttHeaders {
    public static final String SERVICE = "urn:urn-7:3gpp-service.ims.icsi.mcptt";

    private static final String MCPTT_TAG = "+g.3gpp.mcptt";
    private static final String SERVICE_TAG = "+g.3gpp.icsi-ref=\"" + SERVICE.replace(":", "%3A") + "\"";

    /** The values of Accept-Contact in an INVITE. */
    public static final List<String> ACCEPT_CONTACT =
            List.of("*;" + MCPTT_TAG + ";require;explicit", "*;" + SERVICE_TAG + ";require;explicit");

    private McpttHeaders() {}

    public static String contact(String uri) {
        return "<" + uri + ">;" + MCPTT_TAG + ";" + SERVICE_TAG;
    }

    /** The Contact of a controlling function, whose URI is the session identity. */
    public static String focusContact(String sessionIdentity) {
        return contact(sessionIdentity) + ";isfocus";
    }

    public static boolean isFocus(String contact) {
        return contact.endsWith(";isfocus");
    }
}

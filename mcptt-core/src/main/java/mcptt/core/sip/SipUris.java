package mcptt.core.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Locale;

/** SIP URIs as identities. */
public final class SipUris {
    private SipUris() {}

    /** Makes the URI of a user or group with any name. */
    public static String of(String name, String domain) {
        return "sip:" + URLEncoder.encode(name, UTF_8).replace("+", "%20") + "@" + domain;
    }

    /** Takes a URI as it is, and makes one of a plain name. */
    public static String resolve(String nameOrUri, String domain) {
        return canonical(nameOrUri.matches("(?i)(sips?|tel):.+") ? nameOrUri : of(nameOrUri, domain));
    }

    /** The user part, still escaped. */
    public static String user(String uri) {
        return uri.substring(uri.indexOf(':') + 1).split("@", 2)[0];
    }

    /** What a person calls an identity: its user part, unescaped. */
    public static String name(String uri) {
        String user = user(uri);
        return user.contains("%") && user.matches("([^%]|%\\p{XDigit}{2})*+")
                ? URLDecoder.decode(user.replace("+", "%2B"), UTF_8)
                : user;
    }

    /** The form in which identities are compared: no parameters, and only the user part keeps its case (RFC 3261 10.3). */
    public static String canonical(String uri) {
        int scheme = uri.indexOf(':') + 1;
        int host = Math.max(scheme, uri.indexOf('@') + 1);
        return uri.substring(0, scheme).toLowerCase(Locale.ROOT)
                + uri.substring(scheme, host)
                + uri.substring(host).split(";", 2)[0].split("\\?", 2)[0].toLowerCase(Locale.ROOT);
    }
}

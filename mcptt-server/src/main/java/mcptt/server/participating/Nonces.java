package mcptt.server.participating;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.regex.Pattern;
import mcptt.core.machine.Context;
import mcptt.core.mikey.Hashes;
import mcptt.core.net.ReplayWindow;
import mcptt.core.time.Clock;

/** Digest nonces. One holds its time and a MAC, so nothing is stored until it has been answered correctly. */
final class Nonces {
    private static final long LIFETIME_NANOS = 300 * Clock.SECOND;
    private static final int MOST_IN_USE = 200_000;
    private static final Pattern FORM = Pattern.compile("[0-9a-f]{48}");

    private final Context context;
    private final byte[] secret;
    private final LinkedHashMap<String, ReplayWindow> counts = new LinkedHashMap<>();
    /** No nonce from before this time counts, since its uses may have been forgotten. */
    private long validFrom = Long.MIN_VALUE;

    Nonces(Context context) {
        this.context = context;
        this.secret = (context.newToken() + context.newToken()).getBytes(US_ASCII);
    }

    String issue() {
        return sealed(HexFormat.of().toHexDigits(context.clock().nanos()) + context.newToken());
    }

    /** Returns whether a nonce is ours and fresh, and has not been used with this count. */
    boolean use(String nonce, long count) {
        validFrom = Math.max(validFrom, context.clock().nanos() - LIFETIME_NANOS);
        for (Iterator<String> oldest = counts.keySet().iterator(); oldest.hasNext(); oldest.remove()) {
            long issued = timeOf(oldest.next());
            if (issued >= validFrom && counts.size() < MOST_IN_USE) {
                break;
            }
            validFrom = Math.max(validFrom, issued + 1);
        }
        return FORM.matcher(nonce).matches()
                && MessageDigest.isEqual(
                        nonce.getBytes(US_ASCII), sealed(nonce.substring(0, 32)).getBytes(US_ASCII))
                && timeOf(nonce) >= validFrom
                && counts.computeIfAbsent(nonce, unused -> new ReplayWindow()).accept(count);
    }

    private String sealed(String stem) {
        return stem + HexFormat.of().formatHex(Hashes.hmac(secret, stem.getBytes(US_ASCII)), 0, 8);
    }

    private static long timeOf(String nonce) {
        return HexFormat.fromHexDigitsToLong(nonce, 0, 16);
    }
}

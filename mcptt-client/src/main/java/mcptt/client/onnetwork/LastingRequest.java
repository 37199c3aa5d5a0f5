package mcptt.client.onnetwork;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.SipMessage;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;

/**
 * A PUBLISH or a SUBSCRIBE that is meant to last. A server may grant less time than was asked, and then it is sent again
 * halfway through. One is out at a time, as RFC 3903 4 requires.
 */
final class LastingRequest {
    private static final Duration LAST_NOTIFY = Duration.ofSeconds(32);

    private final Clock clock;
    private final Dialog dialog;
    private final String method;
    private final Supplier<Enclosures> content;
    private final Consumer<SipMessage> onResponse;
    private final Timer refresh;
    private String entityTag = "";
    private boolean outstanding;
    private boolean outdated;
    private boolean withdrawn;

    /** The content may have an Expires of its own. */
    LastingRequest(
            Clock clock, Dialog dialog, String method, Supplier<Enclosures> content, Consumer<SipMessage> onResponse) {
        this.clock = clock;
        this.dialog = dialog;
        this.method = method;
        this.content = content;
        this.onResponse = onResponse;
        this.refresh = clock.timer(this::send);
    }

    void send() {
        outdated = outstanding;
        if (outstanding) {
            return;
        }
        outstanding = true;
        refresh.stop();
        Enclosures now = Account.marked(content.get());
        now = now.header("Expires").isPresent() ? now : now.with("Expires", withdrawn ? 0 : SipMessage.FOREVER_SECONDS);
        dialog.send(
                dialog.request(method).enclose(entityTag.isEmpty() ? now : now.with("SIP-If-Match", entityTag)),
                this::answered);
    }

    /** Asks for a lifetime of zero. The dialog stays for the last NOTIFY, or as long as that may take (RFC 6665 4.1.2.3). */
    void withdraw() {
        withdrawn = true;
        clock.after(LAST_NOTIFY, this::close);
        send();
    }

    void close() {
        refresh.stop();
        dialog.close();
    }

    private void answered(SipMessage response) {
        outstanding = false;
        boolean forgotten = response.status() == 412 && !entityTag.isEmpty();
        long seconds = response.isSuccess() ? response.expires().orElse(SipMessage.FOREVER_SECONDS) : 0;
        entityTag = seconds == 0 ? "" : response.header("SIP-ETag").orElse("");
        if (seconds > 0 && seconds < SipMessage.FOREVER_SECONDS) {
            refresh.start(Duration.ofSeconds(Math.max(1, seconds / 2)));
        }
        if (forgotten || (outdated && response.isSuccess())) {
            send();
        } else {
            onResponse.accept(response);
        }
    }
}

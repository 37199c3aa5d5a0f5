package mcptt.core.sip;

import java.util.function.Consumer;
import java.util.function.Supplier;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;

/** The serving end of one subscription, RFC 6665 4.2. */
public final class Notifier {
    private final Clock clock;
    private final String contact;
    private final String event;
    private final Supplier<BodyPart> state;
    private final Consumer<Notifier> onEnd;
    private final Dialog dialog;
    private final Timer expiry;
    private long expiresAtNanos;
    private boolean ended;

    /** Accepts a SUBSCRIBE. The owner then calls {@link #tell} for the first NOTIFY. */
    public Notifier(
            Clock clock,
            ServerTransaction subscribe,
            String contact,
            Supplier<BodyPart> state,
            Consumer<Notifier> onEnd) {
        this.clock = clock;
        this.contact = contact;
        this.event = subscribe.request().header("Event").orElse("");
        this.state = state;
        this.onEnd = onEnd;
        this.expiry = clock.timer(this::tell);
        this.dialog = subscribe.accept(response -> renew(subscribe, response));
        dialog.onRequest(this::resubscribe);
    }

    /** Sends the present state. */
    public void tell() {
        long nanosLeft = expiresAtNanos - clock.nanos();
        if (nanosLeft > 0) {
            send("active;expires=" + Math.max(1, nanosLeft / Clock.SECOND));
        } else {
            end("timeout");
        }
    }

    /** Sends the state a last time, with one of the reasons of RFC 6665 4.1.3. */
    public void end(String reason) {
        send("terminated;reason=" + reason);
        close();
    }

    /** Stops without telling the subscriber. */
    public void close() {
        if (!ended) {
            ended = true;
            expiry.stop();
            dialog.close();
            onEnd.accept(this);
        }
    }

    private void resubscribe(ServerTransaction request) {
        if (request.request().method().equals("SUBSCRIBE")) {
            request.answer(renew(request, request.response(200)));
            tell();
        } else {
            request.answer(405);
        }
    }

    private Draft renew(ServerTransaction subscribe, Draft response) {
        long seconds = subscribe.request().lifetimeSeconds();
        expiresAtNanos = clock.nanos() + seconds * Clock.SECOND;
        expiry.startAt(expiresAtNanos);
        return response.header("Contact", contact).header("Expires", seconds);
    }

    private void send(String subscriptionState) {
        if (ended) {
            return;
        }
        Draft notify = dialog.request("NOTIFY")
                .header("Contact", contact)
                .header("Event", event)
                .header("Subscription-State", subscriptionState)
                .body(state.get());
        dialog.send(notify, response -> {
            if (response.endsDialog()) { // 4.2.2
                close();
            }
        });
    }
}

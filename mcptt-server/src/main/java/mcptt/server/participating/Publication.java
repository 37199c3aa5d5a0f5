package mcptt.server.participating;

import java.time.Duration;
import java.util.Optional;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.time.Timer;

/** State that a client keeps on the server with PUBLISH, RFC 3903 clause 6: its entity tag and its lifetime. */
final class Publication {
    /** Reads the new state from a request, and returns what to do with it once the request has been answered. */
    @FunctionalInterface
    interface Reader {
        Runnable read(SipMessage request) throws MalformedException;
    }

    private final Context context;
    private final Runnable onWithdrawn;
    private final Timer expiry;
    private String entityTag = "";

    Publication(Context context, Runnable onWithdrawn) {
        this.context = context;
        this.onWithdrawn = onWithdrawn;
        this.expiry = context.clock().timer(this::withdraw);
    }

    void receive(ServerTransaction publish, String mediaType, Reader reader) throws MalformedException {
        SipMessage request = publish.request();
        Optional<String> condition = request.header("SIP-If-Match");
        if (condition.isPresent() && !condition.get().equals(entityTag)) {
            publish.answer(412);
            return;
        }
        long seconds = request.lifetimeSeconds();
        boolean onlyRefreshes = condition.isPresent() && request.body(mediaType).isEmpty();
        Runnable change = seconds == 0 ? this::withdraw : onlyRefreshes ? () -> {} : reader.read(request);
        entityTag = context.newToken();
        expiry.start(Duration.ofSeconds(seconds));
        publish.answer(publish.response(200).header("SIP-ETag", entityTag).header("Expires", seconds));
        change.run();
    }

    void withdraw() {
        expiry.stop();
        entityTag = "";
        onWithdrawn.run();
    }
}

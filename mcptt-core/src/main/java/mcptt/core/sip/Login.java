package mcptt.core.sip;

import java.util.Comparator;
import java.util.Optional;
import mcptt.core.machine.Context;
import org.jspecify.annotations.Nullable;

/** A user's password, and the last challenge. Each new request answers that, so that a call waits for none of its own. */
public final class Login {
    private final String user;
    private final String password;
    private @Nullable Digest challenge;
    private String header = "";
    private int uses;

    /** With an empty password, challenges go unanswered. */
    public Login(String user, String password) {
        this.user = user;
        this.password = password;
    }

    /** Takes the challenge in a response, and returns whether there is one to answer. */
    boolean learn(SipMessage response) {
        boolean byProxy = response.status() == 407;
        Optional<Digest> strongest = Digest.in(response, byProxy ? "Proxy-Authenticate" : "WWW-Authenticate").stream()
                .filter(unused -> !password.isEmpty() && (byProxy || response.status() == 401))
                .min(Comparator.comparingInt(each -> Digest.ALGORITHMS.indexOf(each.algorithm())));
        strongest.ifPresent(next -> {
            uses = challenge != null && challenge.get("nonce").equals(next.get("nonce")) ? uses : 0;
            challenge = next;
            header = byProxy ? "Proxy-Authorization" : "Authorization";
        });
        return strongest.isPresent();
    }

    Draft sign(Draft request, Context context) {
        return challenge == null
                ? request
                : request.duplicate()
                        .header(
                                header,
                                challenge.answer(
                                        user, password, request.method(), request.uri(), ++uses, context.newToken()));
    }
}

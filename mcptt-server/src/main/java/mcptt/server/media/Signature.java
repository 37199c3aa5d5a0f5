package mcptt.server.media;

import java.util.OptionalInt;
import mcptt.core.net.MalformedException;

/** The SSRC that one of a member's flows must have: the agreed one, or else the first that comes. */
final class Signature {
    private boolean known;
    private int ssrc;

    void expect(OptionalInt agreed) {
        known = agreed.isPresent();
        ssrc = agreed.orElse(0);
    }

    void require(int found) throws MalformedException {
        if (known && found != ssrc) {
            throw new MalformedException("stranger", "the packet has another SSRC than its member's");
        }
        known = true;
        ssrc = found;
    }
}

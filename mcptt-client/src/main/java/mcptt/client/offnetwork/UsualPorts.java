package mcptt.client.offnetwork;

import java.net.InetSocketAddress;
import java.util.OptionalInt;
import mcptt.client.floor.MediaPlane;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.Encryption;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;

/**
 * The ports that one kind of call usually has in a group. They stay open between calls, because voice follows an
 * announcement at once and its first frames would be gone before a socket could be opened.
 */
final class UsualPorts {
    private final Member member;
    private final InetSocketAddress audio;
    private final MediaPlane standing;

    UsualPorts(Member member, int portOffset) {
        this.member = member;
        this.audio = new InetSocketAddress(
                member.group().audio().getAddress(), member.group().audio().getPort() + portOffset);
        this.standing = open(describe(false));
        standing.outliveCalls();
    }

    void onUnexpectedVoice(Runnable action) {
        standing.onUnexpectedVoice(action);
    }

    /** The media of a call that this user starts. */
    SessionDescription describe(boolean queueing) {
        return SessionDescription.of(audio, AudioFormat.DEFAULT, FloorOptions.of(queueing, OptionalInt.empty()))
                .with(member.user().keyring().isPresent() ? Encryption.ON : Encryption.OFF);
    }

    /** The media for a call, which may have been announced on other ports. */
    MediaPlane join(SessionDescription session) {
        if (!session.audio().equals(audio)
                || !session.floor().equals(describe(false).floor())) {
            return open(session);
        }
        standing.connect(session);
        return standing;
    }

    private MediaPlane open(SessionDescription session) {
        return MediaPlane.multicast(
                member.context(),
                member.network(),
                member.user(),
                member.group().id(),
                session);
    }
}

package mcptt.client.onnetwork;

import java.util.function.Consumer;
import mcptt.client.floor.MediaPlane;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.SipMessage;
import mcptt.core.xml.McpttInfo;

/** The signalling and the media of one call, in a session of its own or in the pre-established one. */
interface Leg {
    /** The call's side of a leg. Once the leg has ended, been refused or been hung up, it hears no more. */
    interface Listener {
        void ringing();

        /** The server has accepted our call, with these floor options and this to say. */
        void answered(FloorOptions agreed, McpttInfo info);

        void refused(int status, String reason);

        /** The pre-established session is not to be had for our call after all. */
        void displaced();

        /** The server says that something about the call has changed. */
        void modified(McpttInfo info);

        void ended();
    }

    MediaPlane media();

    String sessionIdentity();

    boolean hasFloorControl();

    /** Sends a re-INVITE. */
    void modify(Enclosures content, Consumer<SipMessage> onResponse);

    /** Leaves the call, or gives up calling. */
    void hangUp();
}

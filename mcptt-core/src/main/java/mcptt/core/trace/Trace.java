package mcptt.core.trace;

import java.util.List;
import mcptt.core.rtp.VoiceFrame;

/** The reports of one node. Whoever takes them adds the node's name and the time on its clock. */
public interface Trace {
    Trace NONE = new Trace() {};

    /** What stands for the group in a private call. No group can have this name. */
    String PRIVATE = "(private)";

    /** A new machine has a handler for an event in a state. With {@link #handling}, this shows what has never run. */
    default void handles(String machine, String state, String event) {}

    default void handling(String machine, String state, String event) {}

    default void transition(String machine, String from, String to, String event) {}

    /** An application on an emulated network sent or received this IP packet. */
    default void packet(Direction direction, byte[] ipPacket) {}

    /** A message that is not IP crossed the radio link. */
    default void message(Direction direction, int bytes, String name) {}

    /** The node threw away something that it had received. */
    default void discarded(String reason) {}

    default void counted(Tally tally, int count) {}

    /** A row for the table of a topic. */
    default void noted(Topic topic, List<String> cells) {}

    default void pressed(String group) {}

    /** The last press in this group has its outcome. */
    default void settled(String group, AccessResult result) {}

    /** The client told its user something about a call. */
    default void told(String call, String event, String detail) {}

    /**
     * The user began to talk. The frames that follow are numbered on from this RTP sequence number.
     *
     * @param peer the other user of a private call, or the empty string
     */
    default void spurtStarted(String group, String peer, int ssrc, int firstSequence) {}

    /** From now on, what a bridge sends under its SSRC is another's voice, with so much added to its sequence numbers. */
    default void spurtBridged(int ssrc, int talkerSsrc, int sequenceOffset) {}

    default void frameSent(int ssrc) {}

    /** A voice packet arrived for the user. */
    default void frameHeard(int ssrc, int sequence) {}

    /** These frames are to sound together now. Only a client that plays voice says so. */
    default void played(List<VoiceFrame> frames) {}
}

package mcptt.core.trace;

/** The reports of one node. Whoever takes them adds the node's name and the time on its clock. */
public interface Trace {
    Trace NONE = new Trace() {};

    default void transition(String machine, String from, String to, String event) {}

    /** An application on an emulated network sent or received this IP packet. */
    default void packet(Direction direction, byte[] ipPacket) {}

    /** A message that is not IP crossed the radio link. */
    default void message(Direction direction, int bytes, String name) {}

    /** The node threw away something that it had received. */
    default void discarded(String reason) {}

    default void pressed(String group) {}

    /** The last press in this group has its outcome. */
    default void settled(String group, AccessResult result) {}

    /** The user began to talk. The frames that follow are numbered on from this RTP sequence number. */
    default void spurtStarted(String group, int ssrc, int firstSequence) {}

    default void frameSent(int ssrc) {}

    /** A voice frame was played to the user. */
    default void frameHeard(int ssrc, int sequence) {}
}

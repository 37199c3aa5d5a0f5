package mcptt.client.offnetwork;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import mcptt.client.line.Line;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.machine.Context;
import mcptt.core.machine.StandardTimer;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpCodec;
import mcptt.core.monp.MonpMessage;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.sdp.SessionDescription;

/** One user's place in one off-network group, as the group's machines need it. */
record Member(
        Context context,
        Network network,
        UserProfile user,
        GroupProfile.OffNetwork group,
        Line line,
        Consumer<MonpMessage> toGroup) {
    /** Calendar time as MONP has it. */
    long seconds() {
        return context.clock().wallTime().getEpochSecond();
    }

    /**
     * What is left of a limit that runs from a time in a message. A time that is in the future or longer ago than the
     * limit is from a wrong clock, and counts as now.
     */
    Duration leftOf(StandardTimer limit, long sinceSeconds) {
        Duration whole = context.timing().of(limit);
        Duration age = Duration.between(
                Instant.ofEpochSecond(sinceSeconds), context.clock().wallTime());
        return age.isNegative() || age.compareTo(whole.plusSeconds(1)) > 0 ? whole : whole.minus(age);
    }

    boolean answersManually() {
        return user.prefers(UserProfile.Preference.MANUAL_ANSWER);
    }

    void send(MonpMessage message) {
        toGroup.accept(message.with(Element.GROUP_ID, group.id()));
    }

    /** The media in a message, which must be on the group's address, each stream on a port of its own. */
    SessionDescription sessionIn(MonpMessage message) throws MalformedException {
        SessionDescription session = SessionDescription.parse(message.get(Element.SDP));
        InetSocketAddress control = new InetSocketAddress(group.audio().getAddress(), MonpCodec.PORT);
        Set<InetSocketAddress> ports =
                new HashSet<>(List.of(control, session.audio(), session.floor().orElse(control)));
        if (ports.size() != 3
                || !ports.stream().allMatch(port -> port.getAddress().equals(control.getAddress()))) {
            throw new MalformedException("the announced call cannot be joined");
        }
        return session;
    }
}

package mcptt.client.offnetwork;

import io.netty.buffer.ByteBuf;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mcptt.client.floor.MediaPlane;
import mcptt.client.line.Line;
import mcptt.client.line.Lines;
import mcptt.client.profile.DirectNetwork;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.call.Urgency;
import mcptt.core.machine.Context;
import mcptt.core.monp.Element;
import mcptt.core.monp.MonpCodec;
import mcptt.core.monp.MonpMessage;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Port;
import mcptt.core.net.Priority;

/** A client's life off the network: its groups, its private calls, and the port that their control messages use. */
public final class OffNetworkService implements PrivateCall.Host {
    private static final int MOST_PRIVATE_CALLS = 64;

    private final Context context;
    private final DirectNetwork direct;
    private final UserProfile user;
    private final Lines lines;
    private final Port port;
    private final Map<InetSocketAddress, OffNetworkGroup> groups = new LinkedHashMap<>();
    private final Map<String, PrivateCall> calls = new HashMap<>();
    private final Map<String, InetSocketAddress> heardFrom = new HashMap<>();

    public OffNetworkService(Context context, DirectNetwork direct, UserProfile user, Lines lines) {
        this.context = context;
        this.direct = direct;
        this.user = user;
        this.lines = lines;
        this.port = direct.network().open(MonpCodec.PORT, this::receive);
        for (Line line : lines.all()) {
            if (line.group().orElse(null) instanceof GroupProfile.OffNetwork profile) {
                OffNetworkGroup group =
                        new OffNetworkGroup(context, direct.network(), user, profile, line, this::receive);
                groups.put(group.address(), group);
                line.wireTo(group);
            }
        }
    }

    /** Gives the line of a private call that the user is about to make its call control. */
    public void serve(Line line) {
        if (!line.isGroup()
                && line.control().isEmpty()
                && line.ids().size() == 1
                && !line.ids().contains(user.id())) {
            callWith(line.ids().get(0)).serve(line);
        }
    }

    @Override
    public Line newLine(String peerId) {
        return lines.addPrivate(List.of(peerId));
    }

    @Override
    public MediaPlane newMedia() {
        return MediaPlane.unicast(context, direct.network(), user, Duration.ZERO);
    }

    /** A user whose address is not known is sought in the groups. Their answer shows where they are. */
    @Override
    public void send(String peerId, MonpMessage message) {
        Optional<InetSocketAddress> known = Optional.ofNullable(heardFrom.get(peerId))
                .or(() -> direct.addressOf()
                        .apply(peerId)
                        .map(address -> new InetSocketAddress(address, MonpCodec.PORT)));
        port.mark(lines.privateWith(List.of(peerId))
                .map(Line::highestUrgency)
                .orElse(Urgency.NORMAL)
                .raise(Priority.SIGNALLING));
        known.map(Set::of).orElse(groups.keySet()).forEach(to -> port.send(MonpCodec.encode(message), to));
    }

    @Override
    public void forget(String peerId) {
        calls.remove(peerId);
        heardFrom.remove(peerId);
    }

    private void receive(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        MonpMessage message = MonpCodec.decode(datagram);
        if (message.has(Element.GROUP_ID)) {
            for (OffNetworkGroup group : groups.values()) {
                group.receive(message);
            }
            return;
        }
        List<String> users = List.of(message.get(Element.CALLER), message.get(Element.CALLEE));
        String peerId = users.get(users.get(0).equals(user.id()) ? 1 : 0);
        if (users.contains(user.id())
                && !peerId.equals(user.id())
                && (calls.containsKey(peerId) || calls.size() < MOST_PRIVATE_CALLS)) {
            heardFrom.put(peerId, new InetSocketAddress(from.getAddress(), MonpCodec.PORT));
            PrivateCall call = callWith(peerId);
            call.receive(message);
            if (call.isUnused()) {
                forget(peerId);
            }
        }
    }

    private PrivateCall callWith(String peerId) {
        return calls.computeIfAbsent(peerId, id -> new PrivateCall(context, user, id, this));
    }
}

package mcptt.client.fallback;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import mcptt.client.profile.GroupProfile;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Network;
import mcptt.core.net.Port;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Timer;

/**
 * Chooses a split team's bridge. A member without the network says so every second, and names the lowest ID among those
 * that have lately offered. A covered member offers when nobody is named, and is the bridge while somebody names them.
 *
 * <pre>
 * WANT own-id [bridge-id]        OFFER own-id
 * </pre>
 */
public final class Presence {
    /** Above the ports of the group's call and its broadcast. */
    public static final int PORT_OFFSET = 8;

    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final Duration SOON = Duration.ofMillis(100);
    private static final Duration LEASE = Duration.ofMillis(3_500);

    private final Context context;
    private final String self;
    private final InetSocketAddress address;
    private final Port port;
    private final Runnable onRoleChanged;
    private final Timer nextWant;
    private final Timer nextOffer;
    private final Timer lease;
    private final SortedMap<String, Long> offers = new TreeMap<>();
    private final Map<String, Long> named = new HashMap<>();
    private boolean covered;

    Presence(Context context, Network sidelink, String self, GroupProfile.OffNetwork group, Runnable onRoleChanged) {
        this.context = context;
        this.self = self;
        this.address =
                new InetSocketAddress(group.audio().getAddress(), group.audio().getPort() + PORT_OFFSET);
        this.port = sidelink.join(address, this::receive);
        this.onRoleChanged = onRoleChanged;
        this.nextWant = context.clock().timer(this::want);
        this.nextOffer = context.clock().timer(() -> send("OFFER " + self));
        this.lease = context.clock().timer(onRoleChanged);
        nextWant.start(jittered(INTERVAL));
    }

    boolean isBridge() {
        return lease.isRunning();
    }

    /** Whether a user, by the name that notices give, is another bridge or has offered to be. */
    boolean isOtherBridge(String name) {
        forgetOld();
        return Stream.concat(offers.keySet().stream(), named.keySet().stream())
                .anyMatch(id -> !id.equals(self) && SipUris.name(id).equals(name));
    }

    void setCovered(boolean isCovered) {
        covered = isCovered;
        nextOffer.stop();
        if (covered) {
            nextWant.stop();
        } else {
            nextWant.start(jittered(SOON));
        }
        if (!covered && isBridge()) {
            lease.stop();
            onRoleChanged.run();
        }
    }

    private void want() {
        send(("WANT " + self + " " + choice()).strip());
        nextWant.start(jittered(INTERVAL));
    }

    private void receive(ByteBuf datagram, InetSocketAddress from) throws MalformedException {
        String[] words = datagram.toString(UTF_8).split(" ", -1);
        if (words.length == 2 && words[0].equals("OFFER")) {
            String before = choice();
            offers.put(words[1], context.clock().nanos());
            if (!covered && !before.equals(choice())) {
                nextWant.start(SOON);
            }
        } else if ((words.length == 2 || words.length == 3) && words[0].equals("WANT")) {
            offers.remove(words[1]);
            wanted(words.length == 3 ? words[2] : "");
        } else {
            throw new MalformedException("not a message about a bridge");
        }
    }

    private void wanted(String bridge) {
        forgetOld();
        named.put(bridge, context.clock().nanos());
        if (covered && (bridge.isEmpty() || bridge.equals(self)) && !nextOffer.isRunning()) {
            nextOffer.start(jittered(bridge.isEmpty() ? SOON : INTERVAL.dividedBy(2)));
        }
        if (covered && bridge.equals(self)) {
            boolean news = !isBridge();
            lease.start(LEASE);
            if (news) {
                onRoleChanged.run();
            }
        }
    }

    private String choice() {
        forgetOld();
        return offers.isEmpty() ? "" : offers.firstKey();
    }

    private void forgetOld() {
        Stream.of(offers, named)
                .forEach(ids ->
                        ids.values().removeIf(nanos -> nanos < context.clock().nanos() - LEASE.toNanos()));
    }

    private Duration jittered(Duration longest) {
        return Duration.ofNanos(context.random().nextLong(longest.toNanos() / 2, longest.toNanos()));
    }

    private void send(String text) {
        port.send(Unpooled.copiedBuffer(text, UTF_8), address);
    }
}

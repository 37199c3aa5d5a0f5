package mcptt.client.keys;

import io.netty.buffer.ByteBuf;
import java.util.HashMap;
import java.util.Map;
import mcptt.core.machine.Context;
import mcptt.core.mikey.IMessage;
import mcptt.core.mikey.KeyHolder;
import mcptt.core.mikey.TrafficKey;
import mcptt.core.mikey.TrafficKey.Purpose;
import mcptt.core.net.MalformedException;
import mcptt.core.rtp.Flow;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.srtp.Guard;
import mcptt.core.srtp.Srtp;
import mcptt.core.time.Clock;
import org.jspecify.annotations.Nullable;

/** The keys that one user holds and makes. */
public final class Keyring {
    /** A new key, and the message that gives it to the other side. */
    public record Offer(byte[] message, Guard guard) {}

    private final KeyHolder holder;
    private final String groupManager;
    private final Map<String, GroupKey> groups = new HashMap<>();

    /** Only the group manager's signature makes a group's key. */
    public Keyring(KeyHolder holder, String groupManager) {
        this.holder = holder;
        this.groupManager = groupManager;
    }

    /** Takes a group's key, unless it has that or a later one. The last key is still heard until the given time. */
    public void addGroupKey(byte[] bytes, long lastHeardUntil) throws MalformedException {
        IMessage message = IMessage.decode(bytes);
        GroupKey known = groups.get(message.subject());
        if (known == null || message.ntpSeconds() > known.ntpSeconds()) {
            Srtp next = Srtp.inGroup(holder.receive(message, groupManager, Purpose.GROUP), holder.uri());
            groups.put(
                    message.subject(),
                    new GroupKey(message.ntpSeconds(), next, known == null ? next : known.current(), lastHeardUntil));
        }
    }

    public boolean hasKeyOf(String groupId) {
        return groups.containsKey(groupId);
    }

    /** Protects with whatever key the group has at the time. */
    public Guard ofGroup(String groupId, Clock clock) {
        return new Guard() {
            @Override
            public @Nullable ByteBuf seal(Flow flow, ByteBuf packet) {
                GroupKey key = groups.get(groupId);
                return key == null ? null : key.current().seal(flow, packet);
            }

            @Override
            public ByteBuf open(Flow flow, ByteBuf packet) throws MalformedException {
                GroupKey key = groups.get(groupId);
                return (key == null ? KEYLESS : key.of(flow, packet, clock.nanos())).open(flow, packet);
            }
        };
    }

    public Offer offer(Purpose purpose, String toUri, Context context) {
        TrafficKey key = TrafficKey.fresh(purpose, context.secrets());
        return new Offer(
                holder.send(key, toUri, "", context.clock().wallTime(), context.secrets()), Srtp.between(key, true));
    }

    /** Takes the key of a private call from the other user's SDP. */
    public Guard accept(SessionDescription description, String fromUri) throws MalformedException {
        if (description.encryption().key().isEmpty()) {
            throw new MalformedException("the private call has no key");
        }
        return Srtp.between(
                holder.receive(IMessage.decode(description.encryption().keyMessage()), fromUri, Purpose.PRIVATE_CALL),
                false);
    }

    private record GroupKey(long ntpSeconds, Srtp current, Srtp last, long lastHeardUntil) {
        Guard of(Flow flow, ByteBuf packet, long now) {
            return now < lastHeardUntil && last.isKeyOf(flow, packet) ? last : current;
        }
    }
}

package mcptt.testbed.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import mcptt.core.driver.netty.RealTimeClock;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Receiver;
import mcptt.core.time.Timer;

/** Times a call's INVITEs. It holds them back until the last is in, or the work of answering the first would delay the rest. */
final class Invitations {
    private static final Duration LONGEST_HOLD = Duration.ofSeconds(2);
    private static final ByteBuf INVITE = Unpooled.wrappedBuffer("INVITE ".getBytes(UTF_8));

    private final RealTimeClock clock;
    private final Timer giveUp;
    private final Map<Receiver, Runnable> held = new LinkedHashMap<>();
    private int awaited;
    private long lastNanos;

    Invitations(RealTimeClock clock) {
        this.clock = clock;
        this.giveUp = clock.timer(this::letThrough);
    }

    void expect(int count) {
        awaited = count;
        giveUp.start(LONGEST_HOLD);
    }

    /** When the latest INVITE came. */
    long lastNanos() {
        return lastNanos;
    }

    Receiver before(Receiver sip) {
        return (message, from) -> {
            boolean invite = ByteBufUtil.equals(message, message.readerIndex(), INVITE, 0, INVITE.readableBytes());
            lastNanos = invite && !held.containsKey(sip) && giveUp.isRunning() ? clock.hostNanos() : lastNanos;
            if (!invite || awaited == 0) {
                sip.receive(message, from);
                return;
            }
            ByteBuf copy = Unpooled.copiedBuffer(message);
            held.put(sip, () -> deliver(sip, copy, from));
            if (held.size() == awaited) {
                letThrough();
            }
        };
    }

    /** If the hold has run out, its end stands for the INVITEs that had not come. */
    private void letThrough() {
        lastNanos = held.size() == awaited ? lastNanos : clock.nanos();
        awaited = 0;
        giveUp.stop();
        held.values().forEach(clock::execute);
        held.clear();
    }

    private static void deliver(Receiver sip, ByteBuf invite, InetSocketAddress from) {
        try {
            sip.receive(invite, from);
        } catch (MalformedException e) {
            // Its member stays out of the call, and that is reported.
        }
    }
}

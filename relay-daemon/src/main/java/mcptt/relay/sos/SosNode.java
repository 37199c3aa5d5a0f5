package mcptt.relay.sos;

import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.core.xml.Location;

/** One UE's part in an SOS protocol. It sends one message at a time, at the start of a tick. */
public abstract sealed class SosNode permits WaitingRelay, Finder {
    static final long NEVER = Long.MAX_VALUE;

    final Clock clock;
    final SosSettings settings;
    final Phone phone;
    final Seen seen;
    private final Phone.Outlets outlets;
    private final long tickNanos;
    private final Timer turn;
    private long idleFromTick;
    private int number;

    SosNode(Clock clock, Seed seed, SosSettings settings, Phone phone, Phone.Outlets outlets) {
        this.clock = clock;
        this.settings = settings;
        this.phone = phone;
        this.outlets = outlets;
        this.seen = new Seen(clock);
        this.tickNanos = settings.tick().toNanos();
        this.turn = clock.timer(() -> {
            takeTurn();
            reschedule();
        });
        this.number = seed.below(Sos.NUMBERS);
    }

    public static SosNode start(Clock clock, Seed seed, SosSettings settings, Phone phone, Phone.Outlets outlets) {
        SosNode node = switch (settings.protocol()) {
            case FIVE_G_SOS -> new FiveGSos(clock, seed, settings, phone, outlets);
            case M_HELP -> new MHelp(clock, seed, settings, phone, outlets);
            case GRADIENT -> new Gradient(clock, seed, settings, phone, outlets);
            case FINDER -> new Finder(clock, seed, settings, phone, outlets);
        };
        node.reschedule();
        return node;
    }

    /** The user calls for help. */
    public Sos call(String callerId, String groupId, Location place) {
        number = (number + 1) % Sos.NUMBERS;
        Sos sos = new Sos(phone.address(), number, 0, callerId, groupId, place);
        begin(sos);
        return sos;
    }

    /** Takes a message that has been decoded, and returns whether it holds a call that is new to this UE. */
    public abstract boolean hear(SosMessage message);

    /** The control channel says that a neighbour has begun to send a message. */
    public abstract void announced(SosMessage message);

    /** A cell has had this call. */
    public abstract void delivered(Sos sos);

    /** Starts to send one of this user's calls. */
    abstract void begin(Sos own);

    /** The tick from which there is something to do, or {@link #NEVER}. */
    abstract long dueTick();

    abstract void takeTurn();

    /** The tick that begins now, or else the next. */
    final long tick() {
        return Math.floorDiv(clock.nanos() + tickNanos - 1, tickNanos);
    }

    final void reschedule() {
        long due = dueTick();
        if (due == NEVER) {
            turn.stop();
        } else {
            turn.startAt(Math.max(Math.max(due, idleFromTick), tick()) * tickNanos);
        }
    }

    final boolean isSending() {
        return tick() < idleFromTick;
    }

    final void broadcast(SosMessage message) {
        idleFromTick = tick() + settings.transferTicks();
        outlets.broadcast(message);
    }

    final void uplink(Sos sos) {
        idleFromTick = tick() + settings.uplinkTicks();
        outlets.uplink(sos);
    }
}

package mcptt.relay.sos;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.relay.sos.SosMessage.Claim;
import org.jspecify.annotations.Nullable;

/**
 * Members hand calls to their cluster's head, and heads pass them in batches towards a cell. That outline is FINDER's;
 * the rest is ours. A cluster is a square, small enough for heads of squares side by side to hear each other. In each
 * epoch the UE with the most charge claims it first. Heads claim again when their hops to a cell change.
 */
final class Finder extends SosNode {
    private static final int EPOCH_TICKS = 600;
    private static final int ELECTION_TICKS = 60;
    private static final int RETRY_TICKS = 40;
    private static final int MOST_IN_BATCH = 16;
    private static final int NO_WAY = 32;
    private static final Comparator<Claim> BY_RIGHT = Comparator.comparingInt(Claim::epoch)
            .thenComparingDouble(Claim::charge)
            .thenComparingInt(Claim::sender);

    private static final class Carried {
        final Sos sos;
        long dueTick;
        int sends;
        int givenTo = -1;

        Carried(Sos sos) {
            this.sos = sos;
        }
    }

    private final Map<Long, Claim> heads = new HashMap<>();
    private final List<Carried> carried = new ArrayList<>();
    private final Set<Sos> owedReceipts = new LinkedHashSet<>();
    private final int electionDelay;
    private int decidedEpoch = -1;
    private @Nullable Claim own;
    private @Nullable Claim nearestToCell;

    Finder(Clock clock, Seed seed, SosSettings settings, Phone phone, Phone.Outlets outlets) {
        super(clock, seed, settings, phone, outlets);
        this.electionDelay = (int)
                (ELECTION_TICKS * (1 - phone.charge()) + 3 * seed.of("election").uniform());
    }

    @Override
    public boolean hear(SosMessage message) {
        boolean news = false;
        if (message instanceof Claim claim) {
            learn(claim);
        } else if (message instanceof SosMessage.Receipt receipt) {
            takenOn(receipt.sender(), receipt.calls());
        } else if (message instanceof SosMessage.Batch batch) {
            takenOn(batch.sender(), batch.calls());
            for (Sos sos : batch.to() == phone.address() ? batch.calls() : List.<Sos>of()) {
                if (!seen.contains(sos.key())) {
                    news = true;
                    begin(sos);
                } else if (carried.stream().noneMatch(each -> each.sos.key() == sos.key())) {
                    owedReceipts.add(sos);
                }
            }
        }
        reschedule();
        return news;
    }

    @Override
    public void announced(SosMessage message) {}

    @Override
    public void delivered(Sos sos) {
        carried.removeIf(each -> each.sos.call() == sos.call());
    }

    @Override
    void begin(Sos sos) {
        seen.add(sos.key());
        carried.add(new Carried(sos));
        reschedule();
    }

    @Override
    long dueTick() {
        long due = mustClaimAgain() || !owedReceipts.isEmpty()
                ? 0
                : (long) (decidedEpoch + 1) * EPOCH_TICKS + electionDelay;
        if (!carried.isEmpty() && (phone.isCovered() || nextHop().isPresent())) {
            due = Math.min(
                    due, carried.stream().mapToLong(each -> each.dueTick).min().orElseThrow());
        }
        return due;
    }

    @Override
    void takeTurn() {
        int epoch = (int) (tick() / EPOCH_TICKS);
        boolean election = tick() >= (long) (decidedEpoch + 1) * EPOCH_TICKS + electionDelay;
        if (election) {
            decidedEpoch = epoch;
            heads.values().removeIf(claim -> claim.epoch() < epoch - 1);
            findNearest();
            Claim head = heads.get(square());
            election = head == null || head.epoch() < epoch;
        }
        List<Carried> due = carried.stream()
                .filter(each -> each.dueTick <= tick())
                .limit(MOST_IN_BATCH)
                .toList();
        if (election || mustClaimAgain()) {
            own = new Claim(
                    phone.address(),
                    square(),
                    decidedEpoch,
                    own != null && !election ? own.charge() : (float) phone.charge(),
                    hops());
            learn(own);
            broadcast(own);
        } else if (!due.isEmpty() && phone.isCovered()) {
            Sos sos = due.get(0).sos;
            carried.remove(due.get(0));
            if (sos.source() != phone.address()) {
                owedReceipts.add(sos);
            }
            uplink(sos);
        } else if (!due.isEmpty() && nextHop().isPresent()) {
            passOn(due, nextHop().get().sender());
        } else if (!owedReceipts.isEmpty()) {
            broadcast(new SosMessage.Receipt(phone.address(), List.copyOf(owedReceipts)));
            owedReceipts.clear();
        }
    }

    private void passOn(List<Carried> batch, int head) {
        for (Carried each : batch) {
            each.givenTo = head;
            each.dueTick = tick() + RETRY_TICKS;
            each.sends++;
        }
        carried.removeIf(each -> each.sends > settings.resends());
        broadcast(new SosMessage.Batch(
                phone.address(), head, batch.stream().map(each -> each.sos).toList()));
    }

    /** Overhearing the head pass a call on is as good as its receipt. */
    private void takenOn(int head, List<Sos> calls) {
        carried.removeIf(each -> each.givenTo == head && calls.stream().anyMatch(sos -> sos.key() == each.sos.key()));
    }

    private void learn(Claim claim) {
        heads.merge(claim.square(), claim, (known, fresh) -> BY_RIGHT.compare(fresh, known) >= 0 ? fresh : known);
        findNearest();
    }

    private void findNearest() {
        nearestToCell = heads.values().stream()
                .filter(head -> head.sender() != phone.address() && head.hops() < NO_WAY)
                .min(Comparator.comparingInt(Claim::hops).thenComparingInt(Claim::sender))
                .orElse(null);
    }

    private Optional<Claim> nextHop() {
        return Optional.ofNullable(heads.get(square()))
                .filter(head -> head.sender() != phone.address() && head.hops() < NO_WAY)
                .or(() -> Optional.ofNullable(nearestToCell));
    }

    private boolean mustClaimAgain() {
        return own != null && own.hops() != hops() && own.equals(heads.get(own.square()));
    }

    private int hops() {
        return phone.isCovered() ? 0 : nearestToCell == null ? NO_WAY : nearestToCell.hops() + 1;
    }

    private long square() {
        double side = settings.rangeMetres() / Math.sqrt(5);
        double[] at = phone.position();
        return ((long) Math.floor(at[0] / side) << 32) + (long) Math.floor(at[1] / side);
    }
}

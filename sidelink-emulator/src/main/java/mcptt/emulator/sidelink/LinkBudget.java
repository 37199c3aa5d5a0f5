package mcptt.emulator.sidelink;

import io.netty.util.collection.LongObjectHashMap;
import java.util.List;
import mcptt.core.radio.Decibels;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.emulator.propagation.Antenna;
import mcptt.emulator.propagation.Fading;
import mcptt.emulator.propagation.Propagation;
import mcptt.emulator.propagation.Shadowing;
import mcptt.emulator.station.Ground;
import mcptt.emulator.station.Station;
import org.jspecify.annotations.Nullable;

/** The power that one UE receives from another, and the noise that it must beat. */
public final class LinkBudget {
    private static final double THERMAL_NOISE_PER_BLOCK_DBM = -174 + 52.55;

    /** A signal that is this far under the noise, with all its power in one resource block, is taken for none. */
    private static final double FAINTEST_DB = -15;

    /** One direction of a pair. Its mean holds for as long as both stay where they are. */
    private static final class Link {
        final Fading.Fades fades;

        @Nullable
        Antenna from;

        @Nullable
        Antenna to;

        double meanMilliwatts;
        long subframe = Long.MIN_VALUE;
        double fade;

        Link(Fading.Fades fades) {
            this.fades = fades;
        }
    }

    private final SidelinkSettings settings;
    private final Propagation propagation;
    private final Shadowing shadowing;
    private final Seed fadingSeed;
    private final Ground ground;
    private final LongObjectHashMap<Link> links = new LongObjectHashMap<>();
    private final double noiseMilliwatts;
    private final double diversityGain;

    public LinkBudget(
            SidelinkSettings settings, Propagation propagation, Shadowing shadowing, Seed fadingSeed, Ground ground) {
        this.settings = settings;
        this.propagation = propagation;
        this.shadowing = shadowing;
        this.fadingSeed = fadingSeed;
        this.ground = ground;
        this.noiseMilliwatts = Decibels.toLinear(THERMAL_NOISE_PER_BLOCK_DBM + settings.noiseFigureDb());
        this.diversityGain = Decibels.toLinear(settings.diversityGainDb());
    }

    /** The distance beyond which no UE is heard, not even as interference. */
    public static double horizonMetres(SidelinkSettings settings, Propagation propagation, List<Station> ues) {
        double powerDbm =
                ues.stream().mapToDouble(ue -> ue.handset().powerDbm()).max().orElse(0);
        double height =
                ues.stream().mapToDouble(ue -> ue.position().height()).max().orElse(1);
        double faintestDbm =
                THERMAL_NOISE_PER_BLOCK_DBM + settings.noiseFigureDb() - settings.diversityGainDb() + FAINTEST_DB;
        return propagation.horizonMetres(powerDbm - faintestDbm, height, settings.megahertz());
    }

    public double meanSnrDb(Station from, Station to) {
        return Decibels.of(sinr(from.isCutFrom(to) ? 0 : link(from, to).meanMilliwatts, 0));
    }

    /** The power received over all the resource blocks that the sender uses. */
    double milliwatts(Station from, Station to, long subframe) {
        if (from.isCutFrom(to) || !ground.areNear(from, to)) {
            return 0;
        }
        Link link = link(from, to);
        if (link.subframe != subframe) {
            long nanos = subframe * Clock.MILLISECOND;
            double metres = from.travelledMetres(nanos) + to.travelledMetres(nanos);
            link.subframe = subframe;
            link.fade = link.fades.factor(subframe, metres * settings.megahertz() / 299.792458);
        }
        return link.meanMilliwatts * link.fade;
    }

    /** The SINR in one resource block, from the powers in it. */
    double sinr(double signalMilliwatts, double interferenceMilliwatts) {
        return diversityGain * signalMilliwatts / (noiseMilliwatts + interferenceMilliwatts);
    }

    @SuppressWarnings("ReferenceEquality") // A station has a new antenna only when it has moved.
    private Link link(Station from, Station to) {
        // Multiplying by an odd number keeps the keys apart, and spreads them over the table.
        long key = (((long) from.address() << 32) | to.address()) * 0x9E3779B97F4A7C15L;
        Link link = links.get(key);
        if (link == null) {
            link = new Link(settings.fading().of(from.antenna().linkTo(to.antenna(), fadingSeed)));
            links.put(key, link);
        }
        if (link.from != from.antenna() || link.to != to.antenna()) {
            link.from = from.antenna();
            link.to = to.antenna();
            double lossDb = propagation.lossDb(
                    from.position(),
                    to.position(),
                    settings.megahertz(),
                    shadowing.between(from.antenna(), to.antenna()));
            link.meanMilliwatts = Decibels.toLinear(from.handset().powerDbm() - lossDb);
        }
        return link;
    }
}

package mcptt.emulator.sidelink;

import mcptt.core.radio.Decibels;
import mcptt.core.random.Seed;
import mcptt.emulator.propagation.Antenna;
import mcptt.emulator.propagation.Propagation;
import mcptt.emulator.station.Station;
import org.jspecify.annotations.Nullable;

/** The power that one UE receives from another, and the noise that it must beat. */
final class LinkBudget {
    private static final double THERMAL_NOISE_PER_BLOCK_DBM = -174 + 52.55;

    private record Link(double meanMilliwatts, Seed fading) {}

    private final SidelinkSettings settings;
    private final Propagation propagation;
    private final Seed seed;
    private final @Nullable Link[][] links;
    private final double noiseMilliwatts;
    private final double diversityGain;

    LinkBudget(SidelinkSettings settings, Propagation propagation, Seed seed, int stations) {
        this.settings = settings;
        this.propagation = propagation;
        this.seed = seed;
        this.links = new Link[stations][stations];
        this.noiseMilliwatts = Decibels.toLinear(THERMAL_NOISE_PER_BLOCK_DBM + settings.noiseFigureDb());
        this.diversityGain = Decibels.toLinear(settings.diversityGainDb());
    }

    /** The power received over all the resource blocks that the sender uses. */
    double milliwatts(Station from, Station to, long subframe) {
        if (from.isCutOff() || to.isCutOff()) {
            return 0;
        }
        Link link = links[from.address()][to.address()];
        if (link == null) {
            link = newLink(from.antenna(), to.antenna());
            links[from.address()][to.address()] = link;
        }
        return link.meanMilliwatts() * settings.fading().factor(link.fading(), subframe);
    }

    /** The SINR in one resource block, from the powers in it. */
    double sinr(double signalMilliwatts, double interferenceMilliwatts) {
        return diversityGain * signalMilliwatts / (noiseMilliwatts + interferenceMilliwatts);
    }

    private Link newLink(Antenna from, Antenna to) {
        double lossDb = propagation.lossDb(
                from.position(), to.position(), settings.megahertz(), from.linkTo(to, seed.of("shadowing")));
        return new Link(Decibels.toLinear(settings.powerDbm() - lossDb), from.linkTo(to, seed.of("fading")));
    }
}

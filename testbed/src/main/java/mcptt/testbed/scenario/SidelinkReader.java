package mcptt.testbed.scenario;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import mcptt.core.radio.Decibels;
import mcptt.emulator.propagation.Fading;
import mcptt.emulator.sidelink.GrantSize;
import mcptt.emulator.sidelink.Mcs;
import mcptt.emulator.sidelink.Pool;
import mcptt.emulator.sidelink.SidelinkSettings;
import mcptt.testbed.settings.Setting;

/** Builds the sidelink's settings, and checks that its pool has room for its grants. */
final class SidelinkReader {
    private SidelinkReader() {}

    static SidelinkSettings read(Setting radio) {
        Setting sidelink = radio.get("sidelink");
        Pool pool = pool(sidelink);
        boolean fixed = sidelink.get("grant").text().equals("fixed");
        OptionalInt pattern =
                sidelink.find("pattern").stream().mapToInt(Setting::integer).findFirst();
        if (pattern.isPresent() && !fixed) {
            throw sidelink.get("pattern").error("a pattern is for a fixed grant; expected grant: fixed");
        }
        return new SidelinkSettings(
                sidelink.get("frequency").number(),
                radio.get("ue").get("noise-figure").number(),
                radio.get("ue").get("diversity-gain").number(),
                fading(radio),
                pool,
                fixed ? Optional.of(fixedGrant(sidelink, pool, pattern)) : Optional.empty(),
                pattern,
                sidelink.get("priority").flag(),
                sidelink.get("queue-bytes").integer(),
                new SidelinkSettings.DiscoveryPool(
                        sidelink.get("discovery-period").duration(),
                        sidelink.get("discovery-subframes").integer(),
                        sidelink.get("discovery-pairs").integer()));
    }

    private static Pool pool(Setting sidelink) {
        Pool pool = new Pool(
                (int) sidelink.get("period").duration().toMillis(),
                sidelink.get("control-subframes").integer(),
                sidelink.get("control-blocks").integer(),
                sidelink.get("data-blocks").integer(),
                sidelink.get("priority").flag()
                        ? sidelink.get("reserved-blocks").integer()
                        : 0);
        if (pool.controlBlocks() % 2 != 0) {
            throw sidelink.get("control-blocks")
                    .error("half of them lie at each edge of the band; expected an even number");
        }
        if (pool.reservedBlocks() >= pool.dataBlocks()) {
            throw sidelink.get("reserved-blocks")
                    .error("expected fewer than the " + pool.dataBlocks() + " data blocks");
        }
        return pool;
    }

    private static GrantSize fixedGrant(Setting sidelink, Pool pool, OptionalInt pattern) {
        Setting width = sidelink.get("resource-blocks");
        int k = pattern.isPresent()
                ? Pool.subframesOfPattern(pattern.getAsInt())
                : sidelink.get("k").integer();
        GrantSize size =
                new GrantSize(k, width.integer(), Mcs.of(sidelink.get("mcs").integer()));
        if (size.payloadBytes() < 1) {
            throw width.error("at this MCS a block would hold its header and nothing else; expected more");
        }
        if (size.resourceBlocks() > pool.narrowestShare()) {
            throw width.error(
                    "some senders have " + pool.narrowestShare() + " resource blocks to draw from; expected no more");
        }
        if (pool.blocksPerPeriod(k) == 0) {
            throw sidelink.get("control-subframes")
                    .error("with k " + k + " no block fits into the rest of a period; expected fewer");
        }
        return size;
    }

    private static Fading fading(Setting radio) {
        String kind = radio.get("fading").text();
        double k =
                kind.equals("rician") ? Decibels.toLinear(radio.get("rician-k").number()) : 0;
        if (radio.find("doppler").isPresent() && radio.find("coherence").isPresent()) {
            throw radio.get("coherence").error("with doppler a fade has no set length; expected one of the two");
        }
        Duration coherence = radio.find("coherence")
                .orElse(radio.get("sidelink").get("period"))
                .duration();
        return kind.equals("none")
                ? Fading.NONE
                : radio.find("doppler")
                        .map(doppler -> Fading.continuous(k, doppler.number()))
                        .orElse(Fading.inBlocks(k, coherence));
    }
}

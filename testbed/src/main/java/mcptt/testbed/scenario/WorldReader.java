package mcptt.testbed.scenario;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import mcptt.core.ip.AddressPlan;
import mcptt.emulator.World;
import mcptt.emulator.cell.Cell;
import mcptt.emulator.cell.CellSettings;
import mcptt.emulator.propagation.Antenna;
import mcptt.emulator.propagation.Building;
import mcptt.emulator.propagation.Fading;
import mcptt.emulator.propagation.ItuR;
import mcptt.emulator.propagation.Position;
import mcptt.emulator.propagation.Propagation;
import mcptt.emulator.propagation.Tr36843;
import mcptt.emulator.sidelink.GrantSize;
import mcptt.emulator.sidelink.Mcs;
import mcptt.emulator.sidelink.SidelinkSettings;
import mcptt.testbed.settings.Setting;

/** Builds what the emulator needs from a scenario's resolved settings. */
final class WorldReader {
    private WorldReader() {}

    static World read(Setting scenario) {
        Setting radio = scenario.get("radio");
        Setting core = scenario.get("core");
        List<Building> buildings = scenario.get("buildings").items().stream()
                .map(WorldReader::building)
                .toList();
        return new World(
                propagation(radio.get("propagation"), buildings),
                sidelink(radio),
                cellular(radio.get("cell"), core),
                core.get("ip-version").integer() == 4 ? AddressPlan.IPV4 : AddressPlan.IPV6,
                scenario.get("cells").items().stream()
                        .map(cell -> new Cell(antenna(cell), cell.get("power").number()))
                        .toList(),
                scenario.get("ues").items().stream().map(WorldReader::antenna).toList());
    }

    private static Propagation propagation(Setting propagation, List<Building> buildings) {
        return switch (propagation.get("model").text()) {
            case "range" -> new Propagation.Range(propagation.get("range").number());
            case "log-distance" ->
                new Propagation.LogDistance(
                        propagation.get("exponent").number(),
                        propagation.get("shadowing").number());
            case "tr-36.843" -> new Tr36843(buildings);
            default -> new ItuR(buildings);
        };
    }

    private static SidelinkSettings sidelink(Setting radio) {
        Setting sidelink = radio.get("sidelink");
        Setting ue = radio.get("ue");
        Duration period = sidelink.get("period").duration();
        Duration coherence = radio.find("coherence").map(Setting::duration).orElse(period);
        return new SidelinkSettings(
                sidelink.get("frequency").number(),
                ue.get("power").number(),
                ue.get("noise-figure").number(),
                ue.get("diversity-gain").number(),
                radio.get("fading").text().equals("rayleigh") ? Fading.rayleigh(coherence) : Fading.NONE,
                period,
                sidelink.get("grant").text().equals("fixed") ? Optional.of(fixedGrant(sidelink)) : Optional.empty(),
                sidelink.get("queue-bytes").integer(),
                sidelink.get("discovery-period").duration());
    }

    private static GrantSize fixedGrant(Setting sidelink) {
        Setting width = sidelink.get("resource-blocks");
        GrantSize size = new GrantSize(
                sidelink.get("k").integer(),
                width.integer(),
                Mcs.of(sidelink.get("mcs").integer()));
        if (size.payloadBytes() < 1) {
            throw width.error("at this MCS a block would hold its header and nothing else; expected more");
        }
        return size;
    }

    private static CellSettings cellular(Setting cell, Setting core) {
        return new CellSettings(
                cell.get("frequency").number(),
                cell.get("coverage").number(),
                cell.get("uplink-interval").duration(),
                cell.get("uplink-grant-delay").duration(),
                cell.get("uplink-bytes-per-subframe").integer(),
                cell.get("uplink-processing").duration(),
                cell.get("downlink-delay").duration(),
                core.get("round-trip").duration());
    }

    private static Antenna antenna(Setting owner) {
        double[] at = pair(owner.get("at"));
        return new Antenna(
                owner.get("name").text(),
                new Position(at[0], at[1], owner.get("height").number()));
    }

    private static Building building(Setting building) {
        double[] x = DoubleStream.of(pair(building.get("x"))).sorted().toArray();
        double[] y = DoubleStream.of(pair(building.get("y"))).sorted().toArray();
        return new Building(x[0], x[1], y[0], y[1]);
    }

    private static double[] pair(Setting pair) {
        return pair.items().stream().mapToDouble(Setting::number).toArray();
    }
}

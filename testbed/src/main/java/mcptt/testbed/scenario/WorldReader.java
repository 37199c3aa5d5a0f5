package mcptt.testbed.scenario;

import java.util.List;
import java.util.stream.DoubleStream;
import mcptt.client.cell.Camp;
import mcptt.client.cell.CellSelection;
import mcptt.core.ip.AddressPlan;
import mcptt.emulator.World;
import mcptt.emulator.cell.Cell;
import mcptt.emulator.cell.CellSettings;
import mcptt.emulator.propagation.Antenna;
import mcptt.emulator.propagation.Building;
import mcptt.emulator.propagation.Hata;
import mcptt.emulator.propagation.ItuR;
import mcptt.emulator.propagation.Position;
import mcptt.emulator.propagation.Propagation;
import mcptt.emulator.propagation.Tr36843;
import mcptt.emulator.station.Handset;
import mcptt.testbed.node.Battery;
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
        MovementReader movements = new MovementReader(scenario);
        boolean coordination =
                scenario.get("relay").get("ue-to-network").get("coordination").flag();
        return new World(
                propagation(radio.get("propagation"), buildings),
                radio.get("propagation").find("decorrelation").stream()
                        .mapToDouble(Setting::number)
                        .findFirst(),
                SidelinkReader.read(radio),
                cellular(radio.get("cell"), core),
                core.get("ip-version").integer() == 4 ? AddressPlan.IPV4 : AddressPlan.IPV6,
                scenario.get("cells").items().stream()
                        .map(cell -> new Cell(
                                new Antenna(cell.get("name").text(), position(cell)),
                                cell.get("power").number(),
                                cell.get("channels").integer(),
                                cell.get("carrier").integer()))
                        .toList(),
                scenario.get("ues").items().stream()
                        .map(ue -> new Handset(
                                ue.get("name").text(),
                                movements.of(ue),
                                ue.find("power")
                                        .orElse(radio.get("ue").get("power"))
                                        .number(),
                                coordination && ue.get("role").text().equals("relay")))
                        .toList());
    }

    static Scenario.Handsets handsets(Setting radio) {
        Setting cell = radio.get("cell");
        Setting battery = radio.get("ue").get("battery");
        CellSelection selection = new CellSelection(
                cell.get("selection").choice(CellSelection.Algorithm.class),
                cell.get("signal-weight").number(),
                cell.get("coverage").number() + Camp.RSSI_OVER_RSRP_DB);
        return new Scenario.Handsets(
                new Camp.Settings(
                        selection,
                        cell.get("reselect-below").number() + Camp.RSSI_OVER_RSRP_DB,
                        radio.get("ue").get("noise-figure").number()),
                new Battery.Settings(
                        3600 * battery.get("watt-hours").number(),
                        battery.get("idle-mw").number() / 1000,
                        battery.get("send-mj").number() / 1000,
                        battery.get("receive-mj").number() / 1000));
    }

    private static Propagation propagation(Setting propagation, List<Building> buildings) {
        double shadowingDb = propagation.get("shadowing").number();
        return switch (propagation.get("model").text()) {
            case "range" -> new Propagation.Range(propagation.get("range").number());
            case "log-distance" ->
                new Propagation.LogDistance(propagation.get("exponent").number(), shadowingDb);
            case "hata-urban" -> new Hata(Hata.Terrain.URBAN, shadowingDb);
            case "hata-suburban" -> new Hata(Hata.Terrain.SUBURBAN, shadowingDb);
            case "hata-rural" -> new Hata(Hata.Terrain.RURAL, shadowingDb);
            case "tr-36.843" -> new Tr36843(buildings);
            default -> new ItuR(buildings);
        };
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
                core.get("round-trip").duration(),
                new CellSettings.Capacity(
                        cell.get("uplink-capacity").number(),
                        cell.get("downlink-capacity").number(),
                        cell.get("buffer").duration(),
                        cell.get("priority").flag(),
                        cell.get("load-interval").duration()));
    }

    static Position position(Setting owner) {
        double[] at = pair(owner.get("at"));
        return new Position(at[0], at[1], owner.get("height").number());
    }

    private static Building building(Setting building) {
        double[] x = DoubleStream.of(pair(building.get("x"))).sorted().toArray();
        double[] y = DoubleStream.of(pair(building.get("y"))).sorted().toArray();
        return new Building(x[0], x[1], y[0], y[1]);
    }

    static double[] pair(Setting pair) {
        return pair.items().stream().mapToDouble(Setting::number).toArray();
    }
}

package mcptt.emulator;

import java.util.List;
import java.util.OptionalDouble;
import mcptt.core.ip.AddressPlan;
import mcptt.core.random.Seed;
import mcptt.emulator.cell.Cell;
import mcptt.emulator.cell.CellSettings;
import mcptt.emulator.propagation.Propagation;
import mcptt.emulator.propagation.Shadowing;
import mcptt.emulator.sidelink.SidelinkSettings;
import mcptt.emulator.station.Handset;

/**
 * Everything that the emulator is to impose. UEs get the addresses 1, 2, 3 ... in their order.
 *
 * @param decorrelationMetres over which shadowing changes, or nothing to draw it once for each pair
 */
public record World(
        Propagation propagation,
        OptionalDouble decorrelationMetres,
        SidelinkSettings sidelink,
        CellSettings cellular,
        AddressPlan plan,
        List<Cell> cells,
        List<Handset> ues) {
    Shadowing shadowing(Seed seed) {
        return decorrelationMetres.isPresent()
                ? new Shadowing.Field(seed, decorrelationMetres.getAsDouble())
                : Shadowing.perPair(seed);
    }
}

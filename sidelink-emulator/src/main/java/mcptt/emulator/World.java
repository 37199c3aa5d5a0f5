package mcptt.emulator;

import java.util.List;
import mcptt.core.ip.AddressPlan;
import mcptt.emulator.cell.Cell;
import mcptt.emulator.cell.CellSettings;
import mcptt.emulator.propagation.Antenna;
import mcptt.emulator.propagation.Propagation;
import mcptt.emulator.sidelink.SidelinkSettings;

/** Everything that the emulator is to impose. UEs get the addresses 1, 2, 3 ... in the order of their antennas. */
public record World(
        Propagation propagation,
        SidelinkSettings sidelink,
        CellSettings cellular,
        AddressPlan plan,
        List<Cell> cells,
        List<Antenna> ues) {}

package mcptt.emulator.station;

import java.util.function.Consumer;
import mcptt.core.radio.Frame;
import mcptt.emulator.propagation.Antenna;
import org.jspecify.annotations.Nullable;

/** A node's radio as the emulator knows it. */
public final class Station {
    private final int address;
    private final Antenna antenna;
    private @Nullable Consumer<Frame> node;
    private boolean cutOff;

    public Station(int address, Antenna antenna) {
        this.address = address;
        this.antenna = antenna;
    }

    public int address() {
        return address;
    }

    public Antenna antenna() {
        return antenna;
    }

    public String name() {
        return antenna.name();
    }

    public void switchOn(Consumer<Frame> receiver) {
        node = receiver;
    }

    public void switchOff() {
        node = null;
    }

    /** Whether the sidelink neither reaches this station nor carries what it sends. */
    public boolean isCutOff() {
        return cutOff;
    }

    public void setCutOff(boolean isCutOff) {
        cutOff = isCutOff;
    }

    public boolean isOn() {
        return node != null;
    }

    public void deliver(Frame frame) {
        if (node != null) {
            node.accept(frame);
        }
    }
}

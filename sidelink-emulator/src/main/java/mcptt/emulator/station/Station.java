package mcptt.emulator.station;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import mcptt.core.radio.Frame;
import mcptt.emulator.movement.Movement;
import mcptt.emulator.propagation.Antenna;
import mcptt.emulator.propagation.Position;
import org.jspecify.annotations.Nullable;

/** A node's radio as the emulator knows it. */
public final class Station {
    private final int address;
    private final Handset handset;
    private final Set<Station> cutFrom = new HashSet<>();
    private Movement.Track track;
    private Antenna antenna;
    private @Nullable Consumer<Frame> node;
    private boolean powered = true;
    private boolean cutOff;
    private long locatedNanos;
    private double travelledMetres;
    private double metresPerNano;

    public Station(int address, Handset handset) {
        this.address = address;
        this.handset = handset;
        this.track = handset.movement().track();
        this.antenna = new Antenna(handset.name(), track.at(0));
    }

    public int address() {
        return address;
    }

    public Handset handset() {
        return handset;
    }

    /** The same object for as long as the station stays where it is. */
    public Antenna antenna() {
        return antenna;
    }

    public Position position() {
        return antenna.position();
    }

    public String name() {
        return handset.name();
    }

    /** How far the station has come, carried on at its last speed. */
    public double travelledMetres(long nanos) {
        return travelledMetres + metresPerNano * (double) (nanos - locatedNanos);
    }

    /** Gives the station its node's process, or takes it away. */
    public void attach(@Nullable Consumer<Frame> receiver) {
        node = receiver;
    }

    /** The user's switch. */
    public void setPowered(boolean isPowered) {
        powered = isPowered;
    }

    public boolean isOn() {
        return powered && node != null;
    }

    /** Cuts all of this station's sidelink, or mends it and each link that was cut singly. */
    public void setCutOff(boolean isCutOff) {
        cutOff = isCutOff;
        if (!isCutOff) {
            List.copyOf(cutFrom).forEach(other -> setCutFrom(other, false));
        }
    }

    public void setCutFrom(Station other, boolean cut) {
        if (cut) {
            cutFrom.add(other);
            other.cutFrom.add(this);
        } else {
            cutFrom.remove(other);
            other.cutFrom.remove(this);
        }
    }

    public boolean isCutFrom(Station other) {
        return cutOff || other.cutOff || (!cutFrom.isEmpty() && cutFrom.contains(other));
    }

    public void deliver(Frame frame) {
        if (powered && node != null) {
            node.accept(frame);
        }
    }

    /** Brings the position up to date, and returns whether it has changed. */
    boolean locate(long nanos) {
        Position now = track.at(nanos);
        travelledMetres = travelledMetres(nanos);
        metresPerNano = now.groundDistanceTo(position()) / (double) Math.max(1, nanos - locatedNanos);
        locatedNanos = nanos;
        if (now.equals(position())) {
            return false;
        }
        antenna = new Antenna(name(), now);
        return true;
    }

    void stayAt(Position place) {
        track = nanos -> place;
        antenna = new Antenna(name(), place);
    }
}

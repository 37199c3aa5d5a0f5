package mcptt.emulator.sidelink;

import java.util.List;
import mcptt.emulator.station.Station;

/**
 * Who listens to one sender's frames for one address.
 *
 * @param listeners those within the horizon: first the addressed, then those who only overhear
 * @param beyond the addressed who are beyond the horizon
 */
record Audience(List<Station> listeners, int addressed, List<Station> beyond) {
    boolean isAddressed(int listener) {
        return listener < addressed;
    }
}

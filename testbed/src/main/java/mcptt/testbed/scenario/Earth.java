package mcptt.testbed.scenario;

import mcptt.core.xml.Location;

/** The place of [0, 0]. The earth is taken to be flat around it, with x to the east and y to the north. */
public record Earth(double latitude, double longitude) {
    private static final double METRES_PER_DEGREE = 111_195;

    public Location locate(double x, double y) {
        return new Location(
                latitude + y / METRES_PER_DEGREE,
                longitude + x / METRES_PER_DEGREE / StrictMath.cos(Math.toRadians(latitude)));
    }
}

package mcptt.emulator.propagation;

/** An antenna's place, in metres. */
public record Position(double x, double y, double height) {
    public Position movedTo(double newX, double newY) {
        return new Position(newX, newY, height);
    }

    public double groundDistanceTo(Position other) {
        return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }

    /** The straight distance, taken as at least a metre since no model holds closer than that. */
    double distanceTo(Position other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = height - other.height;
        return Math.max(1, Math.sqrt(dx * dx + dy * dy + dz * dz));
    }
}

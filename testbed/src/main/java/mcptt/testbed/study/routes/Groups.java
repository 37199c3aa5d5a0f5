package mcptt.testbed.study.routes;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.core.radio.Decibels;
import mcptt.core.time.Clock;
import mcptt.relay.routing.Quality;
import mcptt.relay.routing.Trust;
import mcptt.testbed.settings.Setting;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Push-to-talk groups in a plane, and the probabilities of the links between their heads. Groups count from 0 here.
 * Equation numbers are the paper's.
 */
final class Groups {
    private static final GaussIntegrator OVER_HALF_A_TURN = new GaussIntegratorFactory().legendre(48, 0, Math.PI);

    record Group(double x, double y, int members, double activity) {
        double distanceTo(double otherX, double otherY) {
            return StrictMath.hypot(x - otherX, y - otherY);
        }
    }

    private final Setting settings;
    private final List<Group> groups;
    private final double radius;
    private final double exponent;
    private final double gainMilliwatts;
    private final double noiseMilliwatts;
    private final double threshold;

    Groups(Setting settings) {
        this.settings = settings;
        this.groups = settings.get("groups").items().stream().map(this::group).toList();
        this.radius = settings.get("radius").number();
        this.exponent = settings.get("exponent").number();
        this.gainMilliwatts = Decibels.toLinear(
                        settings.get("power").number() + settings.get("gain").number())
                * StrictMath.pow(settings.get("wavelength").number() / (4 * Math.PI), 2);
        this.noiseMilliwatts =
                Decibels.toLinear(-174 + settings.get("noise-figure").number())
                        * 1e6
                        * settings.get("bandwidth").number();
        this.threshold = settings.find("sinr-threshold")
                .map(Setting::number)
                .orElse(StrictMath.pow(2, settings.get("efficiency").number()) - 1);
        for (Setting seen : settings.get("observations").items()) {
            Stream.of(seen.get("from"), seen.get("to"))
                    .filter(end -> end.integer() > groups.size())
                    .forEach(end -> {
                        throw end.error("expected a group from 1 to " + groups.size());
                    });
        }
    }

    List<Group> all() {
        return groups;
    }

    double radius() {
        return radius;
    }

    Quality link(int from, int to) {
        return new Quality(connectivity(from, to), timeliness(from), trust(from, to));
    }

    /** Draws the fades, the talkers and their places once, and returns whether the link's SINR suffices: (1), (2). */
    boolean drawLink(int from, int to, RandomGenerator random) {
        Group receiver = groups.get(to);
        double interference = 0;
        for (Group other : others(from, to).toList()) {
            if (random.nextDouble() < other.activity) {
                double away = random.nextInt(1 + other.members) == 0 ? 0 : radius * Math.sqrt(random.nextDouble());
                double bearing = 2 * Math.PI * random.nextDouble();
                double metres = receiver.distanceTo(
                        other.x + away * StrictMath.cos(bearing), other.y + away * StrictMath.sin(bearing));
                interference += received(metres) * random.nextExponential();
            }
        }
        return received(groups.get(from).distanceTo(receiver.x, receiver.y)) * random.nextExponential()
                > threshold * (interference + noiseMilliwatts);
    }

    /** (11), with (3), (10) and (13). */
    private double connectivity(int from, int to) {
        Group receiver = groups.get(to);
        double s = threshold / received(groups.get(from).distanceTo(receiver.x, receiver.y));
        return others(from, to)
                .mapToDouble(other -> {
                    double a = other.distanceTo(receiver.x, receiver.y);
                    double talking = (spared(s, a) + other.members * sparedByMember(s, a)) / (1 + other.members);
                    return other.activity * talking + 1 - other.activity;
                })
                .reduce(StrictMath.exp(-s * noiseMilliwatts), (product, factor) -> product * factor);
    }

    /** (6) to (9), split where the circles around the receiver begin to leave the disc. */
    private double sparedByMember(double s, double a) {
        double inside = a >= radius ? 0 : integrate(0, radius - a, x -> 2 * x / (radius * radius) * spared(s, x));
        return a == 0
                ? inside
                : inside
                        + integrate(Math.abs(radius - a), radius + a, x -> {
                            double cosine = Math.max(-1, Math.min(1, (x * x + a * a - radius * radius) / (2 * a * x)));
                            return 2 * x * StrictMath.acos(cosine) / (Math.PI * radius * radius) * spared(s, x);
                        });
    }

    /** The density falls like a square root at both ends, which the change of variable to a cosine smooths. */
    private static double integrate(double from, double to, DoubleUnaryOperator function) {
        double half = (to - from) / 2;
        return OVER_HALF_A_TURN.integrate(angle ->
                function.applyAsDouble(from + half * (1 - StrictMath.cos(angle))) * half * StrictMath.sin(angle));
    }

    private double spared(double s, double metres) {
        return 1 / (1 + s * received(metres));
    }

    /** (15). */
    private double timeliness(int from) {
        double activity = groups.get(from).activity;
        return 1 - activity * StrictMath.exp(-(1 - activity) * seconds("deadline") / seconds("hold"));
    }

    private double trust(int from, int to) {
        List<Setting> seen = settings.get("observations").items().stream()
                .filter(each ->
                        each.get("from").integer() == from + 1 && each.get("to").integer() == to + 1)
                .toList();
        return settings.get("trust")
                .choice(Trust.class)
                .of(
                        seen.stream()
                                .mapToDouble(each -> each.get("forwarded").number())
                                .sum(),
                        seen.stream()
                                .mapToDouble(each -> each.get("failed").number())
                                .sum());
    }

    /** No path loss law holds closer than a metre. */
    private double received(double metres) {
        return gainMilliwatts * StrictMath.pow(Math.max(1, metres), -exponent);
    }

    private Stream<Group> others(int from, int to) {
        return IntStream.range(0, groups.size())
                .filter(k -> k != from && k != to)
                .mapToObj(groups::get);
    }

    private Group group(Setting group) {
        int members = group.get("members").integer();
        double activity = (members + 1) * settings.get("calls-per-minute").number() / 60 * seconds("hold");
        if (activity > 1 - 1e-9) {
            throw group.get("members")
                    .error(
                            "these would call for more than all of the time; expected fewer members, or fewer or shorter calls");
        }
        List<Setting> at = group.get("at").items();
        return new Group(at.get(0).number(), at.get(1).number(), members, activity);
    }

    private double seconds(String key) {
        return (double) settings.get(key).duration().toNanos() / Clock.SECOND;
    }
}

package mcptt.emulator.propagation;

import java.util.List;
import java.util.stream.IntStream;
import mcptt.core.random.Seed;

/** Gives each link its shadow, the same in both directions. */
public interface Shadowing {
    Shadow between(Antenna a, Antenna b);

    /** One draw for each pair, wherever they go. */
    static Shadowing perPair(Seed seed) {
        return (a, b) -> Shadow.drawn(a.linkTo(b, seed));
    }

    /**
     * A field over the ground. When either end moves by d, the correlation is exp(-d / decorrelation), as Gudmundson
     * found; so links between nearby places are alike too. It is a sum of waves that are drawn from that function's
     * spectrum, after Wang, Tameh and Nix.
     */
    final class Field implements Shadowing {
        private static final int WAVES = 64;

        private record Wave(double east, double north) {
            static Wave drawn(Seed seed, double decorrelationMetres) {
                double beyond = seed.of("number").uniform();
                double number = Math.sqrt(1 / (beyond * beyond) - 1) / decorrelationMetres;
                double bearing = 2 * Math.PI * seed.of("bearing").uniform();
                return new Wave(number * StrictMath.cos(bearing), number * StrictMath.sin(bearing));
            }

            double phaseAt(Position position) {
                return east * position.x() + north * position.y();
            }
        }

        private record Term(Wave one, Wave other, double phase) {
            double at(Position a, Position b) {
                return StrictMath.cos(one.phaseAt(a) + other.phaseAt(b) + phase);
            }
        }

        private final Seed seed;
        private final double decorrelationMetres;
        private final List<Term> terms;

        public Field(Seed seed, double decorrelationMetres) {
            this.seed = seed;
            this.decorrelationMetres = decorrelationMetres;
            this.terms = IntStream.range(0, WAVES)
                    .mapToObj(seed::of)
                    .map(term -> new Term(
                            Wave.drawn(term.of("one"), decorrelationMetres),
                            Wave.drawn(term.of("other"), decorrelationMetres),
                            2 * Math.PI * term.uniform()))
                    .toList();
        }

        @Override
        public Shadow between(Antenna a, Antenna b) {
            double sum = 0;
            for (Term term : terms) {
                sum += term.at(a.position(), b.position()) + term.at(b.position(), a.position());
            }
            // The two directions that are summed grow alike as the ends come together.
            double alike = StrictMath.exp(-2 * a.position().groundDistanceTo(b.position()) / decorrelationMetres);
            return new Shadow(
                    sum / Math.sqrt(WAVES * (1 + alike)),
                    Shadow.drawn(a.linkTo(b, seed)).sight());
        }
    }
}

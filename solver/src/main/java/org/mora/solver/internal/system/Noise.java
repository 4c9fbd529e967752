package org.mora.solver.internal.system;

import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.Numbers;

/**
 * How independent unit white noises enter a model.
 *
 * @param demographic for each source, whether it comes from reactions and so scales as 1/√size
 */
public record Noise(List<Boolean> demographic, List<Term> terms, List<Limit> limits, List<Jump> jumps) {
    /** The lag of a term that acts at once. */
    public static final int AT_ONCE = -1;

    /** A source's effect on a variable. The amplitude is taken when the noise is drawn; the effect comes a lag later. */
    public record Term(int variable, int source, int lag) {}

    /**
     * A reaction as the jump process sees it.
     *
     * @param rate the index of its rate among the limits
     * @param chance the index of its chance among the limits, or -1 if the products always arrive
     * @param label names the reaction in messages
     */
    public record Jump(int[] taken, int[] given, int lag, int rate, int chance, String label) {}

    /** A rate, which must not be negative, or a chance, which must not be above 1 either. */
    public record Limit(String label, boolean chance) {
        /** Chances that should add up to 1 may exceed it by rounding. */
        private static final double ROUNDING = 1e-12;

        public boolean allows(double value) {
            return value >= 0 && value <= (chance ? 1 + ROUNDING : Double.MAX_VALUE);
        }

        public String complaint(double value) {
            return label + " is " + Numbers.show(value)
                    + (chance
                            ? ", but a chance must be from 0 to 1"
                            : ", but a rate must be a number of at least 0; write gains and losses as separate reactions");
        }
    }

    public int sources() {
        return demographic.size();
    }

    /** For each variable, the most individuals that one reaction takes or gives. */
    public int[] largestJumps(int dimension) {
        return IntStream.range(0, dimension)
                .map(i -> jumps.stream()
                        .mapToInt(jump -> Math.max(jump.taken()[i], jump.given()[i]))
                        .max()
                        .orElse(0))
                .toArray();
    }

    /** The factor on a source's amplitudes in a system of this size. */
    public double scale(int source, double size) {
        return demographic.get(source) ? 1 / Math.sqrt(size) : 1;
    }
}

package org.mora.solver.internal.bifurcation.curves;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.Boundaries;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.BoundModel;

/**
 * A model over a rectangle of two parameters, mapped to the unit square.
 *
 * <p>Throughout this package a point is an array: the two coordinates in the unit square, the equilibrium's state, and
 * last any unknown that a {@link Condition} adds.
 *
 * @param typical a positive size for each variable, so that no result depends on units
 * @param populations the variables that cannot be negative
 */
record Frame(BoundModel model, Range x, Range y, double[] typical, boolean[] populations, Conservation conservation) {
    /** Where the state begins in a point. */
    static final int STATE = 2;

    private static final double NEGLIGIBLE = 1e-12;

    /** A box whose typical sizes are the medians of some equilibria, or failing that the model's starting values. */
    static Frame around(BoundModel model, Range x, Range y, List<double[]> states) {
        double[] typical = model.start(0);
        for (int i = 0; i < typical.length; i++) {
            int variable = i;
            double start = typical[i] == 0 || !Double.isFinite(typical[i]) ? 1 : Math.abs(typical[i]);
            double[] sizes = states.stream()
                    .mapToDouble(state -> Math.abs(state[variable]))
                    .filter(size -> size > NEGLIGIBLE * start)
                    .sorted()
                    .toArray();
            typical[i] = sizes.length == 0 ? start : sizes[sizes.length / 2];
        }
        return new Frame(model, x, y, typical, model.layout().populations(), Conservation.NONE);
    }

    Frame conserving(Conservation totals) {
        return new Frame(model, x, y, typical, populations, totals);
    }

    /**
     * Counts as a population each variable that leaves the model undefined just below zero, at all of these
     * equilibria, as under a power or a logarithm. Near zero only its relative changes mean anything.
     */
    Frame boundedAmong(List<double[]> points) {
        Family family = new Family(this);
        boolean[] bounded = populations.clone();
        for (int i = 0; i < bounded.length; i++) {
            int entry = STATE + i;
            List<double[]> present =
                    points.stream().filter(point -> point[entry] != 0).toList();
            bounded[i] = bounded[i]
                    || (!present.isEmpty()
                            && present.stream().allMatch(point -> {
                                double[] mirrored = point.clone();
                                mirrored[entry] = -NEGLIGIBLE * point[entry];
                                return point[entry] > 0 && !family.isDefined(mirrored);
                            }));
        }
        return new Frame(model, x, y, typical, bounded, conservation);
    }

    static double value(Range range, double share) {
        return share == 1 ? range.to() : range.from() + share * (range.to() - range.from());
    }

    static double share(Range range, double value) {
        return (value - range.from()) / (range.to() - range.from());
    }

    int dimension() {
        return typical.length;
    }

    /** The index of a condition's own unknown. */
    int extra() {
        return STATE + typical.length;
    }

    boolean isMap() {
        return model.isDiscrete();
    }

    /** The unknown that stands for a pair's frequency: ω², or for a map 2 − 2 cos ω, which is as good at π as at 0. */
    double squared(double omega) {
        double chord = isMap() ? 2 * Math.sin(omega / 2) : omega;
        return chord * chord;
    }

    /** The inverse of {@link #squared}. */
    double frequency(double squared) {
        return isMap() ? 2 * Math.atan2(Math.sqrt(squared), Math.sqrt(4 - squared)) : Math.sqrt(squared);
    }

    double highestSquared() {
        return isMap() ? 4 : Double.POSITIVE_INFINITY;
    }

    /** This package calls a map's curves and points after their twins in continuous time; users see their own names. */
    Boundaries.Kind named(Boundaries.Kind kind) {
        return !isMap()
                ? kind
                : switch (kind) {
                    case HOPF -> Boundaries.Kind.NEIMARK_SACKER;
                    case BOGDANOV_TAKENS -> Boundaries.Kind.RESONANCE_1_1;
                    case GENERALISED_HOPF -> Boundaries.Kind.CHENCINER;
                    case DOUBLE_HOPF -> Boundaries.Kind.DOUBLE_NEIMARK_SACKER;
                    case ZERO_HOPF -> Boundaries.Kind.FOLD_NEIMARK_SACKER;
                    default -> kind;
                };
    }

    boolean isPopulation(int index) {
        return index >= STATE && index < extra() && populations[index - STATE];
    }

    double typical(int index) {
        return typical[index - STATE];
    }

    double[] state(double[] point) {
        return Arrays.copyOfRange(point, STATE, extra());
    }

    /** A step for differences along an axis, long enough to survive rounding in a narrow box. */
    double differenceStep(int axis, double wanted) {
        Range range = axis == 0 ? x : y;
        double narrowness = Math.abs(range.from() / (range.to() - range.from()));
        return Math.min(1e-2, wanted * Math.max(1, 1e-2 * narrowness));
    }

    /** How far apart two states are, relative to their size. */
    double stateGap(double[] a, double[] b) {
        double gap = 0;
        for (int i = STATE; i < extra(); i++) {
            gap = Math.max(gap, Math.abs(a[i] - b[i]) / Math.max(typical(i), Math.abs(a[i])));
        }
        return gap;
    }

    /** Whether the same populations are absent from two states. */
    boolean samePopulations(double[] a, double[] b) {
        return IntStream.range(STATE, extra()).noneMatch(i -> isPopulation(i) && (a[i] == 0) != (b[i] == 0));
    }

    String show(double[] point) {
        return show(value(x, point[0]), value(y, point[1]));
    }

    String show(double atX, double atY) {
        return x.name() + " = " + Numbers.show(atX) + ", " + y.name() + " = " + Numbers.show(atY);
    }
}

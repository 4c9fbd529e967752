package org.mora.solver.internal.bifurcation.continuation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.Range;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.steady.equilibria.Scales;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Structure;
import org.mora.solver.internal.system.TimeDomain;

/**
 * The coordinates of points: a box of any number of free parameters, mapped to the unit cube, and units for the state.
 *
 * @param typical a positive size for each variable, so that no result depends on units
 * @param populations the variables that cannot be negative, as declared or because the model is undefined there
 */
public record Frame(ParameterBox box, double[] typical, boolean[] populations, Stabilisation stabilisation) {
    /** A value below this share of its variable's start is a zero that rounding has left. */
    private static final double NEGLIGIBLE = 1e-12;

    /** A box is narrow once its distance from zero is this many times its width. */
    private static final double NARROW = 100;

    /** A frame whose typical sizes are the medians at some points, or failing that the model's starting values. */
    public static Frame around(ParameterBox box, List<double[]> points) {
        double[] typical = Scales.typical(box.model());
        boolean[] populations = new boolean[typical.length];
        // A swept exponent is a whole number only by chance, so the question is asked in the middle of the box.
        Structure structure = box.modelAt(box.centre()).structure();
        for (int i = 0; i < typical.length; i++) {
            int entry = box.ranges().size() + i;
            double least = NEGLIGIBLE * typical[i];
            double[] sizes = points.stream()
                    .mapToDouble(point -> Math.abs(point[entry]))
                    .filter(size -> size > least)
                    .sorted()
                    .toArray();
            typical[i] = sizes.length == 0 ? typical[i] : sizes[sizes.length / 2];
            populations[i] = structure.isPopulation(i) || structure.isUndefinedBelowZero(i);
        }
        Frame plain = new Frame(box, typical, populations, Stabilisation.NONE);
        return new Frame(box, typical, populations, Stabilisation.among(plain, points));
    }

    public BoundModel model() {
        return box.model();
    }

    /** The number of free parameters, and so the index at which the state begins in a point. */
    public int free() {
        return box.ranges().size();
    }

    public int dimension() {
        return typical.length;
    }

    /** The index of a condition's own unknown. */
    public int extra() {
        return free() + typical.length;
    }

    public boolean isMap() {
        return model().isDiscrete();
    }

    /** The unknown that stands for a pair's frequency: ω², or for a map 2 − 2 cos ω, which is as good at π as at 0. */
    public double squared(double omega) {
        double chord = isMap() ? 2 * Math.sin(omega / 2) : omega;
        return chord * chord;
    }

    /** The inverse of {@link #squared}. */
    public double frequency(double squared) {
        return isMap() ? 2 * Math.atan2(Math.sqrt(squared), Math.sqrt(4 - squared)) : Math.sqrt(squared);
    }

    public double highestSquared() {
        return squared(TimeDomain.of(model()).highestFrequency());
    }

    boolean isPopulation(int entry) {
        return entry >= free() && entry < extra() && populations[entry - free()];
    }

    public double typical(int entry) {
        return typical[entry - free()];
    }

    public double[] state(double[] point) {
        return Arrays.copyOfRange(point, free(), extra());
    }

    /** A step for differences along an axis, lengthened to survive rounding in a narrow box. */
    double differenceStep(int axis, double wanted) {
        Range range = box.ranges().get(axis);
        double narrowness = Math.abs(range.from() / (range.to() - range.from()));
        return Math.min(1 / NARROW, wanted * Math.max(1, narrowness / NARROW));
    }

    /** How far apart two points are in the free parameters alone. */
    public double distance(double[] a, double[] b) {
        double squares = 0;
        for (int axis = 0; axis < free(); axis++) {
            squares += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }
        return Math.sqrt(squares);
    }

    /** How fast a direction moves in the free parameters. */
    double speed(double[] direction) {
        return distance(direction, new double[free()]);
    }

    /** An axis on which a point is within a distance of an end of the box, or −1. */
    public int edgeNear(double[] point, double distance) {
        for (int axis = 0; axis < free(); axis++) {
            if (Math.min(Math.abs(point[axis]), Math.abs(1 - point[axis])) <= distance) {
                return axis;
            }
        }
        return -1;
    }

    public boolean isOnEdge(double[] point) {
        return edgeNear(point, 0) >= 0;
    }

    /** Moves a point onto any edge of the box that it is this close to, in place. */
    public double[] ontoNearEdge(double[] point, double distance) {
        for (int axis = 0; axis < free(); axis++) {
            if (Math.abs(Math.abs(point[axis] - 0.5) - 0.5) < distance) {
                point[axis] = point[axis] < 0.5 ? 0 : 1;
            }
        }
        return point;
    }

    /** Moves a point into the box, in place. */
    public double[] inside(double[] point) {
        for (int axis = 0; axis < free(); axis++) {
            point[axis] = Math.min(1, Math.max(0, point[axis]));
        }
        return point;
    }

    boolean contains(double[] point) {
        return Arrays.stream(point, 0, free()).allMatch(share -> share >= 0 && share <= 1);
    }

    /** How far apart two states are, relative to their size. */
    public double stateGap(double[] a, double[] b) {
        double gap = 0;
        for (int i = free(); i < extra(); i++) {
            gap = Math.max(gap, Math.abs(a[i] - b[i]) / Math.max(typical(i), Math.abs(a[i])));
        }
        return gap;
    }

    /** Whether the same populations are absent from two states. */
    public boolean samePopulations(double[] a, double[] b) {
        return IntStream.range(free(), extra()).noneMatch(i -> isPopulation(i) && (a[i] == 0) != (b[i] == 0));
    }

    public String show(double[] point) {
        return box.show(box.point(point));
    }
}

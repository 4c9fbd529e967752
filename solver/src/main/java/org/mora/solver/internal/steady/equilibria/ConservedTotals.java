package org.mora.solver.internal.steady.equilibria;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.linear.ConservedModes;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Structure;

/**
 * The weighted sums of variables that a model conserves, as its {@link Structure} gives them. Each makes one equation
 * redundant; putting in its place "the sum is as at the start" picks single equilibria out of the continuum.
 */
public final class ConservedTotals {
    public static final ConservedTotals NONE = new ConservedTotals(new TreeMap<>(), new double[0]);

    /** Parameters move by multiples of this share: far above rounding, and too little to leave their ranges. */
    private static final double NUDGE = 1e-3;
    /** Weights still hold at other parameters if the rates cancel to this share, which is some hundred last places. */
    private static final double ROUNDING = 1e-13;

    private final SortedMap<Integer, double[]> weights;
    private final double[] typical;

    private ConservedTotals(SortedMap<Integer, double[]> weights, double[] typical) {
        this.weights = weights;
        this.typical = typical;
    }

    /** All the totals at these very parameters. */
    public static ConservedTotals of(SteadySystem system, double[] typical) {
        return new ConservedTotals(system.model().structure().totals(typical, system::evaluate), typical);
    }

    /**
     * The totals that belong to the form of the model. One that holds only at these very parameters, as when a stiffness
     * is zero, marks a bifurcation instead, unless it is a sum of populations.
     */
    public static ConservedTotals structural(SteadySystem system, double[] typical) {
        ConservedTotals totals = of(system, typical);
        Structure structure = system.model().structure();
        if (totals.weights.values().stream().allMatch(total -> isSumOfPopulations(total, structure))) {
            return totals;
        }
        BoundModel moved = system.model();
        double factor = 1;
        for (Map.Entry<String, Double> parameter : system.model().parameters().entrySet()) {
            factor += NUDGE;
            // One that has already changed is derived from others, and stays so.
            if (parameter.getValue().equals(moved.parameters().get(parameter.getKey()))) {
                moved = moved.with(
                        parameter.getKey(), parameter.getValue() == 0 ? factor - 1 : parameter.getValue() * factor);
            }
        }
        return totals.hasSameRows(of(new SteadySystem(moved), typical)) ? totals : NONE;
    }

    private static boolean isSumOfPopulations(double[] total, Structure structure) {
        int members = 0;
        for (int i = 0; i < total.length; i++) {
            if (total[i] != 0 && !structure.isPopulation(i)) {
                return false;
            }
            members += total[i] != 0 ? 1 : 0;
        }
        return members > 1;
    }

    /** The level set of the start, for the totals that belong to the form of the model. */
    public static LevelSet levelSet(BoundModel model) {
        SteadySystem system = new SteadySystem(model);
        return structural(system, Scales.typical(model)).at(system);
    }

    /** The totals whose roots at zero say nothing of a model's stability. */
    public static ConservedModes conservedBy(BoundModel model) {
        return levelSet(model).conserved(0);
    }

    /** The level set of the start, for the same equations at any parameters. The weights may depend on those. */
    public LevelSet at(SteadySystem system) {
        if (isEmpty()) {
            return LevelSet.EVERYWHERE;
        }
        double[] rates = new double[typical.length];
        system.residual(Scales.irregular(typical), rates);
        ConservedTotals there =
                weights.values().stream().allMatch(total -> cancel(total, rates)) ? this : of(system, typical);
        return hasSameRows(there) ? new LevelSet(system, there.weights, typical) : LevelSet.EVERYWHERE;
    }

    private static boolean cancel(double[] total, double[] rates) {
        return Math.abs(Vectors.dot(total, rates)) <= ROUNDING * LevelSet.size(total, rates);
    }

    /** Each total's weights, by the variable whose equation it makes redundant. That variable's own weight is 1. */
    public SortedMap<Integer, double[]> weights() {
        return weights;
    }

    public boolean isEmpty() {
        return weights.isEmpty();
    }

    private boolean hasSameRows(ConservedTotals other) {
        return weights.keySet().equals(other.weights.keySet());
    }

    boolean replaces(int row) {
        return weights.containsKey(row);
    }
}

package org.mora.solver.internal.steady.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mora.solver.internal.steady.linear.ConservedModes;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;

/**
 * The weighted sums of variables that a model conserves. Each makes one equation redundant; putting in its place "the sum
 * is as at the start" picks single equilibria out of the continuum.
 */
public final class ConservedTotals {
    public static final ConservedTotals NONE = new ConservedTotals(List.of(), new double[0]);

    /** The equation of the variable {@code replaced} follows from the others. */
    private record Law(int replaced, double[] weights) {}

    private final List<Law> laws;

    private final double[] typical;

    private ConservedTotals(List<Law> laws, double[] typical) {
        this.laws = laws;
        this.typical = typical;
    }

    /** Samples the rates at scattered states, and finds those that are combinations of the ones before. */
    public static ConservedTotals of(SteadySystem system, double[] typical) {
        int n = typical.length;
        int samples = 2 * n + 4;
        double[][] rates = new double[n][samples + n];
        SplittableRandom random = new SplittableRandom(2);
        double[] x = new double[n];
        double[] residual = new double[n];
        for (int k = 0; k < samples; k++) {
            Arrays.setAll(x, i -> typical[i] * Math.exp(random.nextDouble(-2, 2)));
            system.residual(x, residual);
            // Each sample counts alike, or one in which a steep term dwarfs the rest would hide all the others.
            double largest = 0;
            for (int i = 0; i < n; i++) {
                largest = Math.max(largest, Math.abs(residual[i] / typical[i]));
            }
            for (int i = 0; i < n; i++) {
                rates[i][k] = largest == 0 ? 0 : residual[i] / Math.scalb(1.0, Math.getExponent(largest));
            }
        }
        List<double[]> independent = new ArrayList<>();
        List<Law> laws = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            // Gram-Schmidt, twice, with the combination that it takes carried along behind the samples.
            double[] rest = rates[i];
            rest[samples + i] = 1;
            double size = Math.sqrt(dot(rest, rest, samples));
            for (int pass = 0; pass < 2 * independent.size(); pass++) {
                double[] other = independent.get(pass % independent.size());
                double share = dot(rest, other, samples) / dot(other, other, samples);
                Arrays.setAll(rest, k -> rest[k] - share * other[k]);
            }
            if (Math.sqrt(dot(rest, rest, samples)) <= 1e-14 * size) {
                laws.add(new Law(
                        i,
                        Arrays.stream(rest, samples, samples + n)
                                .map(ConservedTotals::wholeIfNear)
                                .toArray()));
            } else {
                independent.add(rest);
            }
        }
        if (!laws.isEmpty()) {
            double[] jacobian = new double[n * n];
            system.jacobian(x, jacobian);
            laws.removeIf(law -> isChangedBySomeVariable(law.weights(), jacobian));
        }
        return new ConservedTotals(laws, typical);
    }

    /** Where the variables' units differ hugely, one can drown the others in every sample; its column cannot. */
    private static boolean isChangedBySomeVariable(double[] weights, double[] jacobian) {
        int n = weights.length;
        return IntStream.range(0, n).anyMatch(column -> {
            double[] terms = IntStream.range(0, n)
                    .mapToDouble(row -> weights[row] * jacobian[row * n + column])
                    .toArray();
            return Math.abs(Arrays.stream(terms).sum())
                    > 1e-6 * Arrays.stream(terms).map(Math::abs).sum();
        });
    }

    /**
     * The totals that belong to the form of the model. One that holds only at these very parameters, as when a stiffness
     * is zero, marks a bifurcation instead, unless it is a sum of populations.
     */
    public static ConservedTotals structural(SteadySystem system, double[] typical) {
        ConservedTotals totals = of(system, typical);
        boolean[] populations = system.model().layout().populations();
        if (totals.laws.stream()
                .allMatch(law -> IntStream.range(0, typical.length)
                                .filter(i -> law.weights()[i] != 0)
                                .allMatch(i -> populations[i])
                        && Arrays.stream(law.weights())
                                        .filter(weight -> weight != 0)
                                        .count()
                                > 1)) {
            return totals;
        }
        BoundModel moved = system.model();
        double factor = 1;
        for (Map.Entry<String, Double> parameter : system.model().parameters().entrySet()) {
            factor += 1e-3;
            // One that has already changed is derived from others, and stays so.
            if (parameter.getValue().equals(moved.parameters().get(parameter.getKey()))) {
                moved = moved.with(
                        parameter.getKey(), parameter.getValue() == 0 ? factor - 1 : parameter.getValue() * factor);
            }
        }
        return totals.hasSameRows(of(new SteadySystem(moved), typical)) ? totals : NONE;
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
        if (laws.isEmpty()) {
            return LevelSet.EVERYWHERE;
        }
        double[] rates = new double[typical.length];
        system.residual(Scales.irregular(typical), rates);
        if (laws.stream()
                .allMatch(law -> Math.abs(dot(law.weights(), rates, rates.length))
                        <= 1e-13
                                * IntStream.range(0, rates.length)
                                        .mapToDouble(i -> Math.abs(law.weights()[i] * rates[i]))
                                        .sum())) {
            return new LevelSet(system, weights(), typical);
        }
        ConservedTotals there = of(system, typical);
        return hasSameRows(there) ? new LevelSet(system, there.weights(), typical) : LevelSet.EVERYWHERE;
    }

    /** Each total's weights, by the variable whose equation it makes redundant. That variable's own weight is 1. */
    public Map<Integer, double[]> weights() {
        return laws.stream().collect(Collectors.toMap(Law::replaced, Law::weights));
    }

    public boolean isEmpty() {
        return laws.isEmpty();
    }

    private boolean hasSameRows(ConservedTotals other) {
        return weights().keySet().equals(other.weights().keySet());
    }

    boolean replaces(int row) {
        return !laws.isEmpty() && laws.stream().anyMatch(law -> law.replaced() == row);
    }

    private static double wholeIfNear(double weight) {
        return Math.abs(weight - Math.rint(weight)) < 1e-13 ? Math.rint(weight) : weight;
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}

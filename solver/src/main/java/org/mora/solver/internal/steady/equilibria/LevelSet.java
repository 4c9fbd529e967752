package org.mora.solver.internal.steady.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.linear.ConservedModes;
import org.mora.solver.internal.steady.linear.InTransit;
import org.mora.solver.internal.steady.linear.SteadySystem;

/**
 * The states at which a model's {@link ConservedTotals} have their starting values, at one choice of parameters. Individuals
 * under way in a delay are counted. Each thread needs its own.
 */
public final class LevelSet {
    static final LevelSet EVERYWHERE = new LevelSet();

    /** The share by which a state may miss a total: above what Newton's method leaves, far below another level. */
    private static final double ON_THE_SET = 1e-9;

    /** The transit is null if nothing is under way; the surplus is what the history adds to it. */
    private record Total(
            int row, double[] weights, @Nullable InTransit transit, double surplus) {}

    private final List<Total> totals = new ArrayList<>();
    private final Map<Integer, double[]> weights;
    private final double[] start;
    private final boolean invariant;

    private LevelSet() {
        weights = Map.of();
        start = new double[0];
        invariant = false;
    }

    LevelSet(SteadySystem system, Map<Integer, double[]> weights, double[] typical) {
        this.weights = weights;
        start = system.model().start(0);
        double[] a = Scales.irregular(typical);
        double[] b = Scales.irregular(a);
        double[] c = Arrays.stream(typical).map(size -> 0.61 * size).toArray();
        // What is under way in a map is not counted, so its totals are not known to be kept.
        boolean flows = !system.model().isDiscrete();
        boolean known = flows;
        for (Map.Entry<Integer, double[]> law : weights.entrySet()) {
            InTransit transit = new InTransit(system, law.getValue());
            InTransit.Kind kind = flows ? transit.kind(a, b, c) : InTransit.Kind.UNKNOWN;
            boolean held = kind == InTransit.Kind.HELD;
            double surplus = held ? transit.releasedFromHistory(start) : 0;
            totals.add(new Total(law.getKey(), law.getValue(), held ? transit : null, surplus));
            known &= kind != InTransit.Kind.UNKNOWN;
        }
        invariant = known && weights.size() < typical.length;
    }

    /** The totals, if every solution is known to keep them and they leave something free to move. Otherwise none. */
    public ConservedModes conserved(double rate) {
        return invariant ? new ConservedModes(weights, rate) : ConservedModes.NONE;
    }

    /** A sentence for the user. */
    public String describe(List<String> variables) {
        return "the model conserves "
                + totals.stream().map(total -> show(total, variables)).collect(Collectors.joining(" and "))
                + (totals.stream().anyMatch(total -> total.transit() != null)
                        ? ", counting those under way in a delay"
                        : "")
                + ". Stability is judged with "
                + (totals.size() == 1
                        ? "that total fixed, so its root at zero is"
                        : "those totals fixed, so their roots at zero are")
                + " left out";
    }

    private static String show(Total total, List<String> variables) {
        double sign = Math.signum(Arrays.stream(total.weights())
                .filter(weight -> weight != 0)
                .findFirst()
                .orElseThrow());
        StringBuilder sum = new StringBuilder();
        for (int i = 0; i < variables.size(); i++) {
            double weight = sign * total.weights()[i];
            if (weight != 0) {
                sum.append(sum.isEmpty() ? "" : weight > 0 ? " + " : " - ")
                        .append(Math.abs(weight) == 1 ? "" : Numbers.show(Math.abs(weight)) + " ")
                        .append(variables.get(i));
            }
        }
        return sum.toString();
    }

    /** Adds a multiple of each total's shortfall to its row of the residual, or puts it in that row's place. */
    public void amendResidual(double[] x, double[] residual, boolean replace, double factor) {
        for (Total total : totals) {
            residual[total.row()] = (replace ? 0 : residual[total.row()]) + factor * shortfall(total, x);
        }
    }

    /** The same for the Jacobian, and for the sizes of its entries' parts. */
    public void amendJacobian(double[] x, double[] jacobian, double[] sizes, boolean replace, double factor) {
        int n = x.length;
        for (Total total : totals) {
            double[] slopes =
                    Arrays.stream(total.weights()).map(weight -> -weight).toArray();
            double[] parts = Arrays.stream(total.weights()).map(Math::abs).toArray();
            if (total.transit() != null) {
                total.transit().addSlopes(start, x, slopes, parts);
            }
            for (int j = 0; j < n; j++) {
                int at = total.row() * n + j;
                jacobian[at] = (replace ? 0 : jacobian[at]) + factor * slopes[j];
                sizes[at] = (replace ? 0 : sizes[at]) + factor * parts[j];
            }
        }
    }

    public boolean contains(double[] x) {
        return totals.stream()
                .allMatch(total -> Math.abs(shortfall(total, x)) <= ON_THE_SET * size(total.weights(), x));
    }

    /** Whether part of the total that replaces this row is under way in a delay, and is counted. */
    public boolean isUnderWay(int row) {
        return totals.stream().anyMatch(total -> total.row() == row && total.transit() != null);
    }

    /** The sum of the sizes of a weighted sum's terms. */
    static double size(double[] weights, double[] values) {
        double size = 0;
        for (int i = 0; i < values.length; i++) {
            size += Math.abs(weights[i] * values[i]);
        }
        return size;
    }

    private double shortfall(Total total, double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += total.weights()[i] * (start[i] - x[i]);
        }
        return total.transit() == null
                ? sum
                : sum + total.surplus() + total.transit().released(start, x);
    }
}

package org.mora.solver.internal.bifurcation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.Roots;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.bifurcation.chart.PlaneSweep;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.TimeDomain;

/** Chooses what to look at when the user has not said: how long, which frequencies, and where in a plane. */
public final class Framing {
    private static final double LENGTH_WITHOUT_A_SCALE = 100;
    private static final double FEWEST_GENERATIONS = 30;

    /** A smaller root is the zero of a conserved total, and sets no time scale. */
    private static final double ZERO_ROOT = 1e-10;

    /** A disturbance is out of sight after this many decay times, and a figure blurs beyond this many periods. */
    private static final double DECAY_TIMES = 8;

    private static final double MOST_PERIODS = 15;

    /** 600 intervals make the frequencies round numbers. */
    private static final int FREQUENCIES = 601;

    /** Of one variable in one path, for a quick ensemble: under a second. */
    private static final double MOST_UPDATES = 4e7;

    /** These give a standard deviation to 2% and to 7%. */
    private static final int MOST_PATHS = 1000;

    private static final int FEWEST_PATHS = 100;

    private Framing() {}

    /** A round time in which the rightmost root shows what it does, without so many periods that they blur. */
    public static double duration(Model model, List<Roots.Root> roots) {
        double delay = BoundModel.of(model).longestLag();
        double time = roots.stream()
                .map(root -> exponent(model, root))
                .filter(root -> root.norm() > ZERO_ROOT && !root.isInfinite())
                .findFirst()
                .map(slowest -> Math.max(duration(slowest), 8 * delay))
                .orElse(Math.max(LENGTH_WITHOUT_A_SCALE, 20 * delay));
        return Math.max(model.isDiscrete() ? FEWEST_GENERATIONS : 0, roundUp(time));
    }

    /** A growing mode needs longer than a decaying one, to show where it leads. */
    private static double duration(Complex exponent) {
        double period = 2 * Math.PI / exponent.getImaginary();
        double settling = DECAY_TIMES / Math.abs(exponent.getReal());
        return exponent.getReal() < 0
                ? Math.min(settling, MOST_PERIODS * period)
                : Double.isFinite(period) ? 10 * Math.min(period, settling) : 3 * settling;
    }

    /** The λ, on or above the real axis, with which a root's mode goes as exp(λt). */
    public static Complex exponent(Model model, Roots.Root root) {
        TimeDomain time = TimeDomain.of(model);
        return new Complex(time.growth(root.re(), root.im()), time.frequency(root.re(), root.im()));
    }

    /** A variable's name as the model spells it, which for an XPPAUT file may differ in case. */
    public static String variable(Model model, String name) {
        return model.variables().get(BoundModel.of(model).variableIndex(name));
    }

    /** How many paths an ensemble can have, and for how long, if it is to be quick. */
    public record EnsembleBudget(int paths, double to) {}

    /** A stiff or large model gets fewer paths, and then a shorter run. Steps are counted, so no machine changes it. */
    public static EnsembleBudget ensemble(Model model, double wanted) {
        BoundModel bound = BoundModel.of(model);
        Engines.requireSupported(bound);
        double step = model.isDiscrete()
                ? 1
                : StepChoice.automatic(InitialCondition.declared(bound, 0), wanted)
                        .step();
        double paths = MOST_UPDATES / (bound.dimension() / step * wanted);
        return paths >= FEWEST_PATHS
                ? new EnsembleBudget((int) Numbers.roundDown(Math.min(paths, MOST_PATHS)), wanted)
                : new EnsembleBudget(FEWEST_PATHS, Numbers.roundDown(wanted * paths / FEWEST_PATHS));
    }

    /** From zero to well beyond the highest spectral peak and the slowest root; for a map, to π. */
    public static Range frequencies(Model model, Roots.Root rightmost, double highestPeak) {
        if (model.isDiscrete()) {
            return new Range("omega", 0, Math.PI, FREQUENCIES);
        }
        double scale = Math.max(highestPeak, Numbers.modulus(rightmost.re(), rightmost.im()));
        return new Range("omega", 0, roundUp(4 * scale), FREQUENCIES);
    }

    private static double roundUp(double value) {
        double power = Math.pow(10, Math.floor(Math.log10(value)));
        double mantissa = DoubleStream.of(1, 1.5, 2, 3, 4, 5, 6, 8)
                .filter(m -> m * power >= value)
                .findFirst()
                .orElse(10);
        return rounded(mantissa * power, 2);
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }

    /** Refuses a model that has no stability chart, whatever the ranges. */
    public static void requireChartable(Model model) {
        BoundModel bound = BoundModel.of(model);
        SteadySystem.CONSTANT_NEUTRAL_DELAYS.check(bound);
        Needs.AUTONOMY.check(bound);
    }

    /** Refuses at once a plane that was told to follow an equilibrium which the model does not have. */
    public static void requireChoice(Plane plane) {
        try {
            PlaneSweep.of(plane).branch();
        } catch (ComputationException metAgainByTheChart) {
            return;
        }
    }

    /**
     * The boundaries of the followed equilibrium alone, since an unstable neighbour may have hundreds. Those of all are
     * taken if it cannot be named (a numbered name holds only at the model's own parameters), or if its curves go on
     * over another sheet of a folded branch.
     */
    public static Boundaries boundaries(Plane plane, @Nullable Equilibrium atOwnParameters) {
        PlaneSweep sweep = PlaneSweep.of(plane);
        String name = sweep.branch().name();
        boolean holds = sweep.box().model().layout().equilibria().contains(name)
                || (atOwnParameters != null && atOwnParameters.name().equals(name));
        if (!holds) {
            return plane.boundaries();
        }
        Boundaries own = plane.at(name).boundaries();
        boolean folded = own.curves().stream().anyMatch(curve -> curve.kind() == Boundaries.Kind.FOLD);
        return folded && !own.failures().isEmpty() ? plane.boundaries() : own;
    }

    /** The equilibrium that the plane follows, at a point of its box; empty where that is absent. */
    public static Optional<Equilibrium> followed(Plane plane, double x, double y) {
        PlaneSweep sweep = PlaneSweep.of(plane);
        double[] state = sweep.stateAt(x, y);
        if (state == null) {
            return Optional.empty();
        }
        Model model = sweep.box().modelAt(x, y);
        Map<String, Double> values = new LinkedHashMap<>();
        for (int i = 0; i < state.length; i++) {
            values.put(model.variables().get(i), state[i]);
        }
        return Optional.of(Equilibria.of(model).near(values)).filter(Equilibrium::feasible);
    }

    /**
     * A place well inside the stable region, and otherwise as near to (x, y) as can be. Near a boundary the linear
     * theory needs huge sizes and a simulation long runs. Empty if no cell is stable.
     */
    public static Optional<double[]> stablePlace(Chart chart, double x, double y) {
        int[][] depth = depths(chart);
        int deepest = Arrays.stream(depth).flatMapToInt(Arrays::stream).max().orElse(0);
        int rows = chart.y().count();
        return IntStream.range(0, chart.cells().size())
                .filter(i -> deepest > 0 && 3 * depth[i / rows + 1][i % rows + 1] >= deepest)
                .mapToObj(chart.cells()::get)
                .min(Comparator.comparingDouble(
                        cell -> Numbers.modulus(apart(cell.x(), x, chart.x()), apart(cell.y(), y, chart.y()))))
                .map(cell -> deepest < 4
                        ? new double[] {cell.x(), cell.y()}
                        : new double[] {tidy(cell.x(), chart.x()), tidy(cell.y(), chart.y())});
    }

    /** How many cells each is from the nearest that is not stable, in a grid with a rim of such cells around it. */
    private static int[][] depths(Chart chart) {
        int columns = chart.x().count();
        int rows = chart.y().count();
        int[][] depth = new int[columns + 2][rows + 2];
        for (int i = 1; i <= columns; i++) {
            for (int j = 1; j <= rows; j++) {
                Chart.Cell cell = chart.cell(i - 1, j - 1);
                boolean stable = cell.state() == Chart.Verdict.STABLE && !cell.marginal();
                depth[i][j] = stable ? 1 + Math.min(depth[i - 1][j], depth[i][j - 1]) : 0;
            }
        }
        for (int i = columns; i >= 1; i--) {
            for (int j = rows; j >= 1; j--) {
                depth[i][j] = Math.min(depth[i][j], 1 + Math.min(depth[i + 1][j], depth[i][j + 1]));
            }
        }
        return depth;
    }

    private static double apart(double value, double other, Range range) {
        return range.from() == range.to() || Double.isNaN(other) ? 0 : (value - other) / (range.to() - range.from());
    }

    /** The number with the fewest digits in the same cell. */
    private static double tidy(double value, Range range) {
        double half = Math.abs(range.to() - range.from()) / (2.0 * range.count());
        return IntStream.range(1, 16)
                .mapToDouble(digits -> rounded(value, digits))
                .filter(candidate -> Math.abs(candidate - value) <= half)
                .findFirst()
                .orElse(value);
    }
}

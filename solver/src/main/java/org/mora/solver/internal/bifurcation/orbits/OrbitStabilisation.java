package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;
import org.mora.solver.internal.numerics.GaussLegendre;
import org.mora.solver.internal.numerics.RealLu;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.steady.equilibria.LevelSet;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.steady.equilibria.Scales;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * Makes the orbits of a model with conserved totals isolated, by deadbeat feedback: each total's excess over its
 * starting value is measured where the period starts, and is pulled out again in the course of that period. This changes
 * no orbit on which the totals hold, and no multiplier but each total's own, from 1 to 0.
 *
 * <p>A total may include what is under way in constant delays. Its value is then that of the present state at rest, and
 * besides all that the delays would release if the state were held still from now on. Each thread needs its own.
 */
final class OrbitStabilisation {
    /** The mean of sin⁶. That window is as smooth at its ends as the polynomials of the mesh can tell. */
    private static final double WINDOW_MEAN = 5.0 / 16;

    /** A delay of more periods than this comes from a wild iterate. */
    private static final int MOST_PERIODS = 1000;

    private final OrbitCoordinates coordinates;
    private final BoundModel model;
    private final Profile orbit;
    private final int n;
    private final LevelSet level;

    /** Each total's weights, and the row that the level set gives it. */
    private final double[][] weights;

    private final int[] rows;
    private final List<Layout.Tap> taps;
    private final double[] lags;

    /** The state where the period starts. */
    private final double[] start;

    /** Supplies the model's integrals. */
    private final Past past;

    private double @Nullable [] excess;

    /** Receives the derivative of a total by one coordinate, some share of the period before the start. */
    @FunctionalInterface
    interface Slopes {
        void add(int variable, double age, double slope);
    }

    /** For a model at the orbit's parameter. */
    OrbitStabilisation(OrbitCoordinates coordinates, BoundModel model, Profile orbit, Past past) {
        this.coordinates = coordinates;
        this.model = model;
        this.orbit = orbit;
        this.past = past;
        n = orbit.n();
        level = coordinates.totals().at(new SteadySystem(model));
        TreeMap<Integer, double[]> totals = new TreeMap<>(level.conserved(0).weights());
        weights = totals.values().toArray(double[][]::new);
        rows = totals.keySet().stream().mapToInt(Integer::intValue).toArray();
        taps = model.layout().taps();
        lags = model.lags();
        start = coordinates.values(orbit.at(0));
    }

    /** Refuses a sum that is constant at rest but whose value on an orbit is not known. */
    static ConservedTotals totals(BoundModel own, @Nullable Range range) {
        BoundModel model = own;
        if (range != null) {
            ParameterBox box = new ParameterBox(own, range);
            model = box.modelAt(box.centre());
        }
        SteadySystem system = new SteadySystem(model);
        ConservedTotals totals = ConservedTotals.of(system, Scales.typical(model));
        if (totals.at(system).conserved(0).count() < totals.weights().size()
                && totals.weights().size() < model.dimension()) {
            throw new InvalidInputException("periodic orbits are not computed for " + model.name()
                    + ", which has a total that is constant at rest, but with a part under way that no constant delay"
                    + " accounts for. Eliminate a variable by writing that total with an integral, or simulate it");
        }
        return totals;
    }

    int count() {
        return rows.length;
    }

    /** Adds the pull to the rates of the coordinates at a position, where the state is x. */
    void pull(double position, double[] x, double[] rates) {
        if (excess == null) {
            excess = IntStream.range(0, count()).mapToDouble(this::excess).toArray();
        }
        double[][] pulls = pulls(position, x);
        for (int total = 0; total < count(); total++) {
            Vectors.addMultiple(rates, excess[total], pulls[total]);
        }
    }

    private double excess(int total) {
        double[] sums = new double[n];
        level.amendResidual(start, sums, true, -1);
        Kernel drift = model.kernel(Quantity.DRIFT);
        double[] rates = new double[n];
        whileUnderWay(total, (elapsed, weight) -> {
            drift.evaluate(0, start, held(elapsed), rates);
            sums[rows[total]] += weight * Vectors.dot(weights[total], rates);
        });
        return sums[rows[total]];
    }

    /** The pulls change with the state too, but that is multiplied by the excess, which is zero on an orbit. */
    void differentiate(int total, Slopes slopes) {
        double[] atRest = new double[n * n];
        level.amendJacobian(start, atRest, new double[n * n], true, -1);
        for (int i = 0; i < n; i++) {
            slopes.add(i, 0, atRest[rows[total] * n + i] * coordinates.slope(i, start[i]));
        }
        Kernel jacobian = model.kernel(Quantity.JACOBIAN);
        int width = n + taps.size();
        double[] partials = new double[n * width];
        whileUnderWay(total, (elapsed, weight) -> {
            Past held = held(elapsed);
            jacobian.evaluate(0, start, held, partials);
            for (int input = 0; input < width; input++) {
                double slope = 0;
                for (int i = 0; i < n; i++) {
                    slope += weight * weights[total][i] * partials[i * width + input];
                }
                Layout.Tap tap = input < n ? null : taps.get(input - n);
                if (tap == null) {
                    slopes.add(input, 0, slope * coordinates.slope(input, start[input]));
                } else if (tap.reach() == Layout.Reach.CONSTANT) {
                    double value = held.read(input - n, 0);
                    slopes.add(tap.variable(), age(tap, elapsed), slope * coordinates.slope(tap.variable(), value));
                }
            }
        });
    }

    /** A rule for the time since the state was held, with a break wherever a delay runs out or reads a mesh point. */
    private void whileUnderWay(int total, GaussLegendre.Nodes nodes) {
        if (!level.isUnderWay(rows[total])) {
            return;
        }
        double[] edges = orbit.mesh().edges();
        double[] breaks = Arrays.stream(lags)
                .flatMap(lag -> IntStream.rangeClosed(1, (int) Math.min(MOST_PERIODS, Math.ceil(lag / orbit.period())))
                        .boxed()
                        .flatMapToDouble(
                                periods -> Arrays.stream(edges).map(edge -> lag + (edge - periods) * orbit.period())))
                .filter(time -> time > 0)
                .sorted()
                .distinct()
                .toArray();
        for (int k = 0; k < breaks.length; k++) {
            GaussLegendre.nodes(k == 0 ? 0 : breaks[k - 1], breaks[k], 1, nodes);
        }
    }

    /** The share of the period before the start at which a tap reads, once the state has been held for some time. */
    private double age(Layout.Tap tap, double elapsed) {
        return Math.max(0, lags[tap.lag()] - elapsed) / orbit.period();
    }

    /** No total depends on a delay that is not constant, so any value of the right size will do for one. */
    private Past held(double elapsed) {
        double[] stencil = new double[orbit.mesh().basis().degree + 1];
        return (index, time) -> {
            Layout.Tap tap = taps.get(index);
            if (tap.reach() != Layout.Reach.CONSTANT) {
                return tap.reach() == Layout.Reach.INTEGRAL ? past.read(index, time) : start[tap.variable()];
            }
            int first = orbit.mesh().stencil(-age(tap, elapsed), stencil);
            return coordinates.value(tap.variable(), orbit.value(first, stencil, tap.variable()));
        };
    }

    /**
     * How a unit of each total's excess changes the rates of the coordinates at a position: by the least relative change
     * of the variables that leaves the other totals alone.
     */
    double[][] pulls(double position, double[] x) {
        double rate = Math.pow(Math.sin(Math.PI * position), 6) / (WINDOW_MEAN * orbit.period());
        int count = count();
        double[] sizes = new double[n];
        Arrays.setAll(
                sizes, i -> coordinates.logarithmic()[i] ? x[i] : coordinates.typical()[i]);
        double[][] scaled = new double[count][n];
        for (int a = 0; a < count; a++) {
            double[] total = weights[a];
            Arrays.setAll(scaled[a], i -> total[i] * sizes[i]);
        }
        RealLu gram = new RealLu(count);
        for (int a = 0; a < count; a++) {
            double[] row = scaled[a];
            Arrays.setAll(gram.row(a), b -> Vectors.dot(row, scaled[b]));
        }
        gram.factor();
        double[][] pulls = new double[count][n];
        for (int a = 0; a < count; a++) {
            double[] shares = Vectors.axis(count, a);
            gram.solve(shares, 0);
            for (int b = 0; b < count; b++) {
                Vectors.addMultiple(pulls[a], -rate * shares[b], scaled[b]);
            }
            for (int i = 0; i < n; i++) {
                pulls[a][i] *= sizes[i] / coordinates.slope(i, x[i]);
            }
        }
        return pulls;
    }
}

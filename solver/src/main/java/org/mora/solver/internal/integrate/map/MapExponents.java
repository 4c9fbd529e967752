package org.mora.solver.internal.integrate.map;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.LyapunovExponent;
import org.mora.solver.Progress;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.lyapunov.BatchMeans;
import org.mora.solver.internal.integrate.lyapunov.Exponents;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.numerics.GramSchmidt;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Companion;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.Quantity;

/** Lyapunov exponents of a map, by Benettin's method: small changes follow its Jacobian, and are made orthonormal in every generation. */
public final class MapExponents {
    /** Each batch needs a few generations, and the transient, a fifth of the run, twice the longest lag. */
    private static final int SHORTEST_RUN = 100;

    private static final int FEWEST_LAGS = 10;

    /** A change that orthogonalisation shrinks to this share of itself is mostly error: of rounding, or of differences. */
    private static final double LOST = 1e-12;

    private static final double LOST_IN_DIFFERENCES = 1e-8;

    /** The Jacobian's relative error, as a share of those. */
    private static final double ERROR_PER_LOST = 1e-3;

    private static final Needs NEEDS = Needs.refusing(
            "exponents do not follow the event '{it}'. Write it into the map with if(...), or remove it",
            Feature.EVENT);

    private final BoundModel model;
    private final MapPath path;
    private final Companion companion;
    private final Kernel jacobian;
    private final double[] partials;
    private final int[] sources;
    private final double[] weights;
    private final List<double[]> changes;
    private final double[] parts;
    private final double[] image;
    private final double lost;

    /** Twice over, since a strong contraction leaves little of a change. */
    private final GramSchmidt gramSchmidt = new GramSchmidt(this::dot, 2);

    private final SplittableRandom directions = RandomStreams.forTrials(1);

    private MapExponents(BoundModel model, long from, int count) {
        this.model = model;
        int n = model.dimension();
        path = new MapPath(InitialCondition.declared(model, (double) from), Quantity.DRIFT);
        double[] start = path.inputs();
        List<Layout.Tap> taps = model.layout().taps();
        int[] depths = new int[n];
        for (int tap = 0; tap < taps.size(); tap++) {
            depths[taps.get(tap).variable()] = Math.max(depths[taps.get(tap).variable()], path.lagOf(tap));
        }
        companion = new Companion(depths);
        if (count > companion.size()) {
            throw new InvalidInputException("a map has only as many exponents as its variables and lags add up to, "
                    + companion.size() + "; ask for fewer");
        }
        sources = new int[n + taps.size()];
        Arrays.setAll(sources, k -> k < n ? k : companion.index(taps.get(k - n).variable(), path.lagOf(k - n)));
        weights = new double[companion.size()];
        for (int j = 0; j < n; j++) {
            for (int lag = 0; lag <= depths[j]; lag++) {
                weights[companion.index(j, lag)] = start[j] == 0 ? 1 : 1 / Math.abs(start[j]);
            }
        }
        jacobian = model.kernel(Quantity.JACOBIAN);
        lost = model.structure().isOpaque() ? LOST_IN_DIFFERENCES : LOST;
        partials = new double[n * sources.length];
        image = new double[n];
        changes = Arrays.asList(new double[count][companion.size()]);
        parts = new double[count];
        for (int k = 0; k < count; k++) {
            renew(k);
        }
    }

    public static List<LyapunovExponent> estimate(
            BoundModel model, double from, double to, int count, Progress progress) {
        Require.between("the number of exponents", count, 1, Exponents.MOST_EXPONENTS);
        Iterations.requireWhole(new TimeGrid(from, to, 1));
        NEEDS.check(model);
        double needed = Math.max(SHORTEST_RUN, FEWEST_LAGS * model.longestLag());
        if (to - from < needed) {
            throw new InvalidInputException("a run of " + Numbers.show(to - from) + " generations is too short for"
                    + " exponents; run for at least " + Numbers.show(needed) + ", and better for thousands");
        }
        return new MapExponents(model, (long) from, count).measure((long) from, (long) to, progress);
    }

    private List<LyapunovExponent> measure(long from, long to, Progress progress) {
        long settled = from + (long) (BatchMeans.TRANSIENT_SHARE * (to - from));
        DoubleFunction<double[]> growth = end -> {
            double[] logs = new double[changes.size()];
            for (long last = Math.round(end); path.time() < last; ) {
                advance();
                for (int k = 0; k < logs.length; k++) {
                    logs[k] += orthonormalise(k);
                }
                if (path.time() % Iterations.STEPS_PER_REPORT == 0) {
                    progress.reached((double) (path.time() - from) / (to - from));
                }
            }
            return logs;
        };
        List<LyapunovExponent> exponents = BatchMeans.exponents(
                growth, () -> (double) path.time(), (double) settled, (double) to, ERROR_PER_LOST * lost);
        progress.reached(1);
        return exponents;
    }

    private void advance() {
        jacobian.evaluate((double) path.time(), path.inputs(), path, partials);
        path.step();
        if (!Numbers.allFinite(partials)) {
            throw new ComputationException(model.name() + " has no finite derivative in generation " + (path.time() - 1)
                    + ", so its exponents are not defined on this orbit. Start elsewhere");
        }
        for (double[] change : changes) {
            for (int row = 0; row < image.length; row++) {
                image[row] = 0;
                for (int k = 0; k < sources.length; k++) {
                    image[row] += partials[row * sources.length + k] * change[sources[k]];
                }
            }
            for (int j = 0; j < image.length; j++) {
                for (int lag = companion.depth(j); lag > 0; lag--) {
                    change[companion.index(j, lag)] = change[companion.index(j, lag - 1)];
                }
                change[j] = path.wasCut(j) ? 0 : image[j];
            }
        }
    }

    /** The logarithm of the growth; NaN if the change has collapsed, which makes its exponent minus infinity. */
    private double orthonormalise(int k) {
        double before = Math.sqrt(dot(changes.get(k), changes.get(k)));
        double after = separate(k);
        if (after > lost * before && Double.isFinite(after)) {
            return Math.log(after);
        }
        renew(k);
        return Double.NaN;
    }

    private void renew(int k) {
        Arrays.setAll(changes.get(k), i -> (directions.nextDouble() - 0.5) / weights[i]);
        separate(k);
    }

    /** Makes a change orthonormal to those before it, and returns the length that was left. */
    private double separate(int k) {
        double length = gramSchmidt.orthogonalise(changes.get(k), changes, k, parts);
        Vectors.divide(changes.get(k), length);
        return length;
    }

    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] * weights[i]) * (b[i] * weights[i]);
        }
        return sum;
    }
}

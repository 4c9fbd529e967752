package org.mora.solver.internal.integrate.ensemble;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Ensemble;
import org.mora.solver.Progress;
import org.mora.solver.internal.work.Pieces;

/** The options of an ensemble. Changed only on a fresh copy. */
public final class EnsembleOptions implements Cloneable, Serializable {
    /** The default tolerance of a few paths, which should still look right. */
    private static final double LOOSEST_DEFAULT = 0.05;

    private static final long serialVersionUID = 1;

    public double size = 1;
    public int paths = 1000;
    public Ensemble.Method method = Ensemble.Method.AUTO;

    /** Whether auto was asked for by name, so that a step does not stand for the predictor-corrector. */
    public boolean methodGiven;

    /** NaN leaves it to the number of paths. */
    public double givenTolerance = Double.NaN;
    /** NaN lets the model's rates decide. */
    public double step = Double.NaN;
    /** NaN leaves it to the method. */
    public double theta = Double.NaN;

    /** Whether a mean between two steps is a cubic through four, which makes its error far smaller than the step's. */
    public boolean cubicMeans;

    public long seed = 1;
    public int samplePaths;
    public double from;
    public List<Double> levels = List.of();
    public boolean extinction;
    public @Nullable String passage;
    public boolean distribution;
    public boolean outputs;
    public int threads = Pieces.allCores();

    /** Is not sent to another machine. */
    public transient Progress progress = Progress.NONE;

    /** A theta, or a step with no method, stands for the predictor-corrector. */
    public Ensemble.Method impliedMethod() {
        boolean corrector = !Double.isNaN(theta) || (!methodGiven && !Double.isNaN(step));
        return method == Ensemble.Method.AUTO && corrector ? Ensemble.Method.PREDICTOR_CORRECTOR : method;
    }

    /** By default, the sampling error of a mean. */
    double tolerance() {
        return Double.isNaN(givenTolerance) ? Math.min(LOOSEST_DEFAULT, 1 / Math.sqrt(paths)) : givenTolerance;
    }

    public EnsembleOptions copy() {
        try {
            return (EnsembleOptions) super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    public EnsembleOptions with(Consumer<EnsembleOptions> change) {
        EnsembleOptions copy = copy();
        change.accept(copy);
        return copy;
    }
}

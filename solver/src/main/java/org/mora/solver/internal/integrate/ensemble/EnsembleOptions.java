package org.mora.solver.internal.integrate.ensemble;

import java.util.List;
import org.mora.solver.Ensemble;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;
import org.mora.solver.internal.work.Pieces;

/** The options of an ensemble. Changed only on a fresh copy. */
public final class EnsembleOptions {
    public double size = 1;
    public int paths = 1000;
    public Ensemble.Method method = Ensemble.Method.PREDICTOR_CORRECTOR;
    /** NaN lets the model's rates decide. */
    public double step = Double.NaN;
    /** NaN leaves it to the method. */
    public double theta = Double.NaN;

    public long seed = 1;
    public int samplePaths;
    public double from;
    public List<Double> levels = List.of();
    public boolean extinction;
    public int threads = Pieces.allCores();
    public Progress progress = Progress.NONE;

    public EnsembleOptions copy() {
        EnsembleOptions copy = new EnsembleOptions();
        copy.size = size;
        copy.paths = paths;
        copy.method = method;
        copy.step = step;
        copy.theta = theta;
        copy.seed = seed;
        copy.from = from;
        copy.levels = levels;
        copy.extinction = extinction;
        copy.samplePaths = samplePaths;
        copy.threads = threads;
        copy.progress = progress;
        return copy;
    }

    /** The corrector's weight, which is zero for the other methods. */
    public double weight(double byDefault) {
        if (method == Ensemble.Method.PREDICTOR_CORRECTOR) {
            return Double.isNaN(theta) ? byDefault : theta;
        }
        if (theta > 0) {
            throw new InvalidInputException("theta is the weight of the corrector, which this method does not have;"
                    + " leave it out or choose the predictor-corrector");
        }
        return 0;
    }
}

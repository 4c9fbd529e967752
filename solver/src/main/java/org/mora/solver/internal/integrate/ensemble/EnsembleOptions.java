package org.mora.solver.internal.integrate.ensemble;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.mora.solver.Ensemble;
import org.mora.solver.Progress;
import org.mora.solver.internal.work.Pieces;

/** The options of an ensemble. Changed only on a fresh copy. */
public final class EnsembleOptions implements Cloneable, Serializable {
    static final Ensemble.Method DEFAULT_METHOD = Ensemble.Method.PREDICTOR_CORRECTOR;

    private static final long serialVersionUID = 1;

    public double size = 1;
    public int paths = 1000;
    public Ensemble.Method method = DEFAULT_METHOD;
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

    /** Is not sent to another machine. */
    public transient Progress progress = Progress.NONE;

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

package org.mora.solver.internal.work;

import java.io.Serializable;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.system.BoundModel;

/**
 * A workload as it is sent to another process.
 *
 * @param settings those of the {@link BoundModel}
 * @param shape that of the sender's pieces
 */
public record WorkloadDescription<T>(ModelDescription model, double[] settings, Job<T> job, String shape)
        implements Serializable {
    /** Compiles the model and sets up the sender's pieces. */
    public PieceSet<T> pieces() {
        PieceSet<T> pieces =
                job.pieces(new BoundModel(BoundModel.of(model.compile()).equations(), settings));
        if (!pieces.shape().equals(shape)) {
            throw new ComputationException("an executor makes " + pieces.shape() + ", but the driver makes " + shape
                    + ". Run the same Mora and Java on both");
        }
        return pieces;
    }
}

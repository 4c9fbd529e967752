package org.mora.solver.internal.work;

import java.io.Serializable;
import java.util.List;
import org.mora.solver.internal.system.BoundModel;

/**
 * A kind of work with its options, and with whatever earlier stages have decided, such as a step. It is a record of
 * plain values, so it can be sent to another process, where it gives the same pieces.
 */
public interface Job<T> extends Serializable {
    /** Those that decide a piece's result. */
    List<Algorithm> algorithms();

    /** Sets the pieces up, and computes none of them nor any of another job. */
    PieceSet<T> pieces(BoundModel model);
}

package org.mora.solver.internal.bifurcation.curves;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A curve's points in order, and how it ends on each side. */
record Trace(List<double[]> points, End first, End last) {
    /** Why a curve ends. */
    enum Reason {
        EDGE,
        CLOSED,
        /** A population reaches zero. */
        VANISHED,
        /** A variable goes to infinity. */
        ESCAPED,
        /** The condition's own unknown reaches its lowest or highest value. */
        BOUND,
        /** The equilibrium is no longer the one asked for. */
        LEFT,
        /** Beyond, there is nothing to compute with: no Jacobian, or a state too extreme to resolve. */
        OUT_OF_REACH,
        FAILED
    }

    /**
     * One end.
     *
     * @param limit how the end was approached, if it is a limit
     * @param cause why it stopped short, if it did
     */
    record End(Reason reason, @Nullable Limit limit, String cause) {
        static End of(Reason reason) {
            return new End(reason, null, "");
        }

        static End outOfReach(String cause) {
            return new End(Reason.OUT_OF_REACH, null, cause);
        }

        static End failed(String cause) {
            return new End(Reason.FAILED, null, cause);
        }
    }

    /** Null unless the point at an index is a limit, where the model may be singular. */
    @Nullable
    Limit limitAt(int index) {
        if (index == 0) {
            return first.limit();
        }
        return index == points.size() - 1 ? last.limit() : null;
    }

    boolean stopsShort() {
        return !first.cause().isEmpty() || !last.cause().isEmpty();
    }

    boolean passes(Corrector corrector, double[] point) {
        for (int i = 1; i < points.size(); i++) {
            if (corrector.passes(points.get(i - 1), points.get(i), point)) {
                return true;
            }
        }
        return false;
    }
}

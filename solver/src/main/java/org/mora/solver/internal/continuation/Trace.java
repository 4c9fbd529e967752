package org.mora.solver.internal.continuation;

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
        FAILED
    }

    /**
     * One end.
     *
     * @param limit how the end was approached, if it is a limit
     * @param cause what went wrong, if anything did
     */
    record End(Reason reason, @Nullable Limit limit, String cause) {
        static End of(Reason reason) {
            return new End(reason, null, "");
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

    boolean hasFailed() {
        return first.reason() == Reason.FAILED || last.reason() == Reason.FAILED;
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

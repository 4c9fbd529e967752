package org.mora.solver.internal.bifurcation.continuation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.numerics.Vectors;

/** A curve's points in order, and how it ends on each side. */
public record Trace(List<double[]> points, End first, End last) {
    /** A point may lie this share of a chord beyond its ends, so that none falls between two chords. */
    private static final double OVERLAP = 1e-3;

    /** A step turns by so little that the curve stays within this share of the chord's length from it. */
    private static final double CHORD_GAP = 0.2;

    /** Two solutions are the same point within this, even where the equations are ill-conditioned. */
    private static final double SAME_POINT = 1e-6;

    /** In the free parameters alone a chord can be far shorter than its arc, as at a fold. No arc strays this far. */
    private static final double WIDEST_ARC = 2e-3;

    /** Why a curve ends. */
    public enum Reason {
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
        FAILED;

        /** Whether the equilibrium stops being feasible. */
        public boolean isInfeasible() {
            return this == VANISHED || this == ESCAPED;
        }

        public boolean stopsShort() {
            return this == OUT_OF_REACH || this == FAILED;
        }
    }

    /**
     * One end.
     *
     * @param limit how the end was approached, if it is a limit
     * @param cause why it stopped short, if it did
     */
    public record End(Reason reason, @Nullable Limit limit, String cause) {
        public static End of(Reason reason) {
            return new End(reason, null, "");
        }

        static End at(Limit limit, Approach approach) {
            return new End(approach.infinite() ? Reason.ESCAPED : Reason.VANISHED, limit, "");
        }

        static End outOfReach(String cause) {
            return new End(Reason.OUT_OF_REACH, null, cause);
        }

        static End failed(String cause) {
            return new End(Reason.FAILED, null, cause);
        }
    }

    public double[] lastPoint() {
        return points.get(points.size() - 1);
    }

    /** Null unless the point at an index is a limit, where the model may be singular. */
    public @Nullable Limit limitAt(int index) {
        if (index == 0) {
            return first.limit();
        }
        return index == points.size() - 1 ? last.limit() : null;
    }

    public boolean stopsShort() {
        return first.reason().stopsShort() || last.reason().stopsShort();
    }

    public boolean passes(DefiningSystem system, double[] point) {
        for (int i = 1; i < points.size(); i++) {
            if (passes(system, points.get(i - 1), points.get(i), point)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a curve passes through a point between two neighbouring points of it. */
    static boolean passes(DefiningSystem system, double[] from, double[] to, double[] point) {
        Frame frame = system.frame();
        if (frame.distance(from, point) > (1 + CHORD_GAP) * frame.distance(from, to) + WIDEST_ARC) {
            return false;
        }
        double[] scale = system.scale(Vectors.between(from, to, 0.5));
        double[] chord = Vectors.chord(from, to);
        double length = Vectors.length(chord, scale);
        double share = Vectors.dot(Vectors.chord(from, point), chord, scale) / (length * length);
        double gap = Vectors.length(Vectors.chord(Vectors.between(from, to, share), point), scale);
        if (!(share > -OVERLAP && share < 1 + OVERLAP && gap < CHORD_GAP * length + SAME_POINT)) {
            return false;
        }
        if (gap < SAME_POINT / 10) {
            return true;
        }
        // Another curve may be closer than the chord is, so solve for this one's point.
        int fastest = 0;
        for (int i = 1; i < chord.length; i++) {
            fastest = Math.abs(chord[i]) / scale[i] > Math.abs(chord[fastest]) / scale[fastest] ? i : fastest;
        }
        double[] guess = Vectors.between(from, to, (point[fastest] - from[fastest]) / chord[fastest]);
        guess[fastest] = point[fastest];
        double[] foot = system.prepare(guess, chord).correctHolding(guess, fastest);
        return foot != null && Vectors.length(Vectors.chord(foot, point), scale) < SAME_POINT;
    }
}

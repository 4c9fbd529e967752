package org.mora.solver.internal.bifurcation.curves;

import org.mora.solver.internal.numerics.Vectors;

/** Segments in the unit square, which are the first two entries of points. */
final class PlaneGeometry {
    private PlaneGeometry() {}

    /** The point of a segment that is nearest to another in the plane. */
    static double[] nearest(double[] from, double[] to, double[] point) {
        double dx = to[0] - from[0];
        double dy = to[1] - from[1];
        double share = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy);
        return Vectors.between(from, to, Math.min(1, Math.max(0, share)));
    }

    /** A quick test that two segments cannot cross. */
    static boolean areApart(double[] a0, double[] a1, double[] b0, double[] b1) {
        return Math.abs(a0[0] + a1[0] - b0[0] - b1[0]) > Math.abs(a1[0] - a0[0]) + Math.abs(b1[0] - b0[0])
                || Math.abs(a0[1] + a1[1] - b0[1] - b1[1]) > Math.abs(a1[1] - a0[1]) + Math.abs(b1[1] - b0[1]);
    }

    /** How far along each of two segments their lines cross in the plane; not finite if they are parallel. */
    static double[] crossing(double[] a0, double[] a1, double[] b0, double[] b1) {
        double cross = (a1[0] - a0[0]) * (b1[1] - b0[1]) - (a1[1] - a0[1]) * (b1[0] - b0[0]);
        return new double[] {
            ((b0[0] - a0[0]) * (b1[1] - b0[1]) - (b0[1] - a0[1]) * (b1[0] - b0[0])) / cross,
            ((b0[0] - a0[0]) * (a1[1] - a0[1]) - (b0[1] - a0[1]) * (a1[0] - a0[0])) / cross
        };
    }
}

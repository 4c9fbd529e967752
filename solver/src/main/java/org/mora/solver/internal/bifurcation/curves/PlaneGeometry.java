package org.mora.solver.internal.bifurcation.curves;

import org.mora.solver.internal.Numbers;

/** Segments in the unit square, which are the first two entries of points. */
final class PlaneGeometry {
    private PlaneGeometry() {}

    static double planarDistance(double[] a, double[] b) {
        return Numbers.modulus(a[0] - b[0], a[1] - b[1]);
    }

    /** How far along a segment in the plane the foot of a point lies. */
    static double planarShare(double[] from, double[] to, double[] point) {
        double length = planarDistance(from, to);
        return ((point[0] - from[0]) * (to[0] - from[0]) + (point[1] - from[1]) * (to[1] - from[1]))
                / (length * length);
    }

    /** The axis on which a point is at an end of the box, or −1. */
    static int edgeOf(double[] point) {
        if (point[0] == 0 || point[0] == 1) {
            return 0;
        }
        return point[1] == 0 || point[1] == 1 ? 1 : -1;
    }

    /** Moves a point onto any edge of the box that it is this close to, in place. */
    static double[] ontoNearEdge(double[] point, double distance) {
        for (int axis = 0; axis < Frame.STATE; axis++) {
            if (Math.abs(Math.abs(point[axis] - 0.5) - 0.5) < distance) {
                point[axis] = point[axis] < 0.5 ? 0 : 1;
            }
        }
        return point;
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

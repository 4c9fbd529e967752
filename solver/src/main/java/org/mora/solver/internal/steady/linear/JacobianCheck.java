package org.mora.solver.internal.steady.linear;

import java.util.function.BiConsumer;
import org.mora.solver.internal.numerics.Vectors;

/** Tests a Jacobian against difference quotients of its function, which a corner or a jump gives away. */
final class JacobianCheck {
    /** Relative steps around the root of the rounding error, at which a one-sided quotient is best. */
    private static final double COARSE = 1e-6;

    private static final double FINE = 1e-8;
    private static final double FINEST = 1e-10;
    /** A smooth function misses by about the step. This share of the terms leaves room for strong curvature. */
    private static final double SUSPECT = 1e-4;
    /** At a corner the miss is the same at every step, to within this share. */
    private static final double STEADY = 0.2;
    /** At a jump the miss grows a hundredfold from step to step; at least this much is asked for. */
    private static final double GROWING = 2;
    /** Rounding also grows as the step shrinks, but is below this share of the terms at the coarse step. */
    private static final double ABOVE_ROUNDING = 1e-3;

    private final BiConsumer<double[], double[]> function;
    private final double[] point;
    private final double[] jacobian;
    private final double[] base;

    /** The function writes as many values as the Jacobian, stored by rows, has rows. */
    JacobianCheck(BiConsumer<double[], double[]> function, double[] point, double[] jacobian) {
        this.function = function;
        this.point = point;
        this.jacobian = jacobian;
        base = new double[jacobian.length / point.length];
        function.accept(point, base);
    }

    /** Whether a quotient misses the Jacobian by an amount that a shorter step does not shrink. */
    boolean bendsAlong(double[] direction) {
        double[] fine = misses(direction, FINE);
        for (int row = 0; row < base.length; row++) {
            double size = 0;
            for (int input = 0; input < point.length; input++) {
                size += Math.abs(jacobian[row * point.length + input] * direction[input]);
            }
            if (fine[row] > SUSPECT * size) {
                double coarse = misses(direction, COARSE)[row];
                double finest = misses(direction, FINEST)[row];
                boolean corner = Math.abs(fine[row] - coarse) < STEADY * coarse;
                boolean jump =
                        fine[row] > GROWING * coarse && finest > GROWING * fine[row] && coarse > ABOVE_ROUNDING * size;
                if (corner || jump) {
                    return true;
                }
            }
        }
        return false;
    }

    private double[] misses(double[] direction, double step) {

        double[] misses = new double[base.length];
        function.accept(Vectors.moved(point, step, direction), misses);
        for (int row = 0; row < base.length; row++) {
            double miss = (misses[row] - base[row]) / step;
            for (int input = 0; input < point.length; input++) {
                miss -= jacobian[row * point.length + input] * direction[input];
            }
            misses[row] = Math.abs(miss);
        }
        return misses;
    }
}

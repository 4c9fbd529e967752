package org.mora.solver.internal.steady.linear;

import java.util.Arrays;
import java.util.function.BiConsumer;

/** Tests a Jacobian against difference quotients of its function, which a corner or a jump gives away. */
final class JacobianCheck {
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
        double[] fine = misses(direction, 1e-8);
        for (int row = 0; row < base.length; row++) {
            double size = 0;
            for (int input = 0; input < point.length; input++) {
                size += Math.abs(jacobian[row * point.length + input] * direction[input]);
            }
            if (fine[row] > 1e-4 * size) {
                double coarse = misses(direction, 1e-6)[row];
                double finest = misses(direction, 1e-10)[row];
                boolean corner = Math.abs(fine[row] - coarse) < 0.2 * coarse;
                // Rounding also grows as the step shrinks, but is small at the longest step.
                boolean jump = fine[row] > 2 * coarse && finest > 2 * fine[row] && coarse > 1e-3 * size;
                if (corner || jump) {
                    return true;
                }
            }
        }
        return false;
    }

    private double[] misses(double[] direction, double step) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, input -> point[input] + step * direction[input]);
        double[] misses = new double[base.length];
        function.accept(moved, misses);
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

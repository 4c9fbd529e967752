package org.mora.solver.internal.integrate.dde.past;

import java.util.Arrays;
import org.mora.solver.internal.system.Layout;

/**
 * The numbers that a step must watch, each with the band within which the equations are smooth: first the switches,
 * then the varying arguments, then the events' conditions. NaN is inside every band.
 */
public final class SmoothBands {
    public final double[] values;
    public final double[] lower;
    final double[] upper;

    SmoothBands(int count) {
        values = new double[count];
        lower = new double[count];
        upper = new double[count];
        Arrays.fill(values, Double.NaN);
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
    }

    /** A number that changes when the switch flips. */
    static double branch(Layout.Shape shape, double value) {
        return shape == Layout.Shape.STAIRS ? Math.floor(value) : Math.signum(value);
    }

    /** The lowest derivative of a formula that jumps at the switch. */
    static int order(Layout.Shape shape) {
        return shape == Layout.Shape.CORNER ? 1 : 0;
    }

    /** Centres a band on the branch that its value is on. */
    public void enclose(int index, Layout.Shape shape) {
        double branch = branch(shape, values[index]);
        if (shape == Layout.Shape.STAIRS) {
            lower[index] = branch;
            upper[index] = Math.max(values[index], Math.nextDown(branch + 1));
        } else {
            lower[index] = branch < 0 ? Double.NEGATIVE_INFINITY : branch * Double.MIN_VALUE;
            upper[index] = branch > 0 ? Double.POSITIVE_INFINITY : branch * Double.MIN_VALUE;
        }
    }

    public boolean isOutside(int index, double value) {
        return value < lower[index] || value > upper[index];
    }

    public double margin(int index, double value) {
        return Math.min(value - lower[index], upper[index] - value);
    }
}

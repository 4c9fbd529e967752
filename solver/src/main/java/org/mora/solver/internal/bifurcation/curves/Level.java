package org.mora.solver.internal.bifurcation.curves;

/** The condition that a linear combination of a point's entries stays as it is at one point. */
record Level(int row, double[] weights, double[] through) implements Condition {
    /** Holds one entry fixed. */
    static Level of(Frame frame, int entry, double[] through) {
        double[] weights = new double[frame.extra()];
        weights[entry] = 1;
        return new Level(frame.dimension(), weights, through);
    }

    /** The straight line in the plane that is perpendicular to (dx, dy). */
    static Level across(Frame frame, double dx, double dy, double[] through) {
        return new Level(frame.dimension(), new double[] {dx, dy}, through);
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        out[row] = 0;
        for (int i = 0; i < weights.length; i++) {
            out[row] += weights[i] * (point[i] - through[i]);
        }
    }
}

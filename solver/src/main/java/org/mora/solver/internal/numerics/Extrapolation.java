package org.mora.solver.internal.numerics;

/** The limit of a vector as h tends to zero, by Neville's scheme for the polynomial in h through its latest values. */
public final class Extrapolation {
    private final int order;

    /** The newest first. */
    private double[] steps = {};

    /** The estimates from the newest value alone, from the newest two, and so on. */
    private double[][] row = {};

    /** Uses at most so many values, which leaves an error of that order in h. */
    public Extrapolation(int order) {
        this.order = order;
    }

    /** Takes the value at another h, and returns the new estimate. */
    public double[] add(double h, double[] value) {
        double[][] next = new double[Math.min(row.length + 1, order)][];
        double[] nextSteps = new double[next.length];
        next[0] = value;
        nextSteps[0] = h;
        for (int k = 1; k < next.length; k++) {
            nextSteps[k] = steps[k - 1];
            next[k] = Vectors.between(next[k - 1], row[k - 1], h / (h - nextSteps[k]));
        }
        row = next;
        steps = nextSteps;
        return next[next.length - 1].clone();
    }
}

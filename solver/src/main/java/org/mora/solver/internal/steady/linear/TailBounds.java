package org.mora.solver.internal.steady.linear;

import java.util.ArrayList;
import java.util.List;

/**
 * Bounds on a linearisation's terms that fall with the frequency, as those of a distributed delay do. Integration by
 * parts gives |∫ g(s) exp(−μs) ds| ≤ V/|μ| for Re μ ≥ 0, where V is the total variation of g, its two ends included.
 */
public final class TailBounds {
    /** The variation is known only from the nodes of a quadrature rule. */
    private static final double SAFETY = 1.5;

    private final int n;
    private final List<Term> points = new ArrayList<>();
    private final List<Density> distributed = new ArrayList<>();

    private record Term(int at, double delay, double size) {}

    /** A variable read over a range of delays, in their order, and its effect on each equation. */
    private record Density(int variable, double[] factors, double[] delays, double[] densities) {}

    TailBounds(int n) {
        this.n = n;
    }

    void addPoint(int row, int variable, double delay, double value) {
        if (delay > 0 || row != variable) {
            points.add(new Term(row * n + variable, delay, Math.abs(value)));
        }
    }

    void addDensity(int variable, double[] factors, double[] delays, double[] densities) {
        distributed.add(new Density(variable, factors, delays, densities));
    }

    /** Bounds right of a line on the terms with point delays, by rows, without the undelayed diagonal. */
    public double[] points(double line) {
        double[] bounds = new double[n * n];
        points.forEach(term -> bounds[term.at()] += term.size() * Math.exp(-line * term.delay()));
        return bounds;
    }

    /** Bounds right of a line on the distributed terms times |Im λ|, by rows. */
    public double[] variations(double line) {
        double[] bounds = new double[n * n];
        for (Density density : distributed) {
            double variation = 0;
            double previous = 0;
            for (int k = 0; k < density.delays().length; k++) {
                double value = density.densities()[k] * Math.exp(-line * density.delays()[k]);
                variation += Math.abs(value - previous);
                previous = value;
            }
            for (int row = 0; row < n; row++) {
                bounds[row * n + density.variable()] +=
                        SAFETY * (variation + Math.abs(previous)) * Math.abs(density.factors()[row]);
            }
        }
        return bounds;
    }
}

package org.mora.verification;

import java.util.ArrayList;
import java.util.List;

/**
 * The exact means and variances of x′ = b + Σ A·x(t − τ) + noise, whose intensities are linear in x too. The variance is
 * the integral of each noise's intensity times its squared response, which for linear rates holds at any size. It shares
 * no code with Mora: Heun's method on a fine grid that holds every delay.
 */
final class LinearMoments {
    static final double GRID = 5e-4;

    /** The means must be right to a small share of a small spread, so their grid is finer. */
    private static final int PARTS = 8;

    private record Term(int to, int from, int lag, double factor) {}

    /** Its intensity is the rate times a variable, or times 1 for −1. It changes the state now and one lag later. */
    private record Source(double rate, int variable, double[] now, double[] later, int lag) {}

    private final int n;
    private final double[] constants;
    private final List<Term> terms = new ArrayList<>();
    private final List<Source> sources = new ArrayList<>();

    LinearMoments(int n) {
        this.n = n;
        constants = new double[n];
    }

    void term(int to, int from, int lag, double factor) {
        if (from < 0) {
            constants[to] += factor;
        } else if (factor != 0) {
            terms.add(new Term(to, from, lag, factor));
        }
    }

    void noise(double intensity, double[] amplitudes) {
        sources.add(new Source(intensity, -1, amplitudes, new double[n], 0));
    }

    void reaction(double rate, int variable, double[] now, double[] later, int lag, double size) {
        for (int i = 0; i < n; i++) {
            term(i, variable, 0, rate * now[i]);
            term(i, variable, lag, rate * later[i]);
        }
        sources.add(new Source(rate / size, variable, now, later, lag));
    }

    /** From a start that is also the history: the means, and then the variances. */
    double[][] at(double time, double[] start) {
        int steps = (int) Math.rint(time / GRID);
        double[][] means = solve(start, start, constants, PARTS * steps, PARTS);
        double[] variances = new double[n];
        for (Source source : sources) {
            double[][] now = solve(source.now(), new double[n], new double[n], steps, 1);
            double[][] later = solve(source.later(), new double[n], new double[n], steps, 1);
            for (int cell = -source.lag(); cell < steps; cell++) {
                for (int node = cell; node <= cell + 1; node++) {
                    double level = source.variable() < 0 ? 1 : means[PARTS * Math.max(0, node)][source.variable()];
                    for (int i = 0; i < n; i++) {
                        double response = (cell < 0 ? 0 : now[steps - node][i])
                                + (cell + source.lag() >= steps ? 0 : later[steps - node - source.lag()][i]);
                        variances[i] += GRID / 2 * source.rate() * level * response * response;
                    }
                }
            }
        }
        return new double[][] {means[PARTS * steps], variances};
    }

    private double[][] solve(double[] start, double[] history, double[] forcing, int steps, int parts) {
        double[][] x = new double[steps + 1][];
        x[0] = start;
        for (int k = 0; k < steps; k++) {
            double[] first = forcing.clone();
            double[] second = forcing.clone();
            for (Term term : terms) {
                first[term.to()] +=
                        term.factor() * (k < parts * term.lag() ? history : x[k - parts * term.lag()])[term.from()];
            }
            x[k + 1] = x[k].clone();
            for (int i = 0; i < n; i++) {
                x[k + 1][i] += GRID / parts * first[i];
            }
            for (Term term : terms) {
                second[term.to()] +=
                        term.factor() * (k < parts * term.lag() ? history : x[k + 1 - parts * term.lag()])[term.from()];
            }
            for (int i = 0; i < n; i++) {
                x[k + 1][i] += GRID / parts * (second[i] - first[i]) / 2;
            }
        }
        return x;
    }
}

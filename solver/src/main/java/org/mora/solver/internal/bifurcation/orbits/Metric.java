package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;

/** Lengths along a branch, in which a change of 1 is a large one in the shape, the period or the parameter. */
record Metric(Setting setting, double[] sizes) {
    static Metric at(Setting setting, Loop loop, double[] least) {
        double[] sizes = new double[loop.n()];
        Arrays.setAll(sizes, i -> Math.max(least[i], loop.range(i) / 2));
        return new Metric(setting, sizes);
    }

    /** The vector whose dot product with a loop's values is that loop's inner product with this one. */
    double[] dual(Loop change) {
        double[] dual = change.values().clone();
        int n = change.n();
        for (int k = 0; k < change.size(); k++) {
            dual[k] *= change.mesh().weight(k / n) / (n * sizes[k % n] * sizes[k % n]);
        }
        dual[change.size() + 1] /= setting.width() * setting.width();
        return dual;
    }

    double dot(Loop a, Loop b) {
        return Krylov.dot(dual(a), b.on(a.mesh()).values());
    }

    double length(Loop change) {
        return Math.sqrt(dot(change, change));
    }

    Loop unit(Loop change) {
        return change.times(1 / length(change));
    }

    /** Solves across a direction, as pseudo-arclength continuation does. */
    Corrector across(Loop guess, Loop direction) {
        return new Corrector(setting, guess, dual(direction.on(guess.mesh())));
    }
}

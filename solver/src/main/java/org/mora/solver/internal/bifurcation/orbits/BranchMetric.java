package org.mora.solver.internal.bifurcation.orbits;

import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.numerics.path.PathProblem;

/** Lengths along a branch, in which a change of 1 is a large one in the shape, the period or the parameter. */
record BranchMetric(OrbitCoordinates coordinates, double[] sizes) implements PathProblem.Metric<Profile> {
    /** The vector whose dot product with a profile's values is that profile's inner product with this one. */
    private double[] dual(Profile change) {
        double[] dual = change.values().clone();
        int n = change.n();
        for (int k = 0; k < change.size(); k++) {
            dual[k] *= change.mesh().weight(k / n) / (n * sizes[k % n] * sizes[k % n]);
        }
        dual[change.size() + 1] /= coordinates.width() * coordinates.width();
        return dual;
    }

    @Override
    public double applyAsDouble(Profile a, Profile b) {
        return Vectors.dot(dual(a), b.on(a.mesh()).values());
    }

    Profile unit(Profile change) {
        return change.times(1 / length(change));
    }

    /** The equations in the hyperplane through a guess that is perpendicular to a direction. */
    CollocationSystem across(Profile guess, Profile direction) {
        return new CollocationSystem(coordinates, guess, dual(direction.on(guess.mesh())));
    }
}

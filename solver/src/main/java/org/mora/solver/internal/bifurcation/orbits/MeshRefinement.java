package org.mora.solver.internal.bifurcation.orbits;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.numerics.Vectors;

/** Moves and adds intervals until a solution is accurate, and checks that by solving again with each one halved. */
record MeshRefinement(OrbitCoordinates coordinates, double tolerance) {
    private static final int MOST_ROUNDS = 6;
    private static final int MOST_TIGHTENINGS = 4;

    /** Intervals are limited to a count, and to so many entries in their blocks: 64 MB. */
    private static final int MOST_INTERVALS = 2000;

    private static final double MOST_ENTRIES = 8e6;

    /** The least local error that rounding lets a mesh reach. */
    private static final double ROUNDING = 1e-14;

    /** A tighter tolerance aims at this share of the wanted error, but is at most so many times tighter. */
    private static final double AIM = 0.2;

    private static final double TIGHTEST = 1e3;

    /** A solution on a mesh and on that mesh halved, and how much they differ. */
    record Checked(Profile coarse, Profile fine, double error) {}

    /** Limits the memory that the halved mesh takes. */
    int mostIntervals(CollocationMesh mesh) {
        double block = Math.pow(coordinates.dimension() * mesh.basis().degree, 2);
        return (int) Math.max(2 * CollocationMesh.FEWEST, Math.min(MOST_INTERVALS, MOST_ENTRIES / block));
    }

    /** For each interval, the error that the equations' defect between its nodes makes over its length. */
    double[] errors(Profile profile) {
        CollocationMesh mesh = profile.mesh();
        double[] nodes = mesh.basis().nodes;
        VectorField field = new VectorField(coordinates, profile, VectorField.panels(coordinates, profile));
        double[] scales = coordinates.scales(profile);
        double[] errors = new double[mesh.intervals()];
        double[] weights = new double[nodes.length];
        double[] rates = new double[profile.n()];
        double period = profile.period();
        for (int j = 0; j < errors.length; j++) {
            for (int k = 1; k < nodes.length - 1; k += 2) {
                double position = mesh.edges()[j] + mesh.length(j) * (nodes[k] + nodes[k + 1]) / 2;
                field.rates(position, profile.at(position), rates);
                int first = mesh.stencil(position, weights);
                for (int i = 0; i < rates.length; i++) {
                    double defect = Math.abs(profile.slope(first, weights, i) - period * rates[i]) / scales[i];
                    errors[j] = Math.max(errors[j], Double.isNaN(defect) ? 1 : defect * mesh.length(j) / nodes.length);
                }
            }
        }
        return errors;
    }

    /** Solves on the guess's mesh and then on better ones, for as long as that is needed and helps. */
    @Nullable
    Profile solve(Profile guess, Function<Profile, CollocationSystem> systems) {
        Profile profile = systems.apply(guess).solve();
        for (int round = 0; profile != null && round < MOST_ROUNDS; round++) {
            double[] errors = errors(profile);
            int most = mostIntervals(profile.mesh());
            if (Vectors.largest(errors) <= tolerance
                    || (round > 1 && profile.mesh().intervals() == most)) {
                break;
            }
            profile = systems.apply(profile.on(profile.mesh().adapted(errors, tolerance, most)))
                    .solve();
        }
        return profile;
    }

    @Nullable
    Checked check(Profile coarse, Function<Profile, CollocationSystem> systems) {
        Profile guess = coarse.on(coarse.mesh().halved());
        Profile fine = systems.apply(guess).solve();
        if (fine == null) {
            return null;
        }
        double[] scales = coordinates.scales(fine);
        double error = Math.abs(fine.logPeriod() - coarse.logPeriod());
        for (int k = 0; k < fine.size(); k++) {
            error = Math.max(error, Math.abs(fine.values()[k] - guess.values()[k]) / scales[k % fine.n()]);
        }
        return new Checked(coarse, fine, error);
    }

    /** Tightens the mesh until the check passes, or the mesh can grow no more. Null if Newton's method fails. */
    @Nullable
    Checked solveChecked(Profile guess, Function<Profile, CollocationSystem> systems, double wanted) {
        Checked best = null;
        MeshRefinement tighter = this;
        for (int round = 0; round < MOST_TIGHTENINGS; round++) {
            Profile profile = tighter.solve(best == null ? guess : best.coarse(), systems);
            Checked checked = profile == null ? null : check(profile, systems);
            if (checked == null) {
                break;
            }
            best = best == null || checked.error() < best.error() ? checked : best;
            double local = Math.min(tighter.tolerance, Vectors.largest(errors(checked.coarse())));
            if (best.error() <= wanted || local < 10 * ROUNDING) {
                break;
            }
            tighter = new MeshRefinement(
                    coordinates, Math.max(ROUNDING, local * Math.max(1 / TIGHTEST, AIM * wanted / checked.error())));
        }
        return best;
    }
}

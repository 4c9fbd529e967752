package org.mora.solver.internal.bifurcation.orbits;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Moves and adds intervals until a solution is accurate, and checks that by solving again with each one halved. */
record Refinement(Setting setting, double tolerance) {
    private static final int MOST_ROUNDS = 6;

    /** A solution on a mesh and on that mesh halved, and how much they differ. */
    record Checked(Loop coarse, Loop fine, double error) {}

    /** Limits the memory that the halved mesh takes. */
    int mostIntervals(Partition mesh) {
        double block = Math.pow(setting.dimension() * mesh.basis().degree, 2);
        return (int) Math.max(24, Math.min(2000, 8e6 / block));
    }

    /** For each interval, the error that the equations' defect between its nodes makes over its length. */
    double[] errors(Loop loop) {
        Partition mesh = loop.mesh();
        double[] nodes = mesh.basis().nodes;
        Field field = new Field(setting, loop, Field.panels(setting, loop));
        double[] scales = setting.scales(loop);
        double[] errors = new double[mesh.intervals()];
        double[] weights = new double[nodes.length];
        double[] rates = new double[loop.n()];
        double period = loop.period();
        for (int j = 0; j < errors.length; j++) {
            for (int k = 1; k < nodes.length - 1; k += 2) {
                double position = mesh.edges()[j] + mesh.length(j) * (nodes[k] + nodes[k + 1]) / 2;
                field.rates(position, loop.at(position), rates);
                int first = mesh.stencil(position, weights);
                for (int i = 0; i < rates.length; i++) {
                    double defect = Math.abs(loop.slope(first, weights, i) - period * rates[i]) / scales[i];
                    errors[j] = Math.max(errors[j], Double.isNaN(defect) ? 1 : defect * mesh.length(j) / nodes.length);
                }
            }
        }
        return errors;
    }

    /** Solves on the guess's mesh and then on better ones, for as long as that is needed and helps. */
    @Nullable
    Loop solve(Loop guess, Function<Loop, Corrector> corrector) {
        Loop loop = corrector.apply(guess).solve();
        for (int round = 0; loop != null && round < MOST_ROUNDS; round++) {
            double[] errors = errors(loop);
            int most = mostIntervals(loop.mesh());
            if (Corrector.largest(errors) <= tolerance
                    || (round > 1 && loop.mesh().intervals() == most)) {
                break;
            }
            loop = corrector
                    .apply(loop.on(loop.mesh().adapted(errors, tolerance, most)))
                    .solve();
        }
        return loop;
    }

    @Nullable
    Checked check(Loop coarse, Function<Loop, Corrector> corrector) {
        Loop guess = coarse.on(coarse.mesh().halved());
        Loop fine = corrector.apply(guess).solve();
        if (fine == null) {
            return null;
        }
        double[] scales = setting.scales(fine);
        double error = Math.abs(fine.logPeriod() - coarse.logPeriod());
        for (int k = 0; k < fine.size(); k++) {
            error = Math.max(error, Math.abs(fine.values()[k] - guess.values()[k]) / scales[k % fine.n()]);
        }
        return new Checked(coarse, fine, error);
    }

    /** Tightens the mesh until the check passes, or the mesh can grow no more. Null if Newton's method fails. */
    @Nullable
    Checked solveChecked(Loop guess, Function<Loop, Corrector> corrector, double wanted) {
        Checked best = null;
        Refinement tighter = this;
        for (int round = 0; round < 4; round++) {
            Loop loop = tighter.solve(best == null ? guess : best.coarse(), corrector);
            Checked checked = loop == null ? null : check(loop, corrector);
            if (checked == null) {
                break;
            }
            best = best == null || checked.error() < best.error() ? checked : best;
            double local = Math.min(tighter.tolerance, Corrector.largest(errors(checked.coarse())));
            if (best.error() <= wanted || local < 1e-13) {
                break;
            }
            tighter = new Refinement(setting, Math.max(1e-14, local * Math.max(1e-3, 0.2 * wanted / checked.error())));
        }
        return best;
    }
}

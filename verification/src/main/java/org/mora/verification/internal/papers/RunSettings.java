package org.mora.verification.internal.papers;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mora.solver.Ensemble;
import org.mora.solver.Equilibrium;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Progress;
import org.mora.solver.Range;

/** The seed, threads and progress listener that the long computations share. */
public record RunSettings(long seed, int threads, Function<String, Progress> progress) {
    Plane plane(Model model, Range x, Range y) {
        return Plane.of(model, x, y).threads(threads).progress(progress.apply(model.name()));
    }

    Ensemble ensemble(Model model) {
        return Ensemble.of(model).seed(seed).threads(threads).progress(progress.apply(model.name()));
    }

    /** One noisy path from the equilibrium, relative to it. */
    Columns path(Model model, UnaryOperator<Ensemble> scheme, double to, double every) {
        Equilibrium equilibrium = Queries.coexistence(model);
        return Columns.relativePath(
                scheme.apply(ensemble(Queries.startingAt(equilibrium)))
                        .paths(1)
                        .samplePaths(1)
                        .run(to, every),
                equilibrium);
    }
}

package org.mora.verification.internal.papers;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
        List<String> names = model.variables();
        double[] level = equilibrium.state();
        Ensemble ensemble = scheme.apply(ensemble(Queries.startingAt(equilibrium)));
        List<double[]> rows = ensemble.paths(1).samplePaths(1).run(to, every).rows().stream()
                .map(row -> IntStream.rangeClosed(0, level.length)
                        .mapToDouble(i -> i == 0 ? row.time() : row.sample(0, names.get(i - 1)) / level[i - 1])
                        .toArray())
                .toList();
        return Columns.of("t", names.stream().map(name -> name + "_relative").toList(), rows);
    }
}

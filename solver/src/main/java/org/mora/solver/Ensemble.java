package org.mora.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.ensemble.Engines;
import org.mora.solver.internal.integrate.ensemble.EnsembleOptions;
import org.mora.solver.internal.integrate.ensemble.EnsembleRun;
import org.mora.solver.internal.system.BoundModel;

/**
 * Many noisy paths of a model, read as an Itô equation or as a jump process. A map draws its random
 * variables anew in each generation, and takes no method, step or theta. Immutable; each option returns a copy.
 *
 * <pre>{@code
 * EnsembleSummary summary = Ensemble.of(model).size(1000).paths(20_000).run(100, 0.5);
 * for (EnsembleSummary.Row row : summary.rows()) {
 *     System.out.println(row.time() + " " + row.mean("u") + " " + row.sd("u"));
 * }
 * }</pre>
 *
 * <p>The same options give the same numbers, whatever the threads and the spacing of the output.
 */
public final class Ensemble {
    private final BoundModel model;
    private final EnsembleOptions options;

    /** The stepping methods have weak order 1. */
    public enum Method {
        /** Euler-Maruyama: strong order 1/2, or 1 if the noise does not depend on the state. */
        EULER,
        /** An Euler-Maruyama predictor, then the drift weighted θ at the predicted point and 1 − θ at the old one. */
        PREDICTOR_CORRECTOR,
        /**
         * Euler-Maruyama with the terms that give strong order 1, the delay's cross term among them. It is slower, and
         * refuses noise that acts at two times or reads the past between steps.
         */
        MILSTEIN,
        /** The exact jump process, for a model of reactions alone. Its cost grows with the size. */
        SSA
    }

    private Ensemble(BoundModel model, EnsembleOptions options) {
        this.model = model;
        this.options = options;
    }

    /** The model must have reactions or noise terms. */
    public static Ensemble of(Model model) {
        BoundModel bound = BoundModel.of(model).checked();
        Engines.requireSupported(bound);
        return new Ensemble(bound, new EnsembleOptions());
    }

    /** The individuals per model unit; 1 by default. The noise of reactions shrinks as its square root grows. */
    public Ensemble size(double size) {
        return with(changed -> changed.size = Require.positive("the size", size));
    }

    /** 1000 by default. */
    public Ensemble paths(int count) {
        return with(changed -> changed.paths = Require.atLeast("the number of paths", count, 1));
    }

    /** The predictor-corrector by default. */
    public Ensemble method(Method method) {
        return with(changed -> changed.method = Objects.requireNonNull(method));
    }

    /** By default, a round step of at most a twentieth of the model's fastest time scale and a thousandth of the run. */
    public Ensemble step(double step) {
        return with(changed -> changed.step = Require.positive("the step", step));
    }

    /** The corrector's weight, from 0 to 1; 1/7 by default. With 1/2, the error of the drift is of second order. */
    public Ensemble theta(double theta) {
        return with(changed -> changed.theta = Require.between("theta", theta, 0, 1));
    }

    /** 1 by default. */
    public Ensemble seed(long seed) {
        return with(changed -> changed.seed = seed);
    }

    /** Also keeps the first few paths themselves; none by default. */
    public Ensemble samplePaths(int count) {
        return with(changed -> changed.samplePaths = Require.atLeast("the number of sample paths", count, 0));
    }

    /** The time at the start; 0 by default. */
    public Ensemble from(double time) {
        return with(changed -> changed.from = Require.finite("the start time", time));
    }

    /** Also finds the quantiles at these levels, each from 0.005 to 0.995. */
    public Ensemble quantiles(double... levels) {
        List<Double> sorted = Arrays.stream(levels)
                .map(level -> Require.between("the level of a quantile", level, 0.005, 0.995))
                .sorted()
                .distinct()
                .boxed()
                .toList();
        return with(changed -> changed.levels = sorted);
    }

    /** Also records when each variable first falls to zero. */
    public Ensemble extinction() {
        return with(changed -> changed.extinction = true);
    }

    /** All cores by default. */
    public Ensemble threads(int count) {
        return with(changed -> changed.threads = Require.atLeast("the number of threads", count, 1));
    }

    public Ensemble progress(Progress progress) {
        return with(changed -> changed.progress = Objects.requireNonNull(progress));
    }

    /** Summarises the paths at the start, at every multiple of the spacing, and at the end. */
    public EnsembleSummary run(double to, double every) {
        return run(to, every, row -> {});
    }

    /** Also passes on each row. If a path fails, the rows before the earliest failure are passed on first. */
    public EnsembleSummary run(double to, double every, Consumer<EnsembleSummary.Row> rows) {
        return EnsembleRun.run(model, options, new TimeGrid(options.from, to, every), rows);
    }

    private Ensemble with(Consumer<EnsembleOptions> change) {
        return new Ensemble(model, options.with(change));
    }
}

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
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.steady.equilibria.UnderWay;
import org.mora.solver.internal.system.BoundModel;

/**
 * Many noisy paths of a model, read as an Itô equation or as a jump process, by a method that suits it. A map draws its random
 * variables anew in each generation, and takes no method, step or theta. Immutable; each option returns a copy.
 *
 * <pre>{@code
 * EnsembleSummary summary = Ensemble.of(model).size(1000).paths(20_000).run(100, 0.5);
 * for (EnsembleSummary.Row row : summary.rows()) {
 *     System.out.println(row.time() + " " + row.mean("u") + " " + row.sd("u"));
 * }
 * }</pre>
 *
 * <p>The same options give the same numbers, whatever the threads. The spacing of the output changes only a step
 * that is chosen for a stiff model.
 */
public final class Ensemble {
    private final BoundModel model;
    private final EnsembleOptions options;

    /** How paths are computed. */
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
        SSA,
        /** Chooses among the methods, and chooses a step whose bias is within the {@link Ensemble#tolerance}. */
        AUTO,
        /**
         * Whole-count leaps of second order, with exact jumps for scarce populations. It needs reactions, and takes
         * equations and noise terms beside them. Its cost does not grow with the size.
         */
        LEAP,
        /** An implicit trapezoidal rule for stiff models. It refuses a reaction that takes now and gives later. */
        IMPLICIT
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

    /** Auto by default, but the predictor-corrector if only a step or theta is given. */
    public Ensemble method(Method method) {
        return with(changed -> {
            changed.method = Objects.requireNonNull(method);
            changed.methodGiven = true;
        });
    }

    /**
     * The largest bias of the step in any mean or standard deviation over the run, as a share of that standard
     * deviation. By default it is 1/√paths, the sampling error of a mean, and at most 0.05. It sets the step of any
     * method; a step that is given gets a warning beyond it.
     */
    public Ensemble tolerance(double share) {
        return with(changed -> changed.givenTolerance = Require.between("the tolerance", share, 1e-4, 1));
    }

    /**
     * By default it follows from the {@link #tolerance}. Euler, the predictor-corrector and Milstein, if given none, take
     * a round step of at most a twentieth of the model's fastest time scale and a thousandth of the run.
     */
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

    /**
     * Also records when each path first meets a condition, such as "x &lt; 0", inside a step too. For a model file it is
     * any condition on the present state and t; for lambdas, a variable compared with a number.
     */
    public Ensemble passage(String condition) {
        model.equations().condition(condition);
        return with(changed -> changed.passage = condition);
    }

    /** Also records the distribution at the end. */
    public Ensemble distribution() {
        return with(changed -> changed.distribution = true);
    }

    /** Also summarises the model's outputs. Refuses those that read an integral, a past derivative or a delay set by the state. */
    public Ensemble withOutputs() {
        Ensemble wider = with(changed -> changed.outputs = true);
        Engines.observed(model, wider.options);
        return wider;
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
        TimeGrid grid = new TimeGrid(options.from, to, every);
        return EnsembleRun.run(
                model, options, grid, UnderWay.notes(InitialCondition.declared(model, options.from)), rows);
    }

    private Ensemble with(Consumer<EnsembleOptions> change) {
        return new Ensemble(model, options.with(change));
    }
}

package org.mora.solver.internal.integrate.dde;

import java.util.List;
import java.util.function.Supplier;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Simulation;
import org.mora.solver.Trajectory;
import org.mora.solver.Work;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.system.OutputRows;

/** The two ways to run an integration: keeping all of it, or passing on rows. The caller's notes join those of a run that succeeds. */
public final class Integrations {
    /** Progress is reported once in so many steps. */
    public static final int STEPS_PER_REPORT = 1024;

    private static final Needs NEEDS =
            Needs.refusing("this needs a differential equation, but {model} is a map", Feature.DISCRETE_TIME);

    /** A fixed step below this share of the run would take days, and one below so many roundings has no three digits. */
    private static final double SHORTEST_SHARE = 1e-11;

    private static final double FEWEST_ROUNDINGS = 1e3;

    private Integrations() {}

    public static Trajectory dense(
            BoundModel model, IntegrationOptions options, double to, Supplier<List<String>> notes) {
        Integrator integrator = start(model, options, to, true);
        integrator.advance(to, (step, end, slack) -> {});
        options.progress.reached(1);
        return new DenseSolution(
                model.layout(), integrator.store, options.from, to, integrator.state(), integrator.work(notes.get()));
    }

    public static Work sampled(
            BoundModel model,
            IntegrationOptions options,
            TimeGrid grid,
            Simulation.Rows rows,
            Supplier<List<String>> notes) {
        Integrator integrator = start(model, options, grid.to(), false);
        RowSampler.Extension extension = (time, state) -> state;
        if (options.outputs) {
            OutputRows outputs = new OutputRows(model);
            extension =
                    (time, state) -> outputs.row(state, (kernel, out) -> integrator.observe(kernel, time, state, out));
        }
        RowSampler sampler =
                new RowSampler(integrator.store, grid, rows, model.layout().populations(), extension);
        try {
            integrator.advance(grid.to(), sampler);
        } catch (ComputationException failure) {
            sampler.failed(integrator.time(), integrator.state(), options.relativeTolerance);
            throw failure;
        }
        sampler.finish(integrator.state());
        options.progress.reached(1);
        return integrator.work(notes.get());
    }

    static Integrator start(BoundModel model, IntegrationOptions options, double to, boolean keepAll) {
        TimeGrid.requireSpan(options.from, to);
        NEEDS.check(model);
        IntegrationOptions complete = options.method == Simulation.Method.RK4 && options.isAdaptive()
                ? options.with(changed -> changed.fixedStep = TimeGrid.defaultSpacing(options.from, to) / 10)
                : options;
        if (!complete.isAdaptive()) {
            double shortest = Math.max(SHORTEST_SHARE * (to - options.from), FEWEST_ROUNDINGS * Math.ulp(to));
            if (Require.positive("the fixed step", complete.fixedStep) < shortest) {
                throw new InvalidInputException("the fixed step " + Numbers.show(complete.fixedStep)
                        + " is too short for a run to t = " + Numbers.show(to) + "; choose one of at least "
                        + Numbers.show(shortest, 2) + ", or leave the steps to the error control");
            }
        }
        return new Integrator(model, complete, to, keepAll);
    }
}

package org.mora.solver;

import java.util.List;
import java.util.function.Consumer;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.dde.IntegrationOptions;
import org.mora.solver.internal.integrate.dde.Integrations;
import org.mora.solver.internal.integrate.lyapunov.Exponents;
import org.mora.solver.internal.integrate.map.Iterations;
import org.mora.solver.internal.integrate.map.MapExponents;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.steady.equilibria.UnderWay;
import org.mora.solver.internal.system.BoundModel;

/**
 * The deterministic solution of a model: noise is left out, and reactions run at their mean rates. A map is
 * iterated with its random variables at their means; it takes whole times, and no option about steps. Immutable; each
 * option returns a copy.
 *
 * <pre>{@code
 * Trajectory path = Simulation.of(model).relativeTolerance(1e-10).solve(100);
 * double[] state = path.at(42.5);
 * }</pre>
 */
public final class Simulation {
    private final BoundModel model;
    private final IntegrationOptions options;

    /** How the steps are taken. */
    public enum Method {
        /** {@link #DP8} for tight tolerances, otherwise {@link #DP5}, and {@link #RADAU} while the equations are stiff. */
        AUTO,
        /** The Dormand-Prince pair of order 5. */
        DP5,
        /** The Dormand-Prince method of order 8. */
        DP8,
        /** The classical Runge-Kutta method, with a fixed step and no error control. */
        RK4,
        /** Implicit Radau IIA collocation of order 6, for stiff equations. */
        RADAU
    }

    /** Receives one row of output. The array is reused, so copy it to keep it. */
    @FunctionalInterface
    public interface Rows {
        void accept(double time, double[] state);
    }

    private Simulation(BoundModel model, IntegrationOptions options) {
        this.model = model;
        this.options = options;
    }

    public static Simulation of(Model model) {
        return new Simulation(BoundModel.of(model).checked(), new IntegrationOptions());
    }

    /** The start time; 0 by default. */
    public Simulation from(double time) {
        return with(changed -> changed.from = Require.finite("the start time", time));
    }

    /** The error allowed in one step, relative to each variable; 1e-9 by default. */
    public Simulation relativeTolerance(double tolerance) {
        requireContinuous("relative tolerance");
        return with(changed ->
                changed.relativeTolerance = Require.between("the relative tolerance", tolerance, 1e-15, 0.1));
    }

    /** The error allowed in one step near zero. By default it is a thousandth of the relative one, less for tiny starts, and
     * zero for a variable whose rate is proportional to it, so that a population is followed through any crash. */
    public Simulation absoluteTolerance(double tolerance) {
        requireContinuous("absolute tolerance");
        return with(
                changed -> changed.absoluteTolerance = Require.between("the absolute tolerance", tolerance, 0, 1e300));
    }

    public Simulation method(Method method) {
        if (method != Method.AUTO) {
            requireContinuous("method of integration");
        }
        return with(changed -> changed.method = method);
    }

    /** Takes steps of this length, cut at breakpoints and events, with no error control. */
    public Simulation fixedStep(double length) {
        requireContinuous("fixed step");
        return with(changed -> changed.fixedStep = Require.positive("the fixed step", length));
    }

    /** The longest step allowed. Set it below the width of any brief, smooth pulse in a forcing term or the history. */
    public Simulation maximumStep(double length) {
        requireContinuous("maximum step");
        return with(changed -> changed.maximumStep = Require.positive("the maximum step", length));
    }

    /**
     * Makes {@link #stream} put the model's {@link Model#outputs} after the variables in each row. One that is undefined
     * or infinite is NaN.
     */
    public Simulation withOutputs() {
        IntegrationOptions copy =
                options.with(changed -> changed.outputs = !model.outputs().isEmpty());
        return new Simulation(new BoundModel(model.equations().observed(), model.settings()).checked(), copy);
    }

    public Simulation progress(Progress progress) {
        return with(changed -> changed.progress = progress);
    }

    /** Solves up to a time and keeps the whole solution. */
    public Trajectory solve(double to) {
        return model.isDiscrete()
                ? Iterations.whole(model, options.from, to, options.progress)
                : Integrations.dense(model, options, to, this::notesOnTheStart);
    }

    /**
     * Solves up to a time and passes on the state at the start, at every multiple of the spacing after it, and at the
     * end. Only what the delays can reach is kept in memory. If the solution fails, the rows before are passed first.
     */
    public Work stream(double to, double every, Rows rows) {
        TimeGrid grid = new TimeGrid(options.from, to, every);
        return model.isDiscrete()
                ? Iterations.sampled(model, grid, options.outputs, options.progress, rows)
                : Integrations.sampled(model, options, grid, rows, this::notesOnTheStart);
    }

    /**
     * The largest Lyapunov exponents along the solution up to a time, largest first. The first fifth of the run is
     * left out as a transient.
     */
    public List<LyapunovExponent> lyapunovExponents(int count, double to) {
        return model.isDiscrete()
                ? MapExponents.estimate(model, options.from, to, count, options.progress)
                : Exponents.estimate(model, options, count, to);
    }

    private List<String> notesOnTheStart() {
        return UnderWay.notes(InitialCondition.declared(model, options.from));
    }

    private void requireContinuous(String option) {
        if (model.isDiscrete()) {
            throw new InvalidInputException(model.name() + " is a map, which is iterated exactly, so it takes no "
                    + option + ". Leave that option out");
        }
    }

    private Simulation with(Consumer<IntegrationOptions> change) {
        return new Simulation(model, options.with(change));
    }
}

package org.mora.solver.internal.bifurcation.orbits;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Attractor;
import org.mora.solver.ComputationException;
import org.mora.solver.Orbit;
import org.mora.solver.Range;
import org.mora.solver.internal.bifurcation.attractor.AttractorClassifier;
import org.mora.solver.internal.bifurcation.attractor.AttractorSweep;
import org.mora.solver.internal.bifurcation.attractor.LongTermBehaviour;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Needs;

/** Finds the cycle that a model's history leads to: a simulation gives the guess, and collocation the digits. */
public final class OrbitSearch {
    private static final double SIMULATION_TOLERANCE = 1e-9;
    private static final double WANTED = 1e-8;
    private static final int SAMPLES = 2000;

    private OrbitSearch() {}

    public static void require(BoundModel model) {
        AttractorClassifier.needs("periodic orbits").check(model);
        Needs.smoothness("periodic orbits").check(model);
    }

    public static Orbit find(BoundModel model, int multipliers) {
        return find(model, null, 0, multipliers, 1_000_000);
    }

    /** For a model in which the range's parameter has the given value. */
    static Cycle find(BoundModel model, @Nullable Range range, double parameter, int multipliers, long steps) {
        // Its refusal should come before a long simulation.
        Pull.of(model, range);
        AttractorClassifier watch = new AttractorClassifier(model, SIMULATION_TOLERANCE, steps);
        Cycle unstable = null;
        boolean unconverged = false;
        for (int attempt = 0; attempt < 6 && !watch.isOver(); attempt++) {
            LongTermBehaviour fate = watch.next();
            if (Double.isNaN(fate.period())) {
                throw new ComputationException(noCycle(AttractorSweep.name(model, watch, fate)));
            }
            Cycle cycle = fromRun(model, range, parameter, watch, fate, multipliers);
            if (cycle != null && cycle.stable()) {
                return fate.kind() == Attractor.Kind.PERIODIC
                        ? cycle
                        : cycle.noting("the history was close to this orbit, but had not yet settled on it");
            }
            if (fate.kind() != Attractor.Kind.PERIODIC && unstable == null && !unconverged) {
                throw new ComputationException(noCycle(AttractorSweep.name(model, watch, fate)));
            }
            // The run may be lingering near an unstable orbit, as it does just after a period doubling.
            unstable = cycle == null ? unstable : cycle;
            unconverged |= cycle == null;
            if (unconverged && attempt > 0) {
                break;
            }
        }
        if (unstable != null) {
            return unstable.noting("the history stays near this orbit although it is unstable: it may lack a population"
                    + " or have a symmetry, or a bifurcation may be very close");
        }
        throw new ComputationException(
                "the history leads to a cycle, but the collocation does not converge to it. If the"
                        + " model conserves a quantity, its cycles are not isolated: use that to eliminate a variable");
    }

    private static String noCycle(Attractor attractor) {
        String remedy = ". Change the parameters or the history, or follow the orbits along a range of a parameter"
                + " (--along), which also finds unstable ones";
        return switch (attractor.kind()) {
                    case EQUILIBRIUM ->
                        "the history leads to no cycle but to an equilibrium"
                                + (attractor.label().equals("equilibrium") ? "" : ", " + attractor.label());
                    case EXTINCTION -> "the history leads to no cycle but to extinction";
                    case IRREGULAR ->
                        "the history leads to no cycle: the solution is irregular (chaotic or quasi-periodic)";
                    case UNBOUNDED -> "the history leads to no cycle: the solution grows without bound";
                    case PERIODIC, UNDECIDED -> "no cycle was found: " + attractor.reason();
                }
                + remedy;
    }

    private static @Nullable Cycle fromRun(
            BoundModel model,
            @Nullable Range range,
            double parameter,
            AttractorClassifier watch,
            LongTermBehaviour fate,
            int multipliers) {
        int n = model.dimension();
        DoubleFunction<double[]> shape = watch.lastTurn(fate);
        double[] low = shape.apply(0);
        double[] high = low.clone();
        for (int k = 1; k <= SAMPLES; k++) {
            double[] state = shape.apply((double) k / SAMPLES);
            Arrays.setAll(low, i -> Math.min(low[i], state[i]));
            Arrays.setAll(high, i -> Math.max(high[i], state[i]));
        }
        Setting setting = Setting.around(model, range, low, high);
        double[] first = setting.coordinates(shape.apply(0));
        double[] last = setting.coordinates(shape.apply(1));
        DoubleFunction<double[]> closed = position -> {
            double[] point = setting.coordinates(shape.apply(position));
            Arrays.setAll(point, i -> point[i] + (1 - position) * (last[i] - first[i]));
            return point;
        };
        Loop guess = fitted(setting, closed, Math.log(fate.period()), parameter);
        Refinement refinement = new Refinement(setting, WANTED / 10);
        Function<Loop, Corrector> corrector = loop -> new Corrector(setting, loop, null);
        Loop rough = new Refinement(setting, 1e-7).solve(guess, corrector);
        if (rough == null
                || Math.abs(rough.logPeriod() - guess.logPeriod()) > 0.1
                || IntStream.range(0, n).allMatch(i -> rough.range(i) <= 0.3 * guess.range(i))) {
            return null;
        }
        Refinement.Checked checked = refinement.solveChecked(once(setting, rough), corrector, WANTED);
        if (checked == null) {
            return null;
        }
        Cycle cycle = Cycle.of(setting, checked, Floquet.of(setting, checked.coarse(), multipliers), multipliers);
        if (cycle.isNeutral() && fate.state().length == 0) {
            // Newton's method may have slid along the family, away from the member that the history is on.
            return Math.abs(rough.logPeriod() - guess.logPeriod()) > 1e-6
                    ? null
                    : cycle.noting(
                            "a second multiplier is 1, so this orbit is one of a family: another history gives another");
        }
        return cycle;
    }

    /** Interpolates a shape on a mesh that is adapted to it. */
    private static Loop fitted(Setting setting, DoubleFunction<double[]> shape, double logPeriod, double parameter) {
        Partition mesh = Partition.uniform(setting.basis(), 24);
        Refinement refinement = new Refinement(setting, 1e-6);
        int n = setting.dimension();
        for (int round = 0; ; round++) {
            Loop loop = Loop.sampling(mesh, n, shape, logPeriod, parameter);
            double[] scales = setting.scales(loop);
            double[] errors = new double[mesh.intervals()];
            for (int node = 0; node < mesh.nodes(); node++) {
                double position = ((node == 0 ? 0 : mesh.position(node - 1)) + mesh.position(node)) / 2;
                double[] exact = shape.apply(position);
                double[] fit = loop.at(position);
                int interval = node / mesh.basis().degree;
                for (int i = 0; i < n; i++) {
                    errors[interval] = Math.max(errors[interval], Math.abs(exact[i] - fit[i]) / scales[i]);
                }
            }
            if (round == 8 || !(Corrector.largest(errors) > refinement.tolerance())) {
                return loop;
            }
            mesh = mesh.adapted(errors, refinement.tolerance(), refinement.mostIntervals(mesh) / 2);
        }
    }

    /** One turn of a loop that goes round several times, as a guess taken just before a period doubling does. */
    private static Loop once(Setting setting, Loop loop) {
        double[] scales = setting.scales(loop);
        for (int turns = 16; turns > 1; turns--) {
            double share = 1.0 / turns;
            boolean repeats = IntStream.range(0, loop.mesh().nodes()).allMatch(node -> {
                double[] later = loop.at(loop.mesh().position(node) + share);
                return IntStream.range(0, loop.n())
                        .allMatch(i -> Math.abs(later[i] - loop.node(node, i))
                                <= 1e-4 * Math.min(scales[i], loop.range(i)) + 1e-9 * scales[i]);
            });
            if (repeats) {
                return fitted(setting, s -> loop.at(s * share), loop.logPeriod() + Math.log(share), loop.parameter());
            }
        }
        return loop;
    }
}

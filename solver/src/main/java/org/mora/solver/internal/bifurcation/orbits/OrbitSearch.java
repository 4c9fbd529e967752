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
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Needs;

/** Finds the cycle that a model's history leads to: a simulation gives the guess, and collocation the digits. */
public final class OrbitSearch {
    private static final double SIMULATION_TOLERANCE = 1e-9;
    private static final double WANTED = 1e-8;
    private static final int SAMPLES = 2000;

    private static final long MOST_STEPS = 1_000_000;
    private static final int MOST_STAGES = 6;

    /** Local errors for interpolating the simulation, and for the first solution, which only shows that there is one. */
    private static final double FIT_TOLERANCE = 1e-6;

    private static final double ROUGH_TOLERANCE = 1e-7;
    private static final int MOST_FITS = 8;

    /** A solution is another orbit if its period differs by this share, or it has shrunk to this share in every variable. */
    private static final double OTHER_PERIOD = 0.1;

    private static final double SHRUNK = 0.3;

    /** A simulation at its tolerance gives the period to better than this. */
    private static final double SAME_PERIOD = 1e-6;

    /** A profile goes round several times if it repeats to this share of its range, or within its own error. */
    private static final double REPEATS = 1e-4;

    private static final int MOST_TURNS = 16;

    /** A cycle or, failing that, why there is none and what to do. */
    record Outcome(@Nullable Cycle cycle, String cause, String remedy) {
        static Outcome of(Cycle cycle) {
            return new Outcome(cycle, "", "");
        }
    }

    private OrbitSearch() {}

    public static void require(BoundModel model) {
        AttractorClassifier.needs("periodic orbits").check(model);
        Needs.smoothness("periodic orbits").check(model);
    }

    public static Orbit find(BoundModel model, int multipliers) {
        Outcome outcome = search(model, null, 0, multipliers, MOST_STEPS);
        if (outcome.cycle() == null) {
            throw new ComputationException(outcome.cause() + ". " + outcome.remedy());
        }
        return outcome.cycle();
    }

    /** For a model in which the range's parameter has the given value. */
    static Outcome search(BoundModel model, @Nullable Range range, double parameter, int multipliers, long steps) {
        // Its refusal should come before a long simulation.
        OrbitStabilisation.totals(model, range);
        AttractorClassifier classifier = new AttractorClassifier(model, SIMULATION_TOLERANCE, steps);
        Cycle unstable = null;
        boolean unconverged = false;
        for (int attempt = 0; attempt < MOST_STAGES && !classifier.isOver(); attempt++) {
            LongTermBehaviour fate = classifier.next();
            if (Double.isNaN(fate.period())) {
                return noCycle(AttractorSweep.name(model, classifier, fate));
            }
            Cycle cycle = fromRun(model, range, parameter, classifier, fate, multipliers);
            if (cycle != null && cycle.stable()) {
                return Outcome.of(
                        fate.kind() == Attractor.Kind.PERIODIC
                                ? cycle
                                : cycle.noting("the history was close to this orbit, but had not yet settled on it"));
            }
            if (fate.kind() != Attractor.Kind.PERIODIC && unstable == null && !unconverged) {
                return noCycle(AttractorSweep.name(model, classifier, fate));
            }
            // The run may be lingering near an unstable orbit, as it does just after a period doubling.
            unstable = cycle == null ? unstable : cycle;
            unconverged |= cycle == null;
            if (unconverged && attempt > 0) {
                break;
            }
        }
        if (unstable != null) {
            return Outcome.of(unstable.noting(
                    "the history stays near this orbit although it is unstable: it may lack a population"
                            + " or have a symmetry, or a bifurcation may be very close"));
        }
        return new Outcome(
                null,
                "the history leads to a cycle, but the collocation does not converge to it",
                "If the model conserves a quantity, its cycles are not isolated: use that to eliminate a variable");
    }

    private static Outcome noCycle(Attractor attractor) {
        String remedy = "Change the parameters or the history, or follow the orbits along a range of a parameter"
                + " (--along), which also finds unstable ones";
        String cause =
                switch (attractor.kind()) {
                    case EQUILIBRIUM ->
                        "the history leads to no cycle but to an equilibrium"
                                + (attractor.label().equals("equilibrium") ? "" : ", " + attractor.label());
                    case EXTINCTION -> "the history leads to no cycle but to extinction";
                    case IRREGULAR ->
                        "the history leads to no cycle: the solution is irregular (chaotic or quasi-periodic)";
                    case UNBOUNDED -> "the history leads to no cycle: the solution grows without bound";
                    case PERIODIC, UNDECIDED -> "no cycle was found: " + attractor.reason();
                };
        return new Outcome(null, cause, remedy);
    }

    private static @Nullable Cycle fromRun(
            BoundModel model,
            @Nullable Range range,
            double parameter,
            AttractorClassifier classifier,
            LongTermBehaviour fate,
            int multipliers) {
        int n = model.dimension();
        DoubleFunction<double[]> shape = classifier.lastTurn(fate);
        double[] low = shape.apply(0);
        double[] high = low.clone();
        for (int k = 1; k <= SAMPLES; k++) {
            double[] state = shape.apply((double) k / SAMPLES);
            Arrays.setAll(low, i -> Math.min(low[i], state[i]));
            Arrays.setAll(high, i -> Math.max(high[i], state[i]));
        }
        OrbitCoordinates coordinates = OrbitCoordinates.around(model, range, low, high);
        double[] first = coordinates.coordinates(shape.apply(0));
        double[] last = coordinates.coordinates(shape.apply(1));
        DoubleFunction<double[]> closed = position -> {
            double[] point = coordinates.coordinates(shape.apply(position));
            Arrays.setAll(point, i -> point[i] + (1 - position) * (last[i] - first[i]));
            return point;
        };
        Profile guess = fitted(coordinates, closed, Math.log(fate.period()), parameter);
        MeshRefinement refinement = new MeshRefinement(coordinates, WANTED / 10);
        Function<Profile, CollocationSystem> systems = profile -> new CollocationSystem(coordinates, profile, null);
        Profile rough = new MeshRefinement(coordinates, ROUGH_TOLERANCE).solve(guess, systems);
        if (rough == null
                || Math.abs(rough.logPeriod() - guess.logPeriod()) > OTHER_PERIOD
                || IntStream.range(0, n).allMatch(i -> rough.range(i) <= SHRUNK * guess.range(i))) {
            return null;
        }
        MeshRefinement.Checked checked = refinement.solveChecked(once(coordinates, rough), systems, WANTED);
        if (checked == null) {
            return null;
        }
        Cycle cycle =
                Cycle.of(coordinates, checked, Floquet.of(coordinates, checked.coarse(), multipliers), multipliers);
        if (cycle.isNeutral() && fate.state().length == 0) {
            // Newton's method may have slid along the family, away from the member that the history is on.
            return Math.abs(rough.logPeriod() - guess.logPeriod()) > SAME_PERIOD
                    ? null
                    : cycle.noting(
                            "a second multiplier is 1, so this orbit is one of a family: another history gives another");
        }
        return cycle;
    }

    /** Interpolates a shape on a mesh that is adapted to it. */
    private static Profile fitted(
            OrbitCoordinates coordinates, DoubleFunction<double[]> shape, double logPeriod, double parameter) {
        CollocationMesh mesh = CollocationMesh.uniform(coordinates.basis(), 2 * CollocationMesh.FEWEST);
        MeshRefinement refinement = new MeshRefinement(coordinates, FIT_TOLERANCE);
        int n = coordinates.dimension();
        for (int round = 0; ; round++) {
            Profile profile = Profile.sampling(mesh, n, shape, logPeriod, parameter);
            double[] scales = coordinates.scales(profile);
            double[] errors = new double[mesh.intervals()];
            for (int node = 0; node < mesh.nodes(); node++) {
                double position = ((node == 0 ? 0 : mesh.position(node - 1)) + mesh.position(node)) / 2;
                double[] exact = shape.apply(position);
                double[] fit = profile.at(position);
                int interval = node / mesh.basis().degree;
                for (int i = 0; i < n; i++) {
                    errors[interval] = Math.max(errors[interval], Math.abs(exact[i] - fit[i]) / scales[i]);
                }
            }
            if (round == MOST_FITS || !(Vectors.largest(errors) > refinement.tolerance())) {
                return profile;
            }
            mesh = mesh.adapted(errors, refinement.tolerance(), refinement.mostIntervals(mesh) / 2);
        }
    }

    /** One turn of a profile that goes round several times, as a guess taken just before a period doubling does. */
    private static Profile once(OrbitCoordinates coordinates, Profile profile) {
        double[] scales = coordinates.scales(profile);
        for (int turns = MOST_TURNS; turns > 1; turns--) {
            double share = 1.0 / turns;
            boolean repeats = IntStream.range(0, profile.mesh().nodes()).allMatch(node -> {
                double[] later = profile.at(profile.mesh().position(node) + share);
                return IntStream.range(0, profile.n())
                        .allMatch(i -> Math.abs(later[i] - profile.node(node, i))
                                <= REPEATS * Math.min(scales[i], profile.range(i)) + WANTED / 10 * scales[i]);
            });
            if (repeats) {
                return fitted(
                        coordinates,
                        s -> profile.at(s * share),
                        profile.logPeriod() + Math.log(share),
                        profile.parameter());
            }
        }
        return profile;
    }
}

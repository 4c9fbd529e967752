package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.OrbitDiagram;
import org.mora.solver.Progress;
import org.mora.solver.Range;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.steady.equilibria.EquilibriumChoice;
import org.mora.solver.internal.steady.equilibria.EquilibriumSet;
import org.mora.solver.internal.system.BoundModel;

/** Finds where branches of orbits start in a range, follows each, and says how it ended. */
public final class DiagramSearch {
    private static final int MOST_POINTS = 10_000;
    private static final int MOST_BRANCHES = 20;
    private static final int MOST_EQUILIBRIA = 8;

    /** The steps for each trial simulation. */
    private static final long TRIAL_STEPS = 150_000;

    /** An orbit at 2% of its largest amplitude is far nearer than this to its Hopf point, in range and period together. */
    private static final double SAME_HOPF_POINT = 0.01;

    /** The shares of the range at which to simulate. */
    private static final double[] TRIALS = {0.5, 0, 1, 0.25, 0.75, 0.125, 0.375, 0.625, 0.875};

    private final BoundModel model;
    private final Range range;
    private final EquilibriumChoice choice;
    private final int multipliers;
    private final List<List<OrbitDiagram.Point>> branches = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<EquilibriumSweep.Hopf> waiting = new ArrayList<>();
    private List<EquilibriumSweep.Hopf> hopfPoints = List.of();

    private record Result(
            Range range,
            List<List<Point>> branches,
            String equilibrium,
            List<Rest> rests,
            List<String> failures,
            List<String> notes)
            implements OrbitDiagram {}

    public DiagramSearch(BoundModel model, Range range, EquilibriumChoice choice, int multipliers) {
        if (model.variables().contains(range.name())) {
            throw new InvalidInputException(
                    range.name() + " is a variable, and an orbit does not depend on its start. Vary a parameter");
        }
        Require.known("parameter", range.name(), model.layout().parameters());
        if (range.from() == range.to() || range.count() > MOST_POINTS) {
            throw new InvalidInputException("orbits are followed along a range with two different ends and at most "
                    + MOST_POINTS + " points. Change the range of " + range.name());
        }
        model.with(range.name(), range.from()).requireCausal();
        model.with(range.name(), range.to()).requireCausal();
        OrbitStabilisation.totals(model, range);
        this.model = model;
        this.range = range;
        this.choice = choice;
        this.multipliers = multipliers;
    }

    public OrbitDiagram run(Progress progress) {
        EquilibriumSweep rest = null;
        try {
            rest = restBranch();
            notes.addAll(rest.notes());
            hopfPoints = rest.hopfPoints;
        } catch (ComputationException e) {
            notes.add(String.valueOf(e.getMessage()));
        }
        waiting.addAll(hopfPoints);
        for (int started = 0; !waiting.isEmpty() && started < MOST_BRANCHES; started++) {
            double done = hopfPoints.size() - waiting.size();
            fromHopf(waiting.remove(0), share -> progress.reached((done + share) / hopfPoints.size()));
        }
        if (!waiting.isEmpty()) {
            failures.add("the Hopf points from " + where(waiting.get(0).parameter()) + " on were not followed, since "
                    + MOST_BRANCHES + " branches are the most. Narrow the range");
        }
        if (hopfPoints.isEmpty()) {
            fromSimulation(progress);
        }
        remark();
        progress.reached(1);
        return new Result(
                range,
                List.copyOf(branches),
                rest == null ? "" : rest.name(),
                rest == null ? List.of() : List.copyOf(rest.rests),
                List.copyOf(failures),
                List.copyOf(notes));
    }

    /** The chosen equilibrium. If none was chosen and the usual one has no Hopf point, the first other that has. */
    private EquilibriumSweep restBranch() {
        EquilibriumSweep usual = new EquilibriumSweep(model, range, choice);
        if (!usual.hopfPoints.isEmpty() || !choice.equals(EquilibriumChoice.DEFAULT)) {
            return usual;
        }
        return new EquilibriumSet(model)
                .all().stream()
                        .map(Equilibrium::name)
                        .filter(name -> !name.equals(usual.name()))
                        .limit(MOST_EQUILIBRIA)
                        .flatMap(this::followed)
                        .filter(other -> !other.hopfPoints.isEmpty())
                        .findFirst()
                        .orElse(usual);
    }

    private Stream<EquilibriumSweep> followed(String name) {
        try {
            return Stream.of(new EquilibriumSweep(model, range, new EquilibriumChoice(name, null)));
        } catch (ComputationException e) {
            // It does not reach into the range.
            return Stream.empty();
        }
    }

    private void fromHopf(EquilibriumSweep.Hopf hopf, DoubleConsumer progress) {
        HopfStart start = HopfStart.at(hopf, model, range);
        List<OrbitDiagram.Point> points = new ArrayList<>(List.of(start.point(multipliers)));
        OrbitBranch branch = new OrbitBranch(start.coordinates(), range, start.profile(), multipliers, progress);
        String ending = ending(branch, branch.follow(start.direction()), points);
        branches.add(List.copyOf(points));
        notes.add("branch " + branches.size() + " starts at the Hopf point " + where(hopf.parameter()) + " and "
                + ending);
    }

    private void fromSimulation(Progress progress) {
        double own = Objects.requireNonNull(model.parameters().get(range.name()));
        double ownShare = (own - range.from()) / (range.to() - range.from());
        int[] indices = DoubleStream.concat(DoubleStream.of(ownShare), Arrays.stream(TRIALS))
                .filter(share -> share >= 0 && share <= 1)
                .mapToInt(share -> (int) Math.round(share * (range.count() - 1)))
                .distinct()
                .toArray();
        String firstCause = "";
        for (int index : indices) {
            double value = range.value(index);
            OrbitSearch.Outcome outcome;
            try {
                outcome = OrbitSearch.search(model.with(range.name(), value), range, value, multipliers, TRIAL_STEPS);
            } catch (ComputationException e) {
                outcome = new OrbitSearch.Outcome(null, String.valueOf(e.getMessage()), "");
            }
            if (outcome.cycle() != null) {
                bothWays(outcome.cycle(), progress);
                return;
            }
            firstCause = firstCause.isEmpty() ? "at " + where(value) + " " + outcome.cause() : firstCause;
        }
        failures.add("no orbit was found: there is no Hopf point in the range, and no cycle at the " + indices.length
                + " values that were simulated (" + firstCause + "). Widen the range, or choose another equilibrium");
    }

    private void bothWays(Cycle cycle, Progress progress) {
        OrbitCoordinates coordinates = cycle.coordinates();
        Profile profile = cycle.profile();
        double[] plane = new double[profile.values().length];
        plane[plane.length - 1] = Math.signum(range.to() - range.from());
        Profile tangent =
                cycle.isNeutral() ? null : new CollocationSystem(coordinates, profile, plane).tangent(profile);
        List<OrbitDiagram.Point> points = new ArrayList<>();
        points.add(new DiagramPoint(OrbitDiagram.Kind.REGULAR, cycle));
        List<String> endings = new ArrayList<>();
        for (int sign = -1; sign <= 1 && tangent != null; sign += 2) {
            double done = (sign + 1) / 4.0;
            OrbitBranch branch = new OrbitBranch(
                    coordinates, range, profile, multipliers, share -> progress.reached(done + share / 2));
            OrbitBranch.End end = branch.follow(tangent.times(sign));
            endings.add(ending(branch, end, points));
            if (sign < 0) {
                Collections.reverse(points);
            }
            if (end == OrbitBranch.End.CLOSED) {
                break;
            }
        }
        if (tangent == null) {
            failures.add(
                    "the cycle at " + where(profile.parameter()) + " could not be continued: it may not be isolated");
        }
        branches.add(List.copyOf(points));
        notes.add("there is no Hopf point in the range, so branch 1 starts from the cycle that the history leads to at "
                + where(profile.parameter())
                + (endings.isEmpty() ? "" : ". It " + String.join("; the other way, it ", endings)));
    }

    /** Adds a branch's points, with the Hopf point at its end if it has one, and describes that end. */
    private String ending(OrbitBranch branch, OrbitBranch.End end, List<OrbitDiagram.Point> points) {
        points.addAll(branch.points);
        OrbitDiagram.Point last = points.get(points.size() - 1);
        String place = where(last.parameter());
        return switch (end) {
            case RANGE -> "leaves the range at " + place;
            case CLOSED -> "closes on itself";
            case UNBOUNDED -> "grows without bound at " + place;
            case INFINITE_PERIOD ->
                "ends at " + place + ", where its period grows without bound (followed to "
                        + Numbers.show(last.orbit().period(), 4) + ")";
            case EQUILIBRIUM -> shrunk(branch.last(), points);
            case FAILED -> {
                failures.add("branch " + (branches.size() + 1) + " stops at " + place + ", with period "
                        + Numbers.show(last.orbit().period()) + ": " + branch.trouble);
                yield "stops short at " + place;
            }
        };
    }

    private String shrunk(Profile last, List<OrbitDiagram.Point> points) {
        ToDoubleFunction<EquilibriumSweep.Hopf> gap =
                hopf -> Math.abs((hopf.parameter() - last.parameter()) / (range.to() - range.from()))
                        + Math.abs(Math.log(last.period() * hopf.omega() / (2 * Math.PI)));
        EquilibriumSweep.Hopf reached =
                hopfPoints.stream().min(Comparator.comparingDouble(gap)).orElse(null);
        if (reached == null || gap.applyAsDouble(reached) > SAME_HOPF_POINT) {
            return "shrinks onto another equilibrium, or one outside the range, near " + where(last.parameter());
        }
        waiting.remove(reached);
        points.add(HopfStart.at(reached, model, range).point(multipliers));
        return "ends at the Hopf point " + where(reached.parameter());
    }

    /** Sums up what single orbits would have said in notes of their own. */
    private void remark() {
        List<OrbitDiagram.Point> all = branches.stream().flatMap(List::stream).toList();
        // Where two multipliers meet at 1 they are ill-conditioned by nature, which is no cause for alarm.
        List<OrbitDiagram.Point> poor = all.stream()
                .filter(point -> point.kind() == OrbitDiagram.Kind.REGULAR
                        && !point.orbit().notes().isEmpty())
                .toList();
        if (!poor.isEmpty()) {
            notes.add("at " + where(poor.get(0).parameter())
                    + (poor.size() > 1 ? " (the first of " + poor.size() + " points with a warning), " : ", ")
                    + poor.get(0).orbit().notes().get(0));
        }
        if (all.stream()
                .anyMatch(point -> point.kind() == OrbitDiagram.Kind.PERIOD_DOUBLING
                        || point.kind() == OrbitDiagram.Kind.BRANCH_POINT)) {
            notes.add("the orbits that split off at a period doubling or a branch point are not followed");
        }
    }

    private String where(double parameter) {
        return range.name() + " = " + Numbers.show(parameter);
    }
}

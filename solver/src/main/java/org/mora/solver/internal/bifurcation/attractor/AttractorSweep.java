package org.mora.solver.internal.bifurcation.attractor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Attractor;
import org.mora.solver.AttractorChart;
import org.mora.solver.ComputationException;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Progress;
import org.mora.solver.Range;
import org.mora.solver.internal.steady.equilibria.EquilibriumBranch;
import org.mora.solver.internal.steady.equilibria.EquilibriumChoice;
import org.mora.solver.internal.steady.equilibria.EquilibriumSet;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;
import org.mora.solver.internal.work.Pieces;
import org.mora.solver.internal.work.Workload;

/** Judges the cells of a plane. Each cell's answer depends on the box and its own parameters, and on no other cell. */
public final class AttractorSweep {
    private static final double TOLERANCE = 1e-7;
    private static final long STEPS_PER_CELL = 60_000;
    private static final long STEPS_ALONE = 500_000;
    private static final long MOST_CELLS = 4_000_000;
    private static final int TILE = 16;
    private static final int PILOT_SIDE = 5;
    private static final int FEWEST_SIDE = 8;

    private final ParameterBox box;
    private final EquilibriumChoice choice;
    private @Nullable List<EquilibriumBranch> branches;

    private record Outcome(Kind kind, String label, String reason, long steps) implements Attractor {
        private static final Codec<Kind> KIND = Codecs.named(Kind.class);

        static final Codec<Outcome> CODEC = Codec.of(
                (outcome, out) -> {
                    KIND.write(outcome.kind, out);
                    Codecs.TEXT.write(outcome.label, out);
                    Codecs.TEXT.write(outcome.reason, out);
                    out.writeLong(outcome.steps);
                },
                in -> new Outcome(KIND.read(in), Codecs.TEXT.read(in), Codecs.TEXT.read(in), in.readLong()));
    }

    private record Grid(Range x, Range y, List<Attractor> cells, List<String> notes) implements AttractorChart {}

    /** The choice is that of the stability chart, whose name for its equilibrium is used here too. */
    public AttractorSweep(ParameterBox box, EquilibriumChoice choice) {
        AttractorClassifier.require(box.causalModelAt(box.x().from(), box.y().from()), "attractors");
        this.box = box;
        this.choice = choice;
    }

    public static Attractor single(BoundModel model) {
        AttractorClassifier.require(model, "attractors");
        AttractorClassifier watch = new AttractorClassifier(model, TOLERANCE, STEPS_ALONE);
        return name(model, watch, watch.next());
    }

    /** A verdict in words, with equilibria named as {@link EquilibriumSet} names them. */
    public static Attractor name(BoundModel model, AttractorClassifier watch, LongTermBehaviour fate) {
        return outcome(
                model,
                watch,
                fate,
                state -> new EquilibriumSet(model)
                        .all().stream()
                                .filter(one -> watch.nearby().areSame(one.state(), state))
                                .map(Equilibrium::name)
                                .findFirst()
                                .orElse("equilibrium"));
    }

    private static Outcome outcome(
            BoundModel model,
            AttractorClassifier watch,
            LongTermBehaviour fate,
            Function<double[], String> undeclared) {
        long steps = watch.steps();
        if (fate.kind() != Attractor.Kind.EQUILIBRIUM) {
            return new Outcome(fate.kind(), fate.kind().name().toLowerCase(Locale.ROOT), fate.reason(), steps);
        }
        String name = watch.nearby().declaredName(fate.state());
        if (watch.isExtinct(fate.state(), model.layout())) {
            return new Outcome(Attractor.Kind.EXTINCTION, name == null ? "extinction" : name, "", steps);
        }
        return new Outcome(fate.kind(), name == null ? undeclared.apply(fate.state()) : name, "", steps);
    }

    private Outcome cell(double x, double y, long mostSteps) {
        BoundModel model = box.causalModelAt(x, y);
        try {
            AttractorClassifier watch = new AttractorClassifier(model.checked(), TOLERANCE, mostSteps);
            LongTermBehaviour fate = watch.next();
            Predicate<EquilibriumBranch> reached = branch -> {
                double[] there = branch.cursor().stateAt(x, y, new SteadySystem(model));
                return there != null && watch.nearby().areSame(there, fate.state());
            };
            Outcome outcome = outcome(
                    model,
                    watch,
                    fate,
                    state -> branches().stream()
                            .filter(reached)
                            .map(EquilibriumBranch::name)
                            .findFirst()
                            .orElse("equilibrium"));
            // Without reactions, an origin that the chart follows is one equilibrium, from whichever side it is
            // reached.
            if (outcome.kind() == Attractor.Kind.EXTINCTION
                    && !model.hasReactions()
                    && branches().stream().limit(1).anyMatch(reached)) {
                return new Outcome(Attractor.Kind.EQUILIBRIUM, branches().get(0).name(), "", outcome.steps());
            }
            return outcome;
        } catch (InvalidInputException | ComputationException e) {
            return new Outcome(Attractor.Kind.UNDECIDED, "undecided", "the simulation failed: " + e.getMessage(), 0);
        }
    }

    /** Undeclared equilibria are followed from the model's own parameters, so that a name means one branch. */
    private synchronized List<EquilibriumBranch> branches() {
        if (branches == null) {
            Map<String, EquilibriumBranch> byName = new LinkedHashMap<>();
            follow(choice, byName);
            for (Equilibrium one : new EquilibriumSet(box.model()).all()) {
                if (!byName.containsKey(one.name()) && byName.size() < 8) {
                    follow(new EquilibriumChoice(one.name(), null), byName);
                }
            }
            branches = List.copyOf(byName.values());
        }
        return branches;
    }

    private void follow(EquilibriumChoice which, Map<String, EquilibriumBranch> byName) {
        try {
            EquilibriumBranch branch = new EquilibriumBranch(box, which);
            byName.put(branch.name(), branch);
        } catch (ComputationException e) {
            // It does not reach into the box, so no cell needs its name.
        }
    }

    public AttractorChart run(int threads, Progress progress) {
        return run(box.x(), box.y(), STEPS_PER_CELL, threads, progress);
    }

    /** On a grid so coarse that it takes about this many steps, going by a few cells. No clock is involved. */
    public AttractorChart within(long steps, int threads, Progress progress) {
        Layout layout = box.model().layout();
        // A step of a large model, or of one with a quadrature in each rate, counts as several.
        double weight = Math.max(1, (layout.dimension() + layout.taps().size()) / 5.0)
                * (layout.has(Layout.Reach.INTEGRAL) ? 10 : 1);
        double affordable = steps / weight;
        long mostSteps = Math.max(2000, Math.min(STEPS_PER_CELL, (long) (affordable / (FEWEST_SIDE * FEWEST_SIDE))));
        long[] spent = {0};
        Pieces.run(
                PILOT_SIDE * PILOT_SIDE,
                threads,
                k -> {
                    int row = k / PILOT_SIDE;
                    double[] point = box.point((k % PILOT_SIDE + 0.5) / PILOT_SIDE, (row + 0.5) / PILOT_SIDE);
                    return cell(point[0], point[1], mostSteps);
                },
                // Setting a cell up and finding its roots cost about as much as some hundred steps.
                outcome -> spent[0] += outcome.steps() + 300,
                Progress.NONE);
        double cells = affordable * PILOT_SIDE * PILOT_SIDE / spent[0];
        int side = Math.max(FEWEST_SIDE, (int) Math.sqrt(cells));
        return run(thinned(box.x(), side), thinned(box.y(), side), mostSteps, threads, progress);
    }

    private static Range thinned(Range range, int most) {
        return new Range(range.name(), range.from(), range.to(), Math.min(most, range.count()));
    }

    private AttractorChart run(Range x, Range y, long mostSteps, int threads, Progress progress) {
        if ((long) x.count() * y.count() > MOST_CELLS) {
            throw new InvalidInputException("attractors take a simulation for each cell, and " + x.count() + " by "
                    + y.count() + " cells are too many. Use fewer points");
        }
        int count = x.count() * y.count();
        List<Attractor> cells = new ArrayList<>(count);
        new Workload<List<Outcome>>(
                        "the attractors of " + count + " cells in tiles of " + TILE,
                        (count - 1) / TILE + 1,
                        threads,
                        tile -> IntStream.range(tile * TILE, Math.min(count, (tile + 1) * TILE))
                                .mapToObj(k -> cell(x.value(k / y.count()), y.value(k % y.count()), mostSteps))
                                .toList(),
                        Outcome.CODEC.list(),
                        cells::addAll,
                        null,
                        progress)
                .run();
        int[] undecided = IntStream.range(0, count)
                .filter(k -> cells.get(k).kind() == Attractor.Kind.UNDECIDED)
                .toArray();
        List<String> notes = undecided.length == 0
                ? List.of()
                : List.of("the attractor is undecided in " + undecided.length
                        + (undecided.length == 1 ? " cell, at " : " cells, the first at ")
                        + box.show(x.value(undecided[0] / y.count()), y.value(undecided[0] % y.count())) + ": "
                        + cells.get(undecided[0]).reason());
        return new Grid(x, y, List.copyOf(cells), notes);
    }
}

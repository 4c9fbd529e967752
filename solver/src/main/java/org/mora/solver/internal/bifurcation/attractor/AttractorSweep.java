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
import org.mora.solver.internal.work.Algorithm;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;
import org.mora.solver.internal.work.Job;
import org.mora.solver.internal.work.PieceSet;
import org.mora.solver.internal.work.Pieces;
import org.mora.solver.internal.work.Workload;

/**
 * Classifies the attractor that the model's history reaches in each cell of a plane, by simulation. A cell's answer
 * depends on the box and its own parameters, and on no other cell.
 */
public final class AttractorSweep {
    private static final Algorithm ALGORITHM = Algorithm.of("the classification of attractors");

    /** Of the integrator. Only the kind of attractor is wanted, so it is looser than a solution's default. */
    private static final double TOLERANCE = 1e-7;

    /** After this many steps a cell is undecided. A model on its own can afford more. */
    private static final long STEPS_PER_CELL = 60_000;

    private static final long STEPS_ALONE = 500_000;

    /** However tight the budget, a cell gets enough steps for a well-damped transient. */
    private static final long FEWEST_STEPS_PER_CELL = 2000;

    /** All are kept in memory, and each is a simulation. */
    private static final long MOST_CELLS = 4_000_000;

    /** Cells in a piece of work. Stored checkpoints depend on it. */
    private static final int TILE = 16;

    /** An outcome is a few words and, if it is undecided, a sentence. */
    private static final int BYTES_PER_CELL = 1024;

    /** Each is followed over the whole box, only to give it a name. */
    private static final int MOST_BRANCHES = 8;

    /** Cells along each axis: of the sample that measures the cost, and of the coarsest grid that still shows regions. */
    private static final int PILOT_SIDE = 5;

    private static final int FEWEST_SIDE = 8;

    /** Variables and delayed values in the small model whose step is the unit of a budget. */
    private static final double SMALL_MODEL = 5;

    /** In steps: the cost of one with a quadrature in its rates, and of setting a cell up and finding its roots. */
    private static final int QUADRATURE_COST = 10;

    private static final int SETUP_COST = 300;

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

    /** The box's ranges fix the branches that name equilibria. The grid, which may be coarser, fixes the cells. */
    private record AttractorJob(Range boxX, Range boxY, EquilibriumChoice choice, Range x, Range y, long mostSteps)
            implements Job<List<Outcome>> {
        @Override
        public List<Algorithm> algorithms() {
            return List.of(ALGORITHM);
        }

        @Override
        public PieceSet<List<Outcome>> pieces(BoundModel model) {
            return pieces(new AttractorSweep(new ParameterBox(model, boxX, boxY), choice));
        }

        PieceSet<List<Outcome>> pieces(AttractorSweep sweep) {
            int count = x.count() * y.count();
            return new PieceSet<>(
                    "the attractors of " + count + " cells in tiles of " + TILE,
                    (count - 1) / TILE + 1,
                    (long) TILE * BYTES_PER_CELL,
                    tile -> IntStream.range(tile * TILE, Math.min(count, (tile + 1) * TILE))
                            .mapToObj(k -> sweep.cell(x.value(k / y.count()), y.value(k % y.count()), mostSteps))
                            .toList(),
                    Outcome.CODEC.list());
        }
    }

    /** The choice is that of the stability chart, whose name for its equilibrium is used here too. */
    public AttractorSweep(ParameterBox box, EquilibriumChoice choice) {
        AttractorClassifier.needs("attractors")
                .check(box.causalModelAt(box.x().from(), box.y().from()));
        this.box = box;
        this.choice = choice;
    }

    public static Attractor single(BoundModel model) {
        AttractorClassifier.needs("attractors").check(model);
        AttractorClassifier classifier = new AttractorClassifier(model, TOLERANCE, STEPS_ALONE);
        return name(model, classifier, classifier.next());
    }

    /** A verdict in words, with equilibria named as {@link EquilibriumSet} names them. */
    public static Attractor name(BoundModel model, AttractorClassifier classifier, LongTermBehaviour behaviour) {
        return outcome(
                model,
                classifier,
                behaviour,
                state -> new EquilibriumSet(model)
                        .all().stream()
                                .filter(one -> classifier.nearby().areSame(one.state(), state))
                                .map(Equilibrium::name)
                                .findFirst()
                                .orElse("equilibrium"));
    }

    private static Outcome outcome(
            BoundModel model,
            AttractorClassifier classifier,
            LongTermBehaviour behaviour,
            Function<double[], String> undeclared) {
        long steps = classifier.steps();
        if (behaviour.kind() != Attractor.Kind.EQUILIBRIUM) {
            return new Outcome(
                    behaviour.kind(), behaviour.kind().name().toLowerCase(Locale.ROOT), behaviour.reason(), steps);
        }
        String name = classifier.nearby().declaredName(behaviour.state());
        if (classifier.isExtinct(behaviour.state(), model.layout())) {
            return new Outcome(Attractor.Kind.EXTINCTION, name == null ? "extinction" : name, "", steps);
        }
        return new Outcome(behaviour.kind(), name == null ? undeclared.apply(behaviour.state()) : name, "", steps);
    }

    private Outcome cell(double x, double y, long mostSteps) {
        BoundModel model = box.causalModelAt(x, y);
        try {
            AttractorClassifier classifier = new AttractorClassifier(model.checked(), TOLERANCE, mostSteps);
            LongTermBehaviour behaviour = classifier.next();
            Predicate<EquilibriumBranch> reached = branch -> {
                double[] there = branch.cursor().stateAt(x, y, new SteadySystem(model));
                return there != null && classifier.nearby().areSame(there, behaviour.state());
            };
            Outcome outcome = outcome(
                    model,
                    classifier,
                    behaviour,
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
                if (!byName.containsKey(one.name()) && byName.size() < MOST_BRANCHES) {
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

        double weight = Math.max(1, (layout.dimension() + layout.taps().size()) / SMALL_MODEL)
                * (layout.has(Layout.Reach.INTEGRAL) ? QUADRATURE_COST : 1);
        double affordable = steps / weight;
        long mostSteps = Math.max(
                FEWEST_STEPS_PER_CELL, Math.min(STEPS_PER_CELL, (long) (affordable / (FEWEST_SIDE * FEWEST_SIDE))));
        long[] spent = {0};
        Pieces.run(
                PILOT_SIDE * PILOT_SIDE,
                threads,
                k -> {
                    int row = k / PILOT_SIDE;
                    double[] point = box.point((k % PILOT_SIDE + 0.5) / PILOT_SIDE, (row + 0.5) / PILOT_SIDE);
                    return cell(point[0], point[1], mostSteps);
                },
                outcome -> spent[0] += outcome.steps() + SETUP_COST,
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
        AttractorJob job = new AttractorJob(box.x(), box.y(), choice, x, y, mostSteps);
        new Workload<>(job, box.model(), job.pieces(this), threads, cells::addAll, null, progress).run();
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

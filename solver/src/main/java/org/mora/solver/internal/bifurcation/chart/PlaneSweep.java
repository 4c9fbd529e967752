package org.mora.solver.internal.bifurcation.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mora.solver.AttractorChart;
import org.mora.solver.Boundaries;
import org.mora.solver.Chart;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Plane;
import org.mora.solver.Progress;
import org.mora.solver.Range;
import org.mora.solver.internal.GridLimits;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.bifurcation.attractor.AttractorSweep;
import org.mora.solver.internal.bifurcation.curves.BoundarySearch;
import org.mora.solver.internal.steady.equilibria.EquilibriumBranch;
import org.mora.solver.internal.steady.equilibria.EquilibriumChoice;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Needs;
import org.mora.solver.internal.work.Algorithm;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Pieces;
import org.mora.solver.internal.work.Workload;

/** The one implementation of {@link Plane}, with what other analyses of a plane need. Thread-safe. */
public final class PlaneSweep implements Plane {
    /** Along each axis. A delay that is negative only between them is refused when its cell is reached. */
    private static final int CHECKED_POINTS = 5;

    /** With room for a picture of it. */
    private static final int BYTES_PER_CELL = 200;

    private final ParameterBox box;
    private final EquilibriumChoice choice;
    private final int threads;
    private final Progress progress;
    private @Nullable EquilibriumBranch branch;

    private record StoredChart(Range x, Range y, String equilibrium, List<Chart.Cell> cells, List<String> notes)
            implements Chart {}

    private record CellItself() implements CellFunction<Chart.Cell> {
        @Override
        public Chart.Cell apply(ParameterBox box, CellAnalysis site) {
            return site.cell();
        }

        @Override
        public Codec<Chart.Cell> codec() {
            return ChartCell.CODEC;
        }

        @Override
        public List<Algorithm> algorithms() {
            return List.of();
        }
    }

    private PlaneSweep(ParameterBox box, EquilibriumChoice choice, int threads, Progress progress) {
        this.box = box;
        this.choice = choice;
        this.threads = threads;
        this.progress = progress;
    }

    public static PlaneSweep over(BoundModel model, Range x, Range y) {
        ParameterBox box = new ParameterBox(model, x, y);
        SteadySystem.CONSTANT_NEUTRAL_DELAYS.check(model);
        for (int i = 0; i < CHECKED_POINTS; i++) {
            for (int j = 0; j < CHECKED_POINTS; j++) {
                double[] point = box.point(i / (CHECKED_POINTS - 1.0), j / (CHECKED_POINTS - 1.0));
                Needs.AUTONOMY.check(box.causalModelAt(point[0], point[1]));
            }
        }
        GridLimits.requireSweepable(x, y);
        return new PlaneSweep(box, EquilibriumChoice.DEFAULT, Pieces.allCores(), Progress.NONE);
    }

    public static PlaneSweep of(Plane plane) {
        if (plane instanceof PlaneSweep sweep) {
            return sweep;
        }
        throw new InvalidInputException("a plane must come from Plane.of");
    }

    @Override
    public PlaneSweep at(String name) {
        return new PlaneSweep(box, new EquilibriumChoice(name, null), threads, progress);
    }

    @Override
    public PlaneSweep at(Map<String, Double> values) {
        return new PlaneSweep(box, new EquilibriumChoice(null, Map.copyOf(values)), threads, progress);
    }

    @Override
    public PlaneSweep threads(int count) {
        return new PlaneSweep(box, choice, Require.atLeast("the number of threads", count, 1), progress);
    }

    @Override
    public PlaneSweep progress(Progress listener) {
        return new PlaneSweep(box, choice, threads, listener);
    }

    @Override
    public Boundaries boundaries() {
        return BoundarySearch.run(box, choice, threads, progress);
    }

    @Override
    public AttractorChart attractors() {
        return new AttractorSweep(box, choice).run(threads, progress);
    }

    @Override
    public AttractorChart attractors(long steps) {
        return new AttractorSweep(box, choice).within(steps, threads, progress);
    }

    public int threads() {
        return threads;
    }

    public Progress progress() {
        return progress;
    }

    /** The ranges, and the model at any point. */
    public ParameterBox box() {
        return box;
    }

    /** The equilibrium that is followed. */
    public synchronized EquilibriumBranch branch() {
        if (branch == null) {
            branch = new EquilibriumBranch(box, choice);
        }
        return branch;
    }

    /** The followed equilibrium at any point of the box, feasible or not; null where it does not exist. */
    public double @Nullable [] stateAt(double x, double y) {
        return branch().cursor().stateAt(x, y, new SteadySystem(box.modelAt(x, y)));
    }

    @Override
    public Chart chart() {
        GridLimits.requireRoom("a chart that is drawn or kept", box.x(), box.y(), BYTES_PER_CELL);
        List<Chart.Cell> cells = new ArrayList<>();
        List<String> notes = chart(cells::add);
        return new StoredChart(box.x(), box.y(), branch().name(), List.copyOf(cells), notes);
    }

    @Override
    public List<String> chart(Consumer<? super Chart.Cell> cells) {
        return visitAll(new CellItself(), cells);
    }

    /**
     * Applies a function to every cell, on several threads, and hands over its results in the order of {@link
     * Chart#cells} on the calling thread. Returns the chart's notes. Refuses a neutral equation.
     */
    public <T> Notes sweep(CellFunction<T> function, Consumer<? super T> results) {
        SteadySystem.RETARDED.check(box.model());
        return visitAll(function, results);
    }

    /** The function at one cell, by its place in the order of a sweep, on this thread. */
    public <T> T cell(CellFunction<T> function, int index) {
        return function.apply(box, new CellSweeper(box, branch()).visit(index));
    }

    private <T> Notes visitAll(CellFunction<T> function, Consumer<? super T> results) {
        ChartNotes remarks = new ChartNotes();
        Consumer<Tile<T>> merge = tile -> {
            tile.cells().forEach(remarks::add);
            tile.values().forEach(results);
            if (tile.failure().isPresent()) {
                throw tile.failure().get();
            }
        };
        PlaneJob<T> job = new PlaneJob<>(box.x(), box.y(), choice, function);
        new Workload<>(job, box.model(), job.pieces(box, branch()), threads, merge, null, progress).run();
        return Notes.of(branch().notes()).and(remarks.sentences(box));
    }
}

package org.mora.spectra;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import org.mora.solver.internal.GridLimits;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.bifurcation.chart.CellAnalysis;
import org.mora.solver.internal.bifurcation.chart.CellFunction;
import org.mora.solver.internal.bifurcation.chart.PlaneSweep;
import org.mora.solver.internal.steady.equilibria.ParameterBox;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.TimeDomain;
import org.mora.solver.internal.work.Algorithm;
import org.mora.solver.internal.work.Codec;
import org.mora.spectra.internal.theory.MapCell;
import org.mora.spectra.internal.theory.MapRemarks;
import org.mora.spectra.internal.theory.NoisyEquilibrium;

/**
 * The variance, peak frequency, coherence, amplification and quality of one variable over a plane of two parameters, by the theory of {@link
 * LinearNoise}. The equilibrium, the threads and the progress listener are the plane's. Immutable.
 *
 * <pre>{@code
 * Plane plane = Plane.of(model, new Range("tau", 0, 1, 200), new Range("a", 0, 10, 200));
 * CoherenceMap.Grid grid = CoherenceMap.of(plane, "u").size(1000).grid();
 * }</pre>
 */
public final class CoherenceMap {
    /** With room for a picture of it. */
    private static final int BYTES_PER_CELL = 300;

    /** One point of the plane. Its values are empty where the equilibrium is not stable, or the theory fails. */
    public interface Cell {
        double x();

        double y();

        OptionalDouble variance();

        OptionalDouble peak();

        OptionalDouble coherence();

        /** As {@link LinearNoise#amplification}. */
        default OptionalDouble amplification() {
            return OptionalDouble.empty();
        }

        /** As {@link LinearNoise#quality}. */
        default OptionalDouble quality() {
            return OptionalDouble.empty();
        }

        /** Why the variance, the peak or the coherence is empty; otherwise an empty string. */
        String reason();
    }

    /** All the cells of a map. */
    public interface Grid {
        Range x();

        Range y();

        /** The name of the equilibrium. */
        String equilibrium();

        /** Every y for the first x, then every y for the next. */
        List<Cell> cells();

        default Cell cell(int xIndex, int yIndex) {
            int rows = y().count();
            return cells().get(Objects.checkIndex(xIndex, x().count()) * rows + Objects.checkIndex(yIndex, rows));
        }

        /** Sentences for the user: which equilibrium was followed, and where the theory failed or is out of range. */
        List<String> notes();
    }

    private record StoredGrid(Range x, Range y, String equilibrium, List<Cell> cells, List<String> notes)
            implements Grid {}

    private record LinearMoments(int variable, double size, Band band) implements CellFunction<MapCell> {
        private static final Algorithm ALGORITHM = Algorithm.of("the linear-noise map");

        /** A release that does not know this name refuses the checkpoint, whose cells it could not read. */
        private static final Algorithm RESONANCE = Algorithm.of("the amplification of the linear-noise map");

        @Override
        public MapCell apply(ParameterBox box, CellAnalysis site) {
            return MapCell.at(site, variable, size, band);
        }

        @Override
        public Codec<MapCell> codec() {
            return MapCell.CODEC;
        }

        @Override
        public List<Algorithm> algorithms() {
            return List.of(ALGORITHM, RESONANCE);
        }
    }

    private final PlaneSweep plane;
    private final int variable;
    private final double size;
    private final Band band;

    private CoherenceMap(PlaneSweep plane, int variable, double size, Band band) {
        this.plane = plane;
        this.variable = variable;
        this.size = size;
        this.band = band;
    }

    /** The map of this variable, at size 1 and with {@link Band#DEFAULT}. */
    public static CoherenceMap of(Plane plane, String variable) {
        PlaneSweep sweep = PlaneSweep.of(plane);
        BoundModel model = sweep.box().model();
        NoisyEquilibrium.needs(TimeDomain.of(model)).check(model);
        return new CoherenceMap(sweep, BoundModel.of(model).variableIndex(variable), 1, Band.DEFAULT);
    }

    /** The individuals per model unit. */
    public CoherenceMap size(double individuals) {
        return new CoherenceMap(plane, variable, Require.positive("the size", individuals), band);
    }

    public CoherenceMap band(Band around) {
        return new CoherenceMap(plane, variable, size, around);
    }

    /** Computes and keeps every cell. */
    public Grid grid() {
        Range x = plane.box().x();
        Range y = plane.box().y();
        GridLimits.requireRoom("a map that is drawn or kept", x, y, BYTES_PER_CELL);
        List<Cell> cells = new ArrayList<>();
        List<String> notes = stream(cells::add);
        return new StoredGrid(x, y, plane.branch().name(), List.copyOf(cells), notes);
    }

    /** Hands over the cells in the order of {@link Grid#cells}, on this thread, and keeps none. Returns the notes. */
    public List<String> stream(Consumer<? super Cell> cells) {
        MapRemarks remarks =
                new MapRemarks(plane.box(), plane.box().model().variables().get(variable));
        LinearMoments moments = new LinearMoments(variable, size, band);
        int[] index = {0};
        Notes notes = plane.sweep(moments, stored -> {
            MapCell cell = stored.outdated() ? stored.completedBy(plane.cell(moments, index[0])) : stored;
            index[0]++;
            remarks.add(cell);
            cells.accept(cell);
        });
        return notes.and(remarks.sentences());
    }
}

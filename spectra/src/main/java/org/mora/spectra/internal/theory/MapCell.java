package org.mora.spectra.internal.theory;

import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.mora.solver.Chart;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.bifurcation.chart.CellAnalysis;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;
import org.mora.spectra.Band;
import org.mora.spectra.CoherenceMap;

/**
 * The one implementation of {@link CoherenceMap.Cell}.
 *
 * @param outdated whether it was stored without the amplification and the quality, which it should have
 */
public record MapCell(
        double x,
        double y,
        OptionalDouble variance,
        OptionalDouble peak,
        OptionalDouble coherence,
        OptionalDouble amplification,
        OptionalDouble quality,
        String reason,
        Outcome outcome,
        boolean outdated)
        implements CoherenceMap.Cell {

    private static final double TOLERANCE = 1e-6;

    /** What the notes of a map count. */
    private static final Codec<Outcome> OUTCOME = Codecs.named(Outcome.class);

    /** The first layout began with x, which is never NaN. So a NaN announces the later one. */
    public static final Codec<MapCell> CODEC = Codec.of(
            (cell, out) -> {
                out.writeDouble(Double.NaN);
                out.writeDouble(cell.x);
                out.writeDouble(cell.y);
                for (OptionalDouble value :
                        List.of(cell.variance, cell.peak, cell.coherence, cell.amplification, cell.quality)) {
                    Codecs.MAYBE.write(value, out);
                }
                Codecs.TEXT.write(cell.reason, out);
                OUTCOME.write(cell.outcome, out);
            },
            MapCell::read);

    public enum Outcome {
        COMPUTED,
        /** Computed, but the population's standard deviation is not small beside its mean. */
        OUT_OF_RANGE,
        /** No noise reaches the variable. */
        STILL,
        NOT_STABLE,
        FAILED
    }

    private static MapCell read(DataInput in) throws IOException {
        double first = in.readDouble();
        boolean whole = Double.isNaN(first);
        double x = whole ? in.readDouble() : first;
        double y = in.readDouble();
        OptionalDouble variance = Codecs.MAYBE.read(in);
        OptionalDouble peak = Codecs.MAYBE.read(in);
        return new MapCell(
                x,
                y,
                variance,
                peak,
                Codecs.MAYBE.read(in),
                whole ? Codecs.MAYBE.read(in) : OptionalDouble.empty(),
                whole ? Codecs.MAYBE.read(in) : OptionalDouble.empty(),
                Codecs.TEXT.read(in),
                OUTCOME.read(in),
                !whole && peak.isPresent());
    }

    /** This cell's own values, and those that it lacks from the same cell computed anew. */
    public MapCell completedBy(MapCell anew) {
        return new MapCell(x, y, variance, peak, coherence, anew.amplification, anew.quality, reason, outcome, false);
    }

    private static MapCell withoutPeak(Chart.Cell cell, OptionalDouble variance, String reason, Outcome outcome) {
        OptionalDouble none = OptionalDouble.empty();
        return new MapCell(cell.x(), cell.y(), variance, none, none, none, none, reason, outcome, false);
    }

    public static MapCell at(CellAnalysis site, int variable, double size, Band band) {
        Chart.Cell cell = site.cell();
        CellAnalysis.Linearised at = site.equilibrium();
        OptionalDouble none = OptionalDouble.empty();
        if (at == null || !at.stability().isStable()) {
            String reason = cell.reason().isEmpty() ? "the equilibrium is unstable" : cell.reason();
            return withoutPeak(cell, none, reason, Outcome.NOT_STABLE);
        }
        try {
            NoisyEquilibrium noisy = NoisyEquilibrium.of(at.system(), at.state(), at.linearisation(), at.stability());
            PowerSpectrum spectrum = noisy.fluctuations(size, TOLERANCE).of(variable);
            OptionalDouble variance = OptionalDouble.of(spectrum.variance());
            if (spectrum.variance() == 0) {
                return withoutPeak(cell, variance, "no noise reaches the variable", Outcome.STILL);
            }
            boolean scarce = RangeCheck.isScarce(noisy, variable, Math.sqrt(spectrum.variance()));
            Outcome outcome = scarce ? Outcome.OUT_OF_RANGE : Outcome.COMPUTED;
            return new MapCell(
                    cell.x(),
                    cell.y(),
                    variance,
                    spectrum.peak(),
                    spectrum.coherence(band),
                    spectrum.amplification(),
                    spectrum.quality(),
                    "",
                    outcome,
                    false);
        } catch (InvalidInputException | ComputationException e) {
            return withoutPeak(cell, none, String.valueOf(e.getMessage()), Outcome.FAILED);
        }
    }
}

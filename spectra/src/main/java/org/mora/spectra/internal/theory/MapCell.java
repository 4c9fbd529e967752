package org.mora.spectra.internal.theory;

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

/** The one implementation of {@link CoherenceMap.Cell}. */
public record MapCell(
        double x,
        double y,
        OptionalDouble variance,
        OptionalDouble peak,
        OptionalDouble coherence,
        String reason,
        Outcome outcome)
        implements CoherenceMap.Cell {

    private static final double TOLERANCE = 1e-6;

    /** What the notes of a map count. */
    private static final Codec<Outcome> OUTCOME = Codecs.named(Outcome.class);

    public static final Codec<MapCell> CODEC = Codec.of(
            (cell, out) -> {
                out.writeDouble(cell.x);
                out.writeDouble(cell.y);
                for (OptionalDouble value : List.of(cell.variance, cell.peak, cell.coherence)) {
                    Codecs.MAYBE.write(value, out);
                }
                Codecs.TEXT.write(cell.reason, out);
                OUTCOME.write(cell.outcome, out);
            },
            in -> new MapCell(
                    in.readDouble(),
                    in.readDouble(),
                    Codecs.MAYBE.read(in),
                    Codecs.MAYBE.read(in),
                    Codecs.MAYBE.read(in),
                    Codecs.TEXT.read(in),
                    OUTCOME.read(in)));

    public enum Outcome {
        COMPUTED,
        /** Computed, but the population's standard deviation is not small beside its mean. */
        OUT_OF_RANGE,
        /** No noise reaches the variable. */
        STILL,
        NOT_STABLE,
        FAILED
    }

    public static MapCell at(CellAnalysis site, int variable, double size, Band band) {
        Chart.Cell cell = site.cell();
        CellAnalysis.Linearised at = site.equilibrium();
        OptionalDouble none = OptionalDouble.empty();
        if (at == null || !at.stability().isStable()) {
            String reason = cell.reason().isEmpty() ? "the equilibrium is unstable" : cell.reason();
            return new MapCell(cell.x(), cell.y(), none, none, none, reason, Outcome.NOT_STABLE);
        }
        try {
            NoisyEquilibrium noisy = NoisyEquilibrium.of(at.system(), at.state(), at.linearisation(), at.stability());
            PowerSpectrum spectrum = noisy.fluctuations(size, TOLERANCE).of(variable);
            OptionalDouble variance = OptionalDouble.of(spectrum.variance());
            if (spectrum.variance() == 0) {
                return new MapCell(
                        cell.x(), cell.y(), variance, none, none, "no noise reaches the variable", Outcome.STILL);
            }
            boolean scarce = RangeCheck.isScarce(noisy, variable, Math.sqrt(spectrum.variance()));
            Outcome outcome = scarce ? Outcome.OUT_OF_RANGE : Outcome.COMPUTED;
            return new MapCell(cell.x(), cell.y(), variance, spectrum.peak(), spectrum.coherence(band), "", outcome);
        } catch (InvalidInputException | ComputationException e) {
            return new MapCell(cell.x(), cell.y(), none, none, none, String.valueOf(e.getMessage()), Outcome.FAILED);
        }
    }
}

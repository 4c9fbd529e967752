package org.mora.spectra;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.spectra.internal.data.CrossSpectrum;

/**
 * A model's spectra as samples of it show them: in cycles per time unit, one-sided, and with the power above half the
 * sampling rate folded back, to about 0.1%. Channels and bins are numbered as in the estimate that it is laid over.
 */
public final class SampledTheory {
    private static final double TOLERANCE = 1e-3;
    private static final int MOST_FOLDS = 1 << 14;

    private final LinearNoise theory;
    private final List<String> variables;
    private final double interval;

    /** For each bin, real parts on and above the diagonal and imaginary parts below. */
    private final double[][] matrices;

    private SampledTheory(LinearNoise theory, List<String> variables, SpectralEstimate estimate, double interval) {
        this.theory = theory;
        this.variables = variables;
        this.interval = interval;
        boolean discrete = theory.equilibrium().model().isDiscrete();
        if (discrete && (Math.abs(interval - Math.rint(interval)) > 1e-6 * interval || interval > MOST_FOLDS)) {
            throw new InvalidInputException(
                    "the model counts time in generations, but the samples are " + Numbers.show(interval)
                            + " apart; give their interval as a whole number of generations, up to " + MOST_FOLDS);
        }
        matrices = new double[estimate.bins()][];
        for (int bin = 0; bin < matrices.length; bin++) {
            double frequency = estimate.frequency(bin);
            double[] matrix = discrete ? foldMap(frequency) : foldFlow(frequency);
            double sides = bin == 0 || Math.abs(2 * frequency * interval - 1) < 1e-12 ? 1 : 2;
            matrices[bin] = Arrays.stream(matrix).map(entry -> sides * entry).toArray();
        }
    }

    /** The theory of these variables at the frequencies of an analysis, whose unit of time is the model's. */
    public static SampledTheory of(LinearNoise theory, List<String> variables, AnalysisResult data) {
        return new SampledTheory(theory, List.copyOf(variables), data.spectrum(), data.interval());
    }

    /** The channel is a position in the list of variables. */
    public double power(int channel, int bin) {
        return entry(channel, channel, bin);
    }

    public OptionalDouble coherence(int a, int b, int bin) {
        return CrossSpectrum.coherence(real(a, b, bin), imaginary(a, b, bin), power(a, bin), power(b, bin));
    }

    public OptionalDouble phase(int a, int b, int bin) {
        return CrossSpectrum.phase(real(a, b, bin), imaginary(a, b, bin));
    }

    private double real(int a, int b, int bin) {
        return entry(Math.min(a, b), Math.max(a, b), bin);
    }

    private double imaginary(int a, int b, int bin) {
        return Integer.signum(b - a) * entry(Math.max(a, b), Math.min(a, b), bin);
    }

    private double entry(int row, int column, int bin) {
        int n = variables.size();
        return matrices[bin][Objects.checkIndex(row, n) * n + Objects.checkIndex(column, n)];
    }

    private double[] foldMap(double frequency) {
        double[] sum = new double[variables.size() * variables.size()];
        for (int fold = 0; fold < Math.rint(interval); fold++) {
            add(sum, Math.IEEEremainder(frequency + fold / interval, 1));
        }
        return sum;
    }

    /** Doubles the number of folds until the sum settles, continuing each time with a tail that falls as 1/f². */
    private double[] foldFlow(double frequency) {
        double[] sum = new double[variables.size() * variables.size()];
        add(sum, frequency);
        double[] previous = new double[sum.length];
        for (int folds = 1; folds <= MOST_FOLDS; folds *= 2) {
            int done = folds / 2;
            double[] total = sum.clone();
            for (int fold = done + 1; fold <= folds; fold++) {
                add(sum, frequency + fold / interval);
                add(sum, frequency - fold / interval);
            }
            double beyond = (done + 0.5) / (folds - done);
            Arrays.setAll(total, i -> sum[i] + beyond * (sum[i] - total[i]));
            if (folds >= 8 && agree(total, previous)) {
                return total;
            }
            previous = total;
        }
        throw new ComputationException(
                "samples " + Numbers.show(interval) + " apart are far too sparse for this model's"
                        + " fluctuations; check that the data and the model have the same unit of time");
    }

    private boolean agree(double[] total, double[] previous) {
        int n = variables.size();
        return IntStream.range(0, total.length)
                .allMatch(i -> Math.abs(total[i] - previous[i])
                        <= TOLERANCE * Math.sqrt(total[i / n * (n + 1)]) * Math.sqrt(total[i % n * (n + 1)]));
    }

    private void add(double[] sum, double frequency) {
        int n = variables.size();
        for (int a = 0; a < n; a++) {
            for (int b = a; b < n; b++) {
                double[] cross = theory.cross(variables.get(a), variables.get(b), 2 * Math.PI * Math.abs(frequency));
                sum[a * n + b] += cross[0];
                sum[b * n + a] += b > a ? Math.signum(frequency) * cross[1] : 0;
            }
        }
    }
}

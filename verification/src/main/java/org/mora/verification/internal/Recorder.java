package org.mora.verification.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mora.solver.internal.integrate.ensemble.StationaryPaths;
import org.mora.spectra.SpectralEstimate;
import org.mora.spectra.Welch;

/** Records a block of paths, and reduces each path to the measures that the statistics need. */
final class Recorder implements StationaryPaths.Observer<Recorder.Findings> {
    /** A population is extinct if it is zero in this many samples at the end, so that one that is resupplied is not. */
    private static final int SAMPLES_AT_ZERO = 16;

    private final Theory theory;
    private final Welch welch;
    private final Plan plan;
    private final List<Subject> subjects;
    private final int[] living;
    /** By subject, sample and path. */
    private final double[][][] record;
    /** By living population and path: how many of the latest samples were zero. */
    private final int[][] zeros;

    private final boolean[] touchedZero;
    private int taken;

    /** A variable, and what is compared for it. */
    record Subject(Expectation expected, List<Statistic> statistics) {}

    /**
     * What a block showed.
     *
     * @param measures by statistic, path and measure
     * @param power by subject and bin, summed over the paths
     * @param extinctions by variable
     */
    record Findings(
            List<double[][]> measures, double[][] power, int[] extinctions, int extinctPaths, int pathsAtZero) {}

    Recorder(Theory theory, Plan plan, Welch welch, List<Subject> subjects, int paths) {
        this.theory = theory;
        this.plan = plan;
        this.welch = welch;
        this.subjects = subjects;
        living = theory.living();
        record = new double[subjects.size()][plan.length()][paths];
        zeros = new int[living.length][paths];
        touchedZero = new boolean[paths];
    }

    @Override
    public void sample(double[][] state) {
        for (int s = 0; s < record.length; s++) {
            System.arraycopy(state[subjects.get(s).expected().variable()], 0, record[s][taken], 0, touchedZero.length);
        }
        taken++;
        for (int k = 0; k < living.length; k++) {
            double[] values = state[living[k]];
            for (int path = 0; path < touchedZero.length; path++) {
                zeros[k][path] = values[path] == 0 ? zeros[k][path] + 1 : 0;
                touchedZero[path] |= values[path] == 0;
            }
        }
    }

    @Override
    public Findings result() {
        int paths = touchedZero.length;
        List<double[][]> measures = new ArrayList<>();
        double[][] power = new double[subjects.size()][plan.bins()];
        for (int s = 0; s < subjects.size(); s++) {
            List<Statistic> statistics = subjects.get(s).statistics();
            double[][][] values = new double[statistics.size()][paths][];
            for (int path = 0; path < paths; path++) {
                Statistic.Path reduced = reduce(s, path);
                for (int bin = 0; bin < plan.bins(); bin++) {
                    power[s][bin] += reduced.power()[bin];
                }
                for (int k = 0; k < values.length; k++) {
                    values[k][path] = statistics.get(k).measures().stream()
                            .mapToDouble(measure -> measure.of(reduced))
                            .toArray();
                }
            }
            measures.addAll(Arrays.asList(values));
        }
        int[] extinctions = new int[theory.state().length];
        int extinct = 0;
        int atZero = 0;
        for (int path = 0; path < paths; path++) {
            boolean any = false;
            for (int k = 0; k < living.length; k++) {
                if (zeros[k][path] >= SAMPLES_AT_ZERO) {
                    extinctions[living[k]]++;
                    any = true;
                }
            }
            extinct += any ? 1 : 0;
            atZero += touchedZero[path] ? 1 : 0;
        }
        return new Findings(measures, power, extinctions, extinct, atZero);
    }

    private Statistic.Path reduce(int subject, int path) {
        double level = theory.state()[subjects.get(subject).expected().variable()];
        double[] series = new double[taken];
        double sum = 0;
        double squares = 0;
        for (int k = 0; k < taken; k++) {
            series[k] = record[subject][k][path] - level;
            sum += series[k];
            squares += series[k] * series[k];
        }
        SpectralEstimate estimate = welch.estimate(series).angular();
        double[] power = new double[plan.bins()];
        Arrays.setAll(power, bin -> estimate.power(0, bin));
        return new Statistic.Path(sum / taken, squares / taken, power);
    }
}

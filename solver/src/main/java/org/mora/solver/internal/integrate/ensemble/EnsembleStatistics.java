package org.mora.solver.internal.integrate.ensemble;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;

/**
 * What an ensemble gathered at its marks.
 *
 * @param samples by path, then by mark and variable
 * @param passages by variable; empty unless they were asked for
 */
record EnsembleStatistics(
        List<String> variables,
        int paths,
        RunningMoments tally,
        List<double[]> samples,
        List<Double> levels,
        @Nullable Quantiles quantiles,
        List<Passages> passages) {
    EnsembleSummary.Row row(double time, int mark, double fraction) {
        return new Row(this, time, mark, fraction);
    }

    EnsembleSummary summary(List<EnsembleSummary.Row> rows, double step, List<String> warnings) {
        return new Summary(this, rows, step, warnings);
    }

    private int index(String variable) {
        return Require.known("variable", variable, variables);
    }

    private Passages passagesOf(String variable) {
        if (passages.isEmpty()) {
            throw new InvalidInputException("extinctions were not recorded. Ask for them with extinction()");
        }
        return passages.get(index(variable));
    }

    private record Summary(
            EnsembleStatistics findings, List<EnsembleSummary.Row> rows, double step, List<String> warnings)
            implements EnsembleSummary {
        @Override
        public List<String> variables() {
            return findings.variables;
        }

        @Override
        public int paths() {
            return findings.paths;
        }

        @Override
        public int samplePaths() {
            return findings.samples.size();
        }

        @Override
        public List<Double> quantileLevels() {
            return findings.levels;
        }

        @Override
        public double quantileError() {
            Quantiles quantiles = findings.quantiles;
            return quantiles == null
                    ? 0
                    : findings.levels.stream()
                            .mapToDouble(level -> quantiles.error(level, findings.paths))
                            .max()
                            .orElse(0);
        }

        @Override
        public boolean hasExtinction() {
            return !findings.passages.isEmpty();
        }

        @Override
        public Extinction extinction(String variable) {
            return findings.passagesOf(variable);
        }
    }

    private record Row(EnsembleStatistics findings, double time, int mark, double fraction)
            implements EnsembleSummary.Row {
        @Override
        public double mean(String variable) {
            int i = findings.index(variable);
            return between(at -> findings.tally.mean(at, i));
        }

        @Override
        public double sd(String variable) {
            int i = findings.index(variable);
            return Math.sqrt(between(at -> findings.tally.variance(at, i)));
        }

        @Override
        public double zeroShare(String variable) {
            int i = findings.index(variable);
            return between(at -> findings.tally.zeroShare(at, i));
        }

        @Override
        public double quantile(String variable, double level) {
            Quantiles quantiles = findings.quantiles;
            if (quantiles == null || !findings.levels.contains(level)) {
                throw new InvalidInputException(
                        "the quantile " + Numbers.show(level) + " was not recorded. Ask for it with quantiles");
            }
            int i = findings.index(variable);
            return between(at -> quantiles.at(at, i, level, findings.paths));
        }

        @Override
        public double extinctShare(String variable) {
            return findings.passagesOf(variable).shareBy(time);
        }

        @Override
        public double sample(int path, String variable) {
            List<double[]> samples = findings.samples;
            if (path < 0 || path >= samples.size()) {
                throw new InvalidInputException("there is no sample path " + path + ": " + samples.size()
                        + " were kept, numbered from 0. Ask for more with samplePaths");
            }
            int i = findings.index(variable);
            return between(at -> samples.get(path)[at * findings.variables.size() + i]);
        }

        private double between(IntToDoubleFunction atMark) {
            double before = atMark.applyAsDouble(mark);
            return fraction == 0 ? before : before + fraction * (atMark.applyAsDouble(mark + 1) - before);
        }
    }
}

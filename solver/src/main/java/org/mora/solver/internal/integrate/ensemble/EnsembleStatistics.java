package org.mora.solver.internal.integrate.ensemble;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Ensemble;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.numerics.Cubic;
import org.mora.solver.internal.system.BoundModel;

/**
 * What an ensemble gathered at its marks, read as rows between them.
 *
 * @param columns the variables, and then any outputs
 * @param marks the steps at which the statistics were taken
 * @param falls by variable; empty unless they were asked for
 */
record EnsembleStatistics(
        List<String> columns,
        Engine.Prepared run,
        Ensemble.Method method,
        String description,
        TimeGrid grid,
        long[] marks,
        EnsembleTotals totals,
        EnsembleOptions options,
        @Nullable Quantiles quantiles,
        List<FirstTimes> falls,
        @Nullable FirstTimes passed)
        implements EnsembleSummary {
    @Override
    public List<Row> rows() {
        return new AbstractList<>() {
            @Override
            public Row get(int index) {
                Steps position = run.source().position(grid, Objects.checkIndex(index, size()));
                return new InterpolatedRow(
                        EnsembleStatistics.this,
                        grid.time(index),
                        Arrays.binarySearch(marks, position.whole()),
                        position.fraction(),
                        EnsembleBlocks.isCubic(position, options, run.source())
                                ? (int) (position.whole() - EnsembleBlocks.firstNode(position, run.source()))
                                : -1);
            }

            @Override
            public int size() {
                return (int) grid.rows();
            }
        };
    }

    @Override
    public int paths() {
        return run.source().paths();
    }

    @Override
    public double step() {
        return run.step();
    }

    @Override
    public List<String> warnings() {
        return run.warnings();
    }

    @Override
    public int samplePaths() {
        return totals.samples.size();
    }

    @Override
    public List<Double> quantileLevels() {
        return options.levels;
    }

    @Override
    public double quantileError() {
        Quantiles counted = quantiles;
        return counted == null
                ? 0
                : quantileLevels().stream()
                        .mapToDouble(level -> counted.error(level, paths()))
                        .max()
                        .orElse(0);
    }

    @Override
    public boolean hasExtinction() {
        return !falls.isEmpty();
    }

    private int index(String variable) {
        return Require.known("variable", variable, columns);
    }

    @Override
    public FirstTimes extinction(String variable) {
        if (falls.isEmpty()) {
            throw new InvalidInputException("extinctions were not recorded. Ask for them with extinction()");
        }
        return falls.get(Require.known("variable", variable, variables()));
    }

    @Override
    public List<String> variables() {
        return run.source().request().origin().model().variables();
    }

    @Override
    public List<String> outputs() {
        return columns.subList(variables().size(), columns.size());
    }

    @Override
    public Optional<Passage> passage() {
        return Optional.ofNullable(passed);
    }

    @Override
    public Distribution distribution(String name) {
        PathValues values = totals.values;
        if (values.endValues() == 0) {
            return EnsembleSummary.super.distribution(name);
        }
        int i = index(name);
        PathRequest request = run.source().request();
        BoundModel model = request.origin().model();
        boolean population = i < model.dimension() && model.layout().populations()[i];
        return EndDistribution.of(
                values.gathered(totals.perPath, values.firstEnd() + i),
                population && model.hasReactions() ? 1 / request.size() : 1,
                population);
    }

    /** For a cubic mean, its nodes start so many marks before this row's; else that number is −1. */
    private record InterpolatedRow(EnsembleStatistics summary, double time, int mark, double fraction, int nodesBefore)
            implements Row {
        @Override
        public double mean(String variable) {
            int i = summary.index(variable);
            IntToDoubleFunction mean = at -> summary.totals.tally.mean(at, i);
            return nodesBefore < 0 ? between(mean) : cubic(mean);
        }

        @Override
        public double sd(String variable) {
            int i = summary.index(variable);
            return Math.sqrt(between(at -> summary.totals.tally.variance(at, i)));
        }

        @Override
        public double zeroShare(String variable) {
            int i = summary.index(variable);
            return between(at -> summary.totals.tally.zeroShare(at, i));
        }

        @Override
        public double quantile(String variable, double level) {
            Quantiles quantiles = summary.quantiles;
            if (quantiles == null || !summary.quantileLevels().contains(level)) {
                throw new InvalidInputException(
                        "the quantile " + Numbers.show(level) + " was not recorded. Ask for it with quantiles");
            }
            int i = summary.index(variable);
            return Double.isNaN(mean(variable))
                    ? Double.NaN
                    : between(at -> quantiles.at(at, i, level, summary.paths()));
        }

        @Override
        public double extinctShare(String variable) {
            return summary.extinction(variable).shareBy(time);
        }

        @Override
        public double passedShare() {
            return summary.passed == null ? Row.super.passedShare() : summary.passed.shareBy(time);
        }

        @Override
        public double sample(int path, String variable) {
            List<double[]> samples = summary.totals.samples;
            if (path < 0 || path >= samples.size()) {
                throw new InvalidInputException("there is no sample path " + path + ": " + samples.size()
                        + " were kept, numbered from 0. Ask for more with samplePaths");
            }
            int i = summary.index(variable);
            return between(at -> samples.get(path)[at * summary.columns.size() + i]);
        }

        /** Lagrange's form, in differences from the nearest mark so that a constant stays exact. */
        private double cubic(IntToDoubleFunction atMark) {
            double base = atMark.applyAsDouble(mark);
            double sum = 0;
            for (int node = 0; node < Cubic.NODES; node++) {
                double weight = Cubic.weight(node, nodesBefore + fraction);
                sum += weight * (atMark.applyAsDouble(mark - nodesBefore + node) - base);
            }
            return base + sum;
        }

        private double between(IntToDoubleFunction atMark) {
            double before = atMark.applyAsDouble(mark);
            return fraction == 0 ? before : before + fraction * (atMark.applyAsDouble(mark + 1) - before);
        }
    }
}

package org.mora.verification.internal.papers;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.solver.EnsembleSummary;
import org.mora.solver.Equilibrium;
import org.mora.solver.Range;
import org.mora.solver.internal.Require;

/** Named columns of numbers, of which the first is the one that was varied. NaN stands for no value. */
public record Columns(List<String> names, List<double[]> rows) {
    /** A row for each value of the range, which is the first column. */
    static Columns along(Range range, List<String> others, DoubleFunction<double[]> values) {
        List<double[]> rows = IntStream.range(0, range.count())
                .mapToDouble(range::value)
                .mapToObj(x -> DoubleStream.concat(DoubleStream.of(x), Arrays.stream(values.apply(x)))
                        .toArray())
                .toList();
        return new Columns(
                Stream.concat(Stream.of(range.name()), others.stream()).toList(), rows);
    }

    /** The first path of an ensemble, with each variable divided by its value at an equilibrium. */
    static Columns relativePath(EnsembleSummary summary, Equilibrium equilibrium) {
        List<String> names = summary.variables();
        double[] level = equilibrium.state();
        List<double[]> rows = summary.rows().stream()
                .map(row -> IntStream.rangeClosed(0, level.length)
                        .mapToDouble(i -> i == 0 ? row.time() : row.sample(0, names.get(i - 1)) / level[i - 1])
                        .toArray())
                .toList();
        return new Columns(
                Stream.concat(Stream.of("t"), names.stream().map(name -> name + "_relative"))
                        .toList(),
                rows);
    }

    public double[] first() {
        return column(names.get(0));
    }

    public double[] column(String name) {
        int index = Require.known("column", name, names);
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }
}

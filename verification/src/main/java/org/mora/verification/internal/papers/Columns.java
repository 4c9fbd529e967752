package org.mora.verification.internal.papers;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        return of(range.name(), others, rows);
    }

    static Columns of(String first, List<String> others, List<double[]> rows) {
        return new Columns(Stream.concat(Stream.of(first), others.stream()).toList(), rows);
    }

    public double[] first() {
        return column(names.get(0));
    }

    public double[] column(String name) {
        int index = Require.known("column", name, names);
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }
}

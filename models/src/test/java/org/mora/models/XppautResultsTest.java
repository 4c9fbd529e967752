package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.Simulation;

/** Compares with the numbers that XPPAUT itself gives. */
class XppautResultsTest {
    private static final Path FILES = Path.of("src/test/resources/xppaut");

    static List<double[]> rows(ModelSource source) {
        Map<String, Double> times = source.defaults();
        List<double[]> rows = new ArrayList<>();
        Simulation.of(source.model()).withOutputs().from(times.getOrDefault("from", 0.0)).stream(
                times.get("to"),
                times.get("every"),
                (time, row) -> rows.add(DoubleStream.concat(DoubleStream.of(time), Arrays.stream(row))
                        .toArray()));
        return rows;
    }

    /** XPPAUT writes single precision, and is of first order in delays: five of its steps of 2e-5 are allowed there. */
    @ParameterizedTest
    @CsvSource({
        "operators,2e-7",
        "names,2e-7",
        "history,1e-4",
        "arrays,1e-4",
        "events,1e-6",
        "tables,1e-6",
        "map,2e-7",
        "iterated,2e-7"
    })
    void aFileAndItsTranslationGiveXppautsNumbers(String name, double tolerance) throws IOException {
        ModelSource source = Models.source(FILES.resolve(name + ".ode").toString());
        List<double[]> rows = rows(source);
        List<String> columns = new ArrayList<>(List.of("t"));
        columns.addAll(source.model().variables());
        columns.addAll(source.model().outputs());
        // A parameter that an event changes is a column here, but not in XPPAUT.
        int[] shared = IntStream.range(0, columns.size())
                .filter(k -> !columns.get(k).equals("gain"))
                .toArray();
        List<String> expected = Files.readAllLines(FILES.resolve(name + ".dat"));
        assertThat(rows).hasSameSizeAs(expected);
        for (int i = 0; i < rows.size(); i++) {
            double[] numbers = Stream.of(expected.get(i).split(" "))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            assertThat(numbers).hasSameSizeAs(shared);
            for (int k = 0; k < numbers.length; k++) {
                assertThat(rows.get(i)[shared[k]])
                        .as("%s at t = %s", columns.get(shared[k]), numbers[0])
                        .isCloseTo(numbers[k], within(tolerance * (1 + Math.abs(numbers[k]))));
            }
        }
        assertThat(rows(Models.source(name, source.moraText()))).containsExactlyElementsOf(rows);
    }
}

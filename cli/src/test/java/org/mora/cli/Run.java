package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.cli.output.Terminal;
import org.mora.solver.internal.work.ModelDescription;
import org.mora.solver.internal.work.Venue;

/** One command line, run in this process. */
record Run(int status, String out, String err) {
    /** The words of the line are the arguments, followed by any paths. */
    static Run of(String line, Object... more) {
        return at(null, line, more);
    }

    /** With the pieces of work sent to a venue, as on a cluster. */
    static Run at(@Nullable Function<ModelDescription, Venue> venues, String line, Object... more) {
        String[] arguments = Stream.concat(
                        Stream.of(line.split(" ")).filter(word -> !word.isEmpty()),
                        Stream.of(more).map(Object::toString))
                .toArray(String[]::new);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(new Terminal(out, err, false), venues, arguments);
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The same in a Java of its own, with these options. */
    static ProcessBuilder start(List<String> javaOptions, String line, Path last) {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(javaOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of(line.split(" ")));
        command.add(last.toString());
        return new ProcessBuilder(command);
    }

    /** A model file in a folder; a semicolon stands for a line break. */
    static Path model(Path folder, String text) {
        try {
            return Files.writeString(folder.resolve("my model.mora"), text.replace(';', '\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Run done() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Bad input gives status 2, no table, and one message with no stack trace. */
    void isRefused(String... words) {
        assertThat(err).containsOnlyOnce("error: ").contains(words).doesNotContain("Exception", "\tat ");
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
    }

    String header() {
        return out.lines().findFirst().orElseThrow();
    }

    List<String> texts(String column) {
        return CsvReader.builder().ofNamedCsvRecord(out).stream()
                .map((NamedCsvRecord row) -> row.getField(column))
                .toList();
    }

    /** An empty cell is NaN. */
    double[] numbers(String column) {
        return texts(column).stream()
                .mapToDouble(text -> text.isEmpty() ? Double.NaN : Double.parseDouble(text))
                .toArray();
    }

    double last(String column) {
        double[] numbers = numbers(column);
        return numbers[numbers.length - 1];
    }

    /** The cell in the row of a quantity. */
    double value(String quantity, String column) {
        assertThat(texts("quantity")).contains(quantity);
        return numbers(column)[texts("quantity").indexOf(quantity)];
    }
}

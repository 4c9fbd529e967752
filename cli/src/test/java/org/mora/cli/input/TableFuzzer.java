package org.mora.cli.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.mora.solver.InvalidInputException;

/** A target for Jazzer: any bytes must give rows with finite times and no infinite value, or a refusal. */
public final class TableFuzzer {
    private static final ReadOptions PLAIN = new ReadOptions("", List.of(), List.of(), List.of(), "", "");

    private TableFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        accepts(bytes);
    }

    static boolean accepts(byte[] bytes) throws IOException {
        try {
            SeriesReader reader = new SeriesReader(new ByteArrayInputStream(bytes), PLAIN);
            int width = reader.names().size();
            reader.timeName();
            reader.read((time, values) -> {
                if (!Double.isFinite(time)
                        || values.length != width
                        || Arrays.stream(values).anyMatch(Double::isInfinite)) {
                    throw new AssertionError("a row at " + time + " holds " + Arrays.toString(values));
                }
            });
            return true;
        } catch (InvalidInputException refusal) {
            return false;
        }
    }
}

package org.mora.verification.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Whole commands, from the start of the launcher to its exit. */
final class ColdWorkloads {
    private ColdWorkloads() {}

    /** Its answer is the first row of a table. */
    private static final class Cold extends Contender {
        private final String[] command;

        Cold(String name, String arguments) {
            super(name);
            command = Stream.concat(
                            Stream.of(Path.of("mora").toAbsolutePath().toString()), Stream.of(arguments.split(" ")))
                    .toArray(String[]::new);
        }

        @Override
        void takeTurn() {
            long start = System.nanoTime();
            String table = Programs.output(command);
            double seconds = 1e-9 * (System.nanoTime() - start);
            finished(
                    seconds,
                    table.lines()
                            .skip(1)
                            .limit(1)
                            .flatMap(row -> Stream.of(row.split(",")))
                            .mapToDouble(Double::parseDouble)
                            .toArray());
        }
    }

    static void start(Scoreboard board) {
        Cold mora = new Cold("`mora roots holling3`, cold", "roots holling3");
        Contender.inTurns(8, mora);
        Complex root = new Complex(mora.answer()[0], mora.answer()[1]);
        Agreement.within(
                "the characteristic function at the first root",
                characteristic(root).norm(),
                0,
                1e-10);
        board.limit(mora, 0.5);
    }

    /** Of holling3 at its own parameters, in closed form. */
    private static Complex characteristic(Complex root) {
        double ratio = Math.log(2) - 0.4;
        double attack = 5.5 * Math.exp(-ratio);
        Complex delayed = root.multiply(-0.4).exp();
        return root.add(2 - attack * ratio * (2 - ratio))
                .multiply(root.add(1).subtract(delayed.multiply(1 - ratio)))
                .add(delayed.multiply(attack * (1 - ratio) * ratio * ratio));
    }

    static void study(Scoreboard board) {
        Cold mora = new Cold(
                "`mora study`, 200 × 200, two threads, cold",
                "study holling3 --x tau=0:1:200 --y a=0:10:200 --threads 2 --out report.html");
        Contender.inTurns(3, mora);
        try {
            int rows = Files.readAllLines(Programs.FOLDER.resolve("report-chart.csv"))
                            .size()
                    - 1;
            Agreement.within("the number of cells", rows, 200 * 200, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        board.limit(mora, 8);
    }
}

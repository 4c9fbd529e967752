package org.mora.verification.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** A program in another language. It prints the seconds that its computation took, and then its answer. */
final class Baseline extends Contender {
    private static final Path SOURCES = Path.of("verification/src/test/resources/baselines");

    private final Optional<String> obstacle;
    private final String[] command;

    private Baseline(String name, Optional<String> obstacle, String... command) {
        super(name);
        this.obstacle = obstacle;
        this.command = command;
    }

    static Baseline inC(String name, String program) {
        Optional<String> obstacle = unless("no C compiler (cc)", "cc", "--version");
        String binary = Programs.FOLDER.resolve(program).toString();
        if (obstacle.isEmpty()) {
            Programs.output("cc", "-O3", "-march=native", "-ffast-math", source(program + ".c"), "-lm", "-o", binary);
        }
        return new Baseline(name, obstacle, binary);
    }

    static Baseline inPython(String name, String program, String library) {
        Optional<String> obstacle = unless("no python3 with " + library, "python3", "-c", "import " + library);
        return new Baseline(name, obstacle, "python3", source(program + ".py"));
    }

    /** The script compiles the C file of the same name, in the folder where it runs. */
    static Baseline inR(String name, String program) {
        Optional<String> obstacle = unless("no Rscript with deSolve", "Rscript", "-e", "library(deSolve)")
                .or(() -> unless("no C compiler (cc)", "cc", "--version"));
        try {
            Files.copy(SOURCES.resolve(program + ".c"), Programs.FOLDER.resolve(program + ".c"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Baseline(name, obstacle, "Rscript", source(program + ".R"));
    }

    /** Two copies at once, timed as if they had shared one job: the most that a second processor can give. */
    Contender doubled(String label) {
        return new Contender(label) {
            @Override
            void takeTurn() {
                CompletableFuture<double[]> other = CompletableFuture.supplyAsync(Baseline.this::numbers);
                finished(Math.max(numbers()[0], other.join()[0]) / 2, new double[0]);
            }

            @Override
            Optional<String> obstacle() {
                return obstacle;
            }
        };
    }

    private static Optional<String> unless(String reason, String... probe) {
        return Programs.succeeds(probe) ? Optional.empty() : Optional.of(reason);
    }

    private static String source(String file) {
        return SOURCES.resolve(file).toAbsolutePath().toString();
    }

    @Override
    Optional<String> obstacle() {
        return obstacle;
    }

    @Override
    void takeTurn() {
        double[] numbers = numbers();
        finished(numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
    }

    private double[] numbers() {
        return Stream.of(Programs.output(command).strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}

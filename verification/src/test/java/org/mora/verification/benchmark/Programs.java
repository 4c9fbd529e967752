package org.mora.verification.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs other programs, in a folder that lasts as long as this JVM. */
final class Programs {
    static final Path FOLDER = temporaryFolder();

    private Programs() {}

    static boolean succeeds(String... command) {
        try {
            output(command);
            return true;
        } catch (IllegalStateException | UncheckedIOException absent) {
            return false;
        }
    }

    /** What the program prints. It must succeed. */
    static String output(String... command) {
        Path errors = FOLDER.resolve("errors.txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(FOLDER.toFile()).redirectError(errors.toFile());
        for (String library : List.of("OMP", "OPENBLAS", "MKL")) {
            builder.environment().put(library + "_NUM_THREADS", "1");
        }
        try {
            Process process = builder.start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed: " + Files.readString(errors));
            }
            return text;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static Path temporaryFolder() {
        try {
            Path folder = Files.createTempDirectory("mora-benchmark");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                Stream.of(folder.toFile().listFiles()).forEach(java.io.File::delete);
                folder.toFile().delete();
            }));
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole commands in a Java of their own, with little memory. */
class SmallHeapTest {
    @TempDir
    Path folder;

    private Run inHeap(int megabytes, String line, Path model) throws IOException, InterruptedException {
        Path err = folder.resolve("err.txt");
        Process process = Run.start(List.of("-Xmx" + megabytes + "m"), line, model)
                .redirectError(err.toFile())
                .start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Run(process.waitFor(), out, Files.readString(err));
    }

    @Test
    void aTinyDelayRunsForAMillionUnits() throws IOException, InterruptedException {
        Path model = Run.model(folder, "state x = 1;x' = -x(t - 0.001) + sin(t)");
        Run run = inHeap(64, "simulate --to 1e6 --every 1e5 --rtol 1e-7", model).done();
        double re = Math.cos(0.001);
        double im = 1 - Math.sin(0.001);
        assertThat(run.last("x"))
                .isCloseTo((re * Math.sin(1e6) - im * Math.cos(1e6)) / (re * re + im * im), within(1e-6));
    }
}

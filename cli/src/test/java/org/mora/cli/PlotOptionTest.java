package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlotOptionTest {
    private static final String MODEL = "param k = 1, tau = 1;state x = 0;noise W;x' = -k * x(t - tau) + W";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "simulate --to 2",
                "ensemble --to 1 --paths 20",
                "equilibria",
                "roots",
                "chart --x k=1:3:4 --y tau=0:2:4",
                "boundaries --x k=1:3 --y tau=0:2",
                "spectrum --omega 0:3:20",
                "moments --lags 1",
                "coherence --x k=1:3:3 --y tau=0:2:3",
                "verify --paths 32"
            })
    void aPictureIsDrawnAndTheTableStaysTheSame(String line) throws IOException {
        Path model = Run.model(folder, MODEL);
        Path picture = folder.resolve("picture.svg");
        assertThat(Run.of(line + " --plot", picture, model).done().out())
                .isEqualTo(Run.of(line, model).out());
        assertThat(Files.readString(picture)).contains("<svg", "my model", "</svg");
    }

    @Test
    void theSuffixPicksTheFormat() throws IOException {
        Path picture = folder.resolve("roots.PNG");
        Run.of("roots --plot", picture, Run.model(folder, MODEL)).done();
        assertThat(Files.readAllBytes(picture)).startsWith(0x89 - 256, 'P', 'N', 'G');
    }
}

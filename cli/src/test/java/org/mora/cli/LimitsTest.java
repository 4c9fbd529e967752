package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Absurd requests are refused before any work is done. */
class LimitsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chart holling3 --x tau=0:1:40000 --y a=0:10:40000 | such as 10000 by 10000
            coherence holling3 --x tau=0:1:40000 --y a=0:10:40000 | such as 10000 by 10000
            simulate holling3 --to 100 --every 1e-9 | choose a wider spacing
            simulate holling3 --to 100 --dt 1e-12 | choose one of at least 1e-9
            ensemble holling3 --to 100 --paths 2e9 | choose fewer paths
            spectrum holling3 --omega 0:1:2e9 | the number of frequencies
            spectrum holling3 --omega 0:1:1e6 --simulate | for --plot or --simulate
            moments holling3 --lags 1e9 | the number of lags
            """)
    void isRefusedWithARemedy(String line, String words) {
        Run.of(line).isRefused(words);
    }

    @Test
    void aStudyMustFitInTheHeap() throws IOException, InterruptedException {
        Process process = Run.start(
                        List.of("-Xmx256m"),
                        "study holling3 --x tau=0:1:2000 --y a=0:10:2000 --out",
                        folder.resolve("page.html"))
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(said).contains("2000 by 2000 do not fit", "such as 500 by 500");
        assertThat(process.waitFor()).isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }
}

package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeCommandTest {
    @TempDir
    Path folder;

    /** 21 years, in which the second series follows the first by two. */
    private Path counts(String header) throws IOException {
        return Files.writeString(
                folder.resolve("counts.csv"),
                IntStream.range(0, 21)
                        .mapToObj(i -> (1900 + i) + "," + (30 + 20 * Math.sin(2 * Math.PI * i / 9.6)) + ","
                                + (20 + 9 * Math.sin(2 * Math.PI * (i - 2) / 9.6)) + "\n")
                        .collect(Collectors.joining("", header + "\n", "")));
    }

    @Test
    void aShortSeriesGetsATableAndASummary() throws IOException {
        Run run = Run.of("analyze", counts("year,hare,lynx")).done();
        assertThat(run.header())
                .startsWith("frequency,P_hare,P_lynx,coherence_hare_lynx,phase_hare_lynx,P_hare_low,P_hare_high")
                .endsWith("coherence_threshold");
        assertThat(run.err())
                .contains(
                        "3 segments",
                        "hare: dominant period 9.6 years",
                        "stands out from red noise",
                        "lynx lags hare by 2 years",
                        "last sample fills no segment");
        assertThat(run.numbers("phase_hare_lynx")[1]).isCloseTo(-2 * Math.PI * 2 / 9.6, within(0.1));
        assertThat(Run.of("analyze --columns lynx,hare", counts("year,hare,lynx"))
                        .err())
                .contains("lynx lags hare by 2 years");
    }

    @Test
    void oneSegmentGivesNoCoherence() throws IOException {
        Path file = counts("year,hare,lynx");
        Run.of("analyze --segment 256", file).isRefused("256", "21", "coherence");
        Run run = Run.of("analyze --method periodogram", file).done();
        assertThat(run.texts("coherence_hare_lynx")).containsOnly("");
        assertThat(run.err()).contains("no coherence");
    }

    @Test
    void standardInputGivesThePublishedCoherence() {
        InputStream before = System.in;
        try {
            System.setIn(new ByteArrayInputStream("x y,1 3,3 4,5 7,7 8,4 9,6 1,7 2,8 3,9 4,3 1,5 5,6 6"
                    .replace(',', '\n')
                    .getBytes(StandardCharsets.UTF_8)));
            Run run = Run.of("analyze - --segment 6 --overlap 3 --window hann --detrend none")
                    .done();
            assertThat(run.numbers("coherence_x_y"))
                    .containsExactly(new double[] {0.7676, 0.5319, 0.3274, 0.0776}, within(5e-5));
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void correlationsPeakWhereTheSecondFollows() throws IOException {
        Run run = Run.of("analyze --lags 4 --dt 0.5 --plot", folder.resolve("lags.svg"), counts("year,hare,lynx"))
                .done();
        double[] cross = run.numbers("corr_hare_lynx");
        assertThat(run.header()).isEqualTo("lag,corr_hare_hare,corr_lynx_lynx,corr_hare_lynx,corr_threshold");
        assertThat(run.numbers("lag")[6]).isEqualTo(1);
        assertThat(cross[6]).isEqualTo(Arrays.stream(cross).max().orElseThrow());
    }

    @Test
    void namesStayTextInEveryOutput() throws IOException {
        Path file = counts("year,=cmd(),<script>");
        Path json = folder.resolve("out.json");
        Path svg = folder.resolve("out.svg");
        assertThat(Run.of("analyze", file).done().header())
                .contains(",P_=cmd(),P_<script>,")
                .doesNotContain(",=");
        Run.of("analyze", file, "--out", json, "--plot", svg).done();
        assertThat(Files.readString(json))
                .contains("\"summary\":", "\"leader\":\"=cmd()\",\"follower\":\"<script>\"", "\"p_red_noise\":");
        assertThat(Files.readString(svg)).contains("&lt;script").doesNotContain("<script");
    }

    @Test
    void aSimulationReadsBackThoughItsLastStepIsShort() throws IOException {
        Path table = folder.resolve("run.csv");
        Run.of("simulate --to 100.03 --every 0.1 --out", table, Run.model(folder, "state x = 1, y = 0;x' = -y;y' = x"))
                .done();
        assertThat(Run.of("analyze", table).done().err())
                .contains("Welch", "x: dominant period 6.28", "y lags x by 1.57", "last row");
    }

    @Test
    void theModelsSpectrumMatchesItsOwnPathWithAliasing() throws IOException {
        Path model = Run.model(
                folder, "param k = 5;state x = 0, y = 0;noise V, W;x' = -k * x + V;y' = -y + x(t - 0.7) + 0.3 * W");
        Path path = folder.resolve("path.csv");
        Run.of("ensemble --paths 1 --to 20000 --dt 0.01 --every 1 --method pc --set k=1 --out", path, model)
                .done();
        assertThat(Run.of("analyze", path).done().header()).contains("P_x_mean");
        Run run = Run.of(
                        "analyze --segment 32 --columns x_mean,y_mean --set k=1",
                        path,
                        "--model",
                        model,
                        "--plot",
                        folder.resolve("model.png"))
                .done();
        // With 1249 segments a power has a standard error of 3%, and 4% at the end, where aliasing more than doubles
        // it.
        for (int bin = 2; bin <= 16; bin++) {
            for (String column : List.of("P_x_mean", "P_y_mean")) {
                assertThat(run.numbers(column)[bin])
                        .isCloseTo(run.numbers(column + "_model")[bin], withinPercentage(bin < 16 ? 12 : 16));
            }
        }
        assertThat(run.numbers("phase_x_mean_y_mean")[4])
                .isCloseTo(run.numbers("phase_x_mean_y_mean_model")[4], within(0.06));
        assertThat(run.numbers("coherence_x_mean_y_mean")[4])
                .isCloseTo(run.numbers("coherence_x_mean_y_mean_model")[4], within(0.04));
    }

    @Test
    void aMapSampledEveryOtherGenerationIsFolded() throws IOException {
        Path model = Run.model(folder, "state hare = 0;random e ~ normal(0, 1);next hare = 0.6 * hare + e");
        Path file = counts("year,hare,lynx");
        Run run = Run.of("analyze --dt 2", file, "--model", model).done();
        // Every other value is an autoregression with coefficient 0.36 and innovations of variance 1.36.
        double exact = 2 * 2 * 1.36 / (1 + 0.36 * 0.36 - 2 * 0.36 * Math.cos(2 * Math.PI / 10));
        assertThat(run.numbers("P_hare_model")[1]).isCloseTo(exact, within(1e-8));
        assertThat(run.err()).contains("no variable for lynx");
        Run.of("analyze --dt 0.5", file, "--model", model).isRefused("generations");
    }

    @Test
    void namesBadOptions() throws IOException {
        Path file = counts("year,hare,lynx");
        Run.of("analyze --columns hares", file).isRefused("no column 'hares'", "hare");
        Run.of("analyze --where year=1800", file).isRefused("no row has year=1800");
        Run.of("analyze --window han", file).isRefused("hann");
        Run.of("analyze --size 10", file).isRefused("--model");
        Run.of("analyze --model holling3", file).isRefused("--match 'hare=u'");
        Run.of("analyze", folder.resolve("absent.csv")).isRefused("no file");
        Run.of("analyze", folder).isRefused("cannot be read");
    }
}

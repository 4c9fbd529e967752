package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyCommandTest {
    /** Stable for b·tau < π/2, with variance (1 + sin(b·tau))/(2·b·cos(b·tau)). */
    private static final String NOISY = "param b = 1, tau = 0.5;state x = 1;noise W;x' = -b * x(t - tau) + W";

    private static final String BOX = " --x tau=0.2:2:24 --y b=0.5:2:16";

    @TempDir
    Path folder;

    private Run study(String model, String options) {
        return Run.of("study" + options, Run.model(folder, model), "--out", folder.resolve("my page.html"));
    }

    private String read(String ending) throws IOException {
        return Files.readString(folder.resolve("my page" + ending));
    }

    private Run table(String name) throws IOException {
        return new Run(0, read("-" + name + ".csv"), "");
    }

    private String summary() throws IOException {
        String page = read(".html");
        return page.substring(page.indexOf("<dl"), page.indexOf("</dl>"));
    }

    @Test
    void thePageStandsAloneAndItsTablesAreThoseOfTheCommands() throws IOException {
        String box = " --x tau=0:1:12 --y a=0:10:12";
        Run.of("study holling3" + box, "--out", folder.resolve("my page.html")).done();
        String page = read(".html");
        assertThat(summary())
                .contains(
                        "coexistence (stable)",
                        "supercritical Hopf",
                        "chosen so that the noise is small",
                        "±10%",
                        "at its peak is 20.4 times that at zero frequency",
                        "quality factor is 3.96",
                        "102 times the mean",
                        "u 20.4 in theory");
        assertThat(page)
                .contains("mora study holling3" + box, "seed 1")
                .doesNotContain("Left out", "Not completed", "<script", "<link");
        assertThat(matches("href=\"([^\"]*)", page))
                .contains("my%20page-chart.csv")
                .allMatch(link -> link.startsWith("#")
                        || link.startsWith("data:")
                        || Files.exists(folder.resolve(link.replace("%20", " "))));
        assertThat(matches("\\sid=\"([^\"]*)", page))
                .doesNotHaveDuplicates()
                .containsAll(matches("(?:url\\(|href=\")#([^)\"]*)", page));

        String size = " --size " + matches("At size (\\S+)", page).get(0);
        assertThat(read("-chart.csv")).isEqualTo(Run.of("chart holling3" + box).out());
        assertThat(read("-boundaries.csv"))
                .isEqualTo(Run.of("boundaries holling3 --at coexistence" + box).out());
        assertThat(read("-equilibria.csv"))
                .isEqualTo(Run.of("equilibria holling3").out());
        assertThat(read("-coherence.csv"))
                .isEqualTo(Run.of("coherence holling3 --of u" + box + size).out());
        assertThat(table("verify").texts("agrees")).containsOnly("true");
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void anUnstableWorkingPointGivesWayToAStableOne() throws IOException {
        study(NOISY, BOX + " --set tau=1.9").done();
        assertThat(summary()).contains("is unstable", "tau falls to 1.571 (Hopf)");
        double tau = Double.parseDouble(
                matches("are at tau = ([\\d.]+), b", summary()).get(0));
        double b =
                Double.parseDouble(matches("b = ([\\d.]+) instead", summary()).get(0));
        assertThat(b * tau).isLessThan(0.9 * Math.PI / 2);
        assertThat(table("moments").value("var_x", "value"))
                .isCloseTo((1 + Math.sin(b * tau)) / (2 * b * Math.cos(b * tau)), within(1e-6));
    }

    @Test
    void withoutNoiseThosePartsAreLeftOutAndTextStaysText() throws IOException {
        study("# <img src=x> & co;param b = 1, tau = 1;state x = 0.5;x' = b * x * (1 - x(t - tau))", BOX)
                .done();
        assertThat(summary()).contains("no reactions and no noise terms", "a supercritical Hopf curve");
        assertThat(read(".html")).contains("&lt;img src=x&gt; &amp; co").doesNotContain("<img");
        assertThat(folder.resolve("my page-ensemble.csv")).doesNotExist();
    }

    @Test
    void aFailedPartLosesNoOther() throws IOException {
        Run run = study("param b = 1, tau = 0.5;state x = 5;x' = x^2 - b * x(t - tau);equilibrium rest: x = 0", BOX);
        assertThat(run.status()).isEqualTo(1);
        assertThat(summary()).contains("Not completed", "rest is stable");
        assertThat(table("chart").texts("state")).hasSize(24 * 16);
        assertThat(table("simulate").last("t")).isBetween(0.15, 0.3);
    }

    @Test
    void aForcedModelStillGetsItsSolutions() throws IOException {
        study(NOISY + " + sin(t)", BOX).done();
        assertThat(summary()).contains("Left out");
        assertThat(read(".html")).contains("Ensemble of x", "Deterministic solution");
    }

    @Test
    void badInputWritesNothing() {
        study(NOISY, BOX + " --of y").isRefused("no variable 'y'");
        study(NOISY + ";equilibrium rest: x = 0", BOX + " --at rets").isRefused("rets");
        study(NOISY, " --x tau=-1:1 --y b=0:1").isRefused("tau = -1");
        study(NOISY, BOX + " --size 0").isRefused("size");
        Run.of("study holling3 --x tau=0:1 --y a=0:10 --out", folder.resolve("page.pdf"))
                .isRefused(".html");
        assertThat(folder.toFile().list()).containsExactly("my model.mora");
    }
}

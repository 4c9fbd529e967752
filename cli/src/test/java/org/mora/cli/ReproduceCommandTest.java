package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproduceCommandTest {
    @TempDir
    Path folder;

    /** Its Hopf curves end on a line of degenerate equilibria. */
    @Test
    void theComparisonOfTimesIsCompleted() {
        assertThat(Run.of("reproduce discrete-vs-continuous --out", folder)
                        .done()
                        .err())
                .doesNotContain("not completed");
        assertThat(folder.resolve("discrete-vs-continuous-fig1.png")).isNotEmptyFile();
    }

    @Test
    void aPaperGivesItsPageFiguresDataAndClaims() throws IOException {
        Path out = folder.resolve("new/papers");
        Run run =
                Run.of("reproduce doi:10.1371/journal.pone.0255880 --out", out).done();
        assertThat(run.header()).isEqualTo("paper,place,claim,stated,computed,tolerance,agrees,remark");
        assertThat(run.texts("paper")).containsOnly("predator-prey");
        int misprint = run.texts("place").indexOf("(23a)");
        assertThat(run.texts("remark").subList(misprint, misprint + 2)).containsExactly("known misprint", "corrected");
        assertThat(run.texts("agrees").subList(misprint, misprint + 2)).containsExactly("false", "true");
        assertThat(Double.parseDouble(run.texts("computed").get(misprint))).isCloseTo(1.12398921833, within(1e-10));
        assertThat(out.resolve("claims.csv"))
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent(run.out());

        String page = Files.readString(out.resolve("index.html"));
        assertThat(page)
                .contains("Fig. 4", "<svg", "known misprint", "fp &gt; 0")
                .doesNotContain("Not completed");
        List<String> links = Pattern.compile("<a href=\"([^\"#]+)\"")
                .matcher(page)
                .results()
                .map(link -> link.group(1))
                .toList();
        assertThat(links)
                .contains("predator-prey-fig1.png", "predator-prey-fig4.png")
                .allSatisfy(name -> assertThat(out.resolve(name)).isNotEmptyFile());

        // (31) at r = 2, fh = 0.6 and fp = 1.
        Run theory = new Run(0, Files.readString(out.resolve("predator-prey-fig4-theory.csv")), "");
        assertThat(theory.numbers("corr_h_p")[theory.texts("fp").indexOf("1")])
                .isCloseTo(-Math.sqrt(1.2 / 6.4), within(1e-8));
    }

    @Test
    void badInputIsRefusedBeforeAnyWork() throws IOException {
        Run.of("reproduce blyus --out", folder.resolve("papers"))
                .isRefused("no paper 'blyus'", "Did you mean 'blyuss'?");
        assertThat(folder).isEmptyDirectory();
        Path file = Files.writeString(folder.resolve("taken"), "mine");
        Run.of("reproduce --out", file).isRefused("this is a file");
        Run.of("reproduce --out", file.resolve("below")).isRefused("as a folder");
    }
}

package org.mora.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StabilityCommandsTest {
    /** Stable exactly when 0 < k·tau < π/2. */
    static final String FEEDBACK = "param k = 1, tau = 1;state x = 1;x' = -k * x(t - tau)";

    @TempDir
    Path folder;

    private Run run(String line, String model) {
        return Run.of(line, Run.model(folder, model));
    }

    @Test
    void rootsAreLambertsAndComeInPairs() {
        Run run = run("roots --count 3", FEEDBACK).done();
        assertThat(run.header()).isEqualTo("re,im,multiplicity,residual");
        // The branches 0 and 1 of W(-1).
        assertThat(run.numbers("re"))
                .containsExactly(
                        new double[] {-0.3181315052047641, -0.3181315052047641, -2.062277729598284, -2.062277729598284},
                        within(1e-11));
        assertThat(run.numbers("im"))
                .containsExactly(
                        new double[] {1.3372357014306895, -1.3372357014306895, 7.588631178472513, -7.588631178472513},
                        within(1e-11));
        assertThat(run.texts("multiplicity")).containsOnly("1");
        assertThat(run.err()).contains("note: using");
    }

    @ParameterizedTest
    @CsvSource({
        "--right-of -1, 2",
        "--right-of=-2.5, 4",
        "--right-of -.25e1, 4",
        "--right-of -pi/2, 2",
        "--right-of 0, 0"
    })
    void negativeNumbersAreValues(String option, int roots) {
        assertThat(run("roots " + option, FEEDBACK).done().out()).hasLineCount(roots + 1);
    }

    @Test
    void anEquilibriumIsPickedByNameOrByValues() {
        String cubic = "state x = 3;x' = x - x^3;equilibrium high: x = 1;equilibrium middle: x = 0";
        assertThat(run("roots", cubic).done().last("re")).isCloseTo(-2, within(1e-12));
        assertThat(run("roots", cubic).err()).contains("high");
        assertThat(run("roots --at middle", cubic).done().last("re")).isCloseTo(1, within(1e-12));
        assertThat(run("roots --at x=-0.1", cubic).done().last("re")).isCloseTo(1, within(1e-12));
        run("roots --at midle", cubic).isRefused("Did you mean 'middle'?");
    }

    @Test
    void equilibriaHaveNoRootsWhereTheModelIsNotDifferentiable() {
        Run run = Run.of("equilibria holling3").done();
        assertThat(run.header()).isEqualTo("name,u,v,feasible,unstable,re,im");
        assertThat(run.texts("name")).containsExactly("coexistence", "prey_only", "extinction");
        assertThat(run.texts("unstable")).containsExactly("0", "1", "");
        assertThat(run.texts("feasible")).containsOnly("true");
        double births = 2 * Math.exp(-0.4);
        assertThat(run.numbers("u")[0]).isCloseTo(20 * (1 - 5.5 * Math.log(births) / (2 * births)), within(1e-11));
    }

    @Test
    void aChartFollowsTheClosedFormOnAnyNumberOfThreads() {
        Run run = run("chart --x k=0.5:3:11 --y tau=0:2:9 --threads 1 --seed 5", FEEDBACK)
                .done();
        assertThat(run.header()).isEqualTo("k,tau,state,unstable,re,im,marginal");
        double[] gains = run.numbers("k");
        double[] delays = run.numbers("tau");
        assertThat(run.texts("state"))
                .hasSize(99)
                .isEqualTo(IntStream.range(0, 99)
                        .mapToObj(i -> gains[i] * delays[i] < Math.PI / 2 ? "stable" : "unstable")
                        .toList());
        assertThat(run("chart --x k=0.5:3:11 --y tau=0:2:9 --threads 3", FEEDBACK)
                        .out())
                .isEqualTo(run.out());
    }

    @Test
    void theHopfCurveIsTheHyperbolaFromEdgeToEdge() {
        Run run = run("boundaries --x k=1:3 --y tau=0:2", FEEDBACK).done();
        assertThat(run.header()).isEqualTo("curve,kind,equilibrium,k,tau,omega,l1");
        assertThat(run.texts("curve")).containsOnly("1");
        assertThat(run.texts("kind")).containsOnly("hopf");
        double[] gains = run.numbers("k");
        assertThat(gains).contains(1, 3);
        assertThat(run.numbers("omega")).containsExactly(gains, within(1e-9));
        assertThat(run.numbers("tau"))
                .containsExactly(Arrays.stream(gains).map(k -> Math.PI / 2 / k).toArray(), within(1e-9));
    }

    @Test
    void aRangeHasADefaultCountAndMayIntroduceAName() {
        Run run = run("chart --set k=exp(Λ) --x Λ=-1:1 --y tau=0:0", FEEDBACK).done();
        assertThat(run.numbers("Λ")).hasSize(200).startsWith(-1).endsWith(1);
        assertThat(run.last("re")).isCloseTo(-Math.E, within(1e-12));
    }

    @Test
    void absentCellsAreEmpty() {
        assertThat(Run.of("chart holling3 --x tau=0.9:0.9 --y a=1:1").done().out())
                .endsWith("\n0.9,1,absent,,,,\n");
    }

    @Test
    void aRootOnTheAxisIsMarkedInTheTable() {
        assertThat(run("chart --x k=0:1:2 --y tau=1:1", FEEDBACK).done().texts("marginal"))
                .containsExactly("true", "false");
    }

    @Test
    void aParameterThatIsNamedLikeAColumnGivesWay() {
        assertThat(run("chart --x re=1:2:2 --y im=1:2:2", "param re = 1, im = 1;state x = 1;x' = im - re * x")
                        .done()
                        .header())
                .isEqualTo("re_,im_,state,unstable,re,im,marginal");
    }

    @Test
    void jsonRecordsWhatItTakesToRepeatTheRun() throws IOException {
        Path json = folder.resolve("chart.json");
        Path model = Run.model(folder, "param a = 1, b = 2, c = 3, d = 2 * a;state x = 1;x' = b - d * c * x");
        assertThat(Run.of("chart --x a=1:2:2 --y b=1:1 --set c=0.5 --seed 7 --out", json, model)
                        .done()
                        .out())
                .isEmpty();
        assertThat(Files.readString(json).replace('"', '`'))
                .contains(
                        "`version`:`",
                        "`command`:`chart`",
                        "`model`:`my model`",
                        "`parameters`:{`c`:0.5}",
                        "`seed`:7",
                        "`--set`:[`c=0.5`]",
                        "{`a`:2,`b`:1,`state`:`stable`,`unstable`:0,`re`:-2,`im`:0,`marginal`:false}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            roots holling3 --count 2 --right-of 0        | Give one of them
            roots holling3 --count 0                     | from 1 to
            roots holling3 --at w=1                      | no variable 'w'
            roots holling3 --at u=1,u=2                  | given twice
            roots holling3 --at u=8,5                    | decimals with a point
            roots holling3 --at u=0,v=0                  | not differentiable
            chart holling3 --x tau=0:1                   | needs --y
            chart holling3 --x tau=0 --y a=0:1           | --x: 'tau=0' is not a range
            chart holling3 --x 0:1 --y a=0:1             | needs the name
            chart holling3 --x tau=0:1:0.1 --y a=0:1     | not a step
            chart holling3 --x tau=0:1:1 --y a=0:1       | at least 2
            chart holling3 --x tua=0:1 --y a=0:1         | Did you mean 'tau'?
            chart holling3 --x tau=-1:1 --y a=0:1        | delay
            chart holling3 --x a=0:1 --y a=0:1           | both
            """)
    void badInputIsRefused(String line, String words) {
        Run.of(line).isRefused(words);
    }

    @Test
    void declaredPopulationsOfEquationsAreNeverNegative() {
        String competition = "param a = 0.5, b = 0.4;state x = 0.5, y = 0.5;x' = x*(1 - x - a*y);y' = y*(1 - y - b*x)";
        String chart = "chart --x a=0.2:0.4:2 --y b=0.5:1.5:2";
        assertThat(Run.of(chart, Run.model(folder, competition)).done().texts("state"))
                .containsExactly("stable", "unstable", "stable", "unstable");
        assertThat(Run.of(chart, Run.model(folder, competition + ";population x, y"))
                        .done()
                        .texts("state"))
                .containsExactly("stable", "absent", "stable", "absent");
        Path harvested = Run.model(folder, "state x = 1;population x;noise W;x' = -1 + 0.01*x*W");
        assertThat(Run.of("simulate --to 2 --every 0.5", harvested).done().numbers("x"))
                .containsExactly(new double[] {1, 0.5, 0, 0, 0}, within(1e-7));
        assertThat(Run.of("ensemble --to 2 --paths 10", harvested).done().last("x_zero"))
                .isEqualTo(1);
        Run.of("ensemble --to 2 --method ssa", harvested).isRefused("has no reactions");
    }
}

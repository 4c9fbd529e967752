package org.mora.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mora.solver.internal.steady.equilibria.Scales;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Structure;
import org.mora.solver.internal.system.lambda.ProbedStructure;

/** Conserved totals, as read from the graph and as probed like a lambda's, on models built to have known ones. */
class TotalsTest {
    private static List<double[]> totals(BoundModel model, Structure structure) {
        return List.copyOf(structure
                .totals(Scales.typical(model), new SteadySystem(model)::evaluate)
                .values());
    }

    private static List<double[]> read(String text) {
        BoundModel model = Probe.of(text).model();
        return totals(model, model.structure());
    }

    private static List<double[]> probed(String text) {
        BoundModel model = Probe.of(text).model();
        return totals(model, new ProbedStructure(model));
    }

    private static void assertTotals(String text, List<double[]> found, List<double[]> expected) {
        assertThat(found).as(text).hasSameSizeAs(expected);
        for (int k = 0; k < expected.size(); k++) {
            assertThat(found.get(k)).as(text).containsExactly(expected.get(k), within(1e-10));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x + y -> 2 y at a*x*y; y -> z at y; z -> x at b*z after 2               | 1 1 1
            x + y -> z at x*y; z -> x + y at z                                      | -1 1 0, 1 0 1
            x' = -a*x*y; y' = y*b*a*x; z' = -z                                      | 3 1 0
            x' = (y - x)/a; y' = (x - y)/b; z' = 1 - z                              | 0.6666666666666666 1 0
            x' = -x*(y + z); y' = x*y; z' = z*x                                     | 1 1 1
            x' = -x/(1 + x); y' = 1 - 1/(1 + x); z' = -z                            | 1 1 0
            x' = -exp(x + y); y' = exp(x)*exp(y) - sin(z)^2; z' = 1 - cos(z)^2      | 1 1 1
            x' = -log(x*y); y' = log(x); z' = log(y)                                | 1 1 1
            x' = -x/(a + x); y' = x/(2 + x); z' = x/(b + x)                         | 1 1 0
            x' = -min(x, y); y' = -max(y, x); z' = x + y                            | 1 1 1
            x' = -x; y' = if(x < 1, x, 0); z' = x*heaviside(x - 1)                  | 1 1 1
            x' = integral(s, 0, 2, y(t - s)) - x; y' = x - 2*y; z' = -z             | 1 1 0
            x' = y(t - 1 - x^2) - x; y' = x - y + z'(t - 1); z' = -z                | 1 1 0
            x' = -a; y' = 1; z' = 0                                                 | 0.5 1 0, 0 0 1
            x' = (a - 2)*x; y' = -y; z' = -z                                        | 1 0 0
            next x = x/2 + y; next y = x/2; next z = z/2                            | 1 1 0
            x' = y - x; y' = x - y - 1e-12*y; z' = -z                               |
            x' = y - x; y' = x - y - max(x - 500, 0); z' = -z                       |
            x' = y - x; y' = x - y + 1; z' = -z                                     |
            x' = y - x*sin(t); y' = -y; z' = -z                                     |
            """)
    void totalsAreFoundHoweverTheRatesAreWritten(String equations, String weights) {
        String text = "param a = 2, b = 3; state x = 1, y = 2, z = 0.5; " + equations;
        List<double[]> expected = weights == null
                ? List.of()
                : Arrays.stream(weights.split(", "))
                        .map(total -> Arrays.stream(total.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toList();

        assertTotals(text, read(text), expected);
        assertTotals(text, probed(text), expected);
    }

    @Test
    void theGraphSeesWhatSamplesOfTheRatesCannot() {
        String start = "state x = 1, y = 2, z = 1; ";

        assertThat(read(start + "x' = 1e9*(y - x); y' = 1e9*(x - y) - 1e-9*y^2; z' = -z"))
                .isEmpty();
        assertThat(read(start + "x -> y at sqrt(1.5 - x); y -> z at y; z -> x at z"))
                .containsExactly(new double[] {1, 1, 1});
        assertThat(read(start + "x -> y at 1e6*x; y -> x at 1e6*y; y -> z at 1e-3*y; z -> y at 1e-3*z"))
                .containsExactly(new double[] {1, 1, 1});
    }

    /** A slow flow is a small difference of large coefficients here, and carries their rounding. */
    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.03, 0.02, 0.01, 0.007, 1e-3, 1e-4})
    void aSlowExchangeConservesItsTotal(double share) {
        String start = "param m = " + share + ", k = 0.7*m, stay = 1 - m; state x = 1, y = 2; ";
        String map = start + "next x = stay*x + k*y; next y = m*x + (1 - k)*y";
        String flow = start + "x' = x - (1 + m)*x + k*y; y' = m*x + y - (1 + k)*y";
        List<double[]> sum = List.of(new double[] {1, 1});

        assertTotals(map, read(map), sum);
        assertTotals(map, probed(map), sum);
        assertTotals(flow, read(flow), sum);
        assertThat(read(map + " - 1e-6*m*y")).isEmpty();
        assertThat(probed(map + " - 1e-6*m*y")).isEmpty();
    }

    /** Flows between compartments of random volumes, each written one way where it leaves and another where it arrives. */
    @Test
    void generatedCompartmentsConserveTheirVolumeUnlessTheyLeak() {
        String[][] flows = {
            {"K*X", "X*K"},
            {"K*X*Y", "Y(t - 1)*K*X(t - 1)"},
            {"K*X/(1 + X)", "K - K/(1 + X)"},
            {"K*X*(1 + Y)", "K*X + X*K*Y"},
            {"K*X*exp(-Y)", "K*X/exp(Y)"},
            {"K*X*Y/(X + Y)", "K/(1/X + 1/Y)"}
        };
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            int n = random.nextInt(2, 9);
            double[] volumes = random.doubles(n, 0.2, 5).toArray();
            volumes[n - 1] = 1;
            String[] rates = new String[n];
            Arrays.fill(rates, "0");
            for (int link = 0; link < 2 * n; link++) {
                int from = link % n;
                int to = link < n ? (from + 1) % n : (from + random.nextInt(1, n)) % n;
                String[] flow = flows[random.nextInt(flows.length)];
                String constant = String.valueOf(random.nextDouble(0.1, 10));
                IntFunction<String> written = way -> flow[way]
                        .replace("K", constant)
                        .replace("X", "x" + from)
                        .replace("Y", "x" + to);
                rates[from] += " - (" + written.apply(0) + ")";
                rates[to] += " + (" + written.apply(random.nextInt(2)) + ")";
            }
            String text = lines(n, i -> "state x" + i + " = 1; x" + i + "' = (" + rates[i] + ")/" + volumes[i]);

            assertTotals(text, read(text), List.of(volumes));
            assertTotals(text, probed(text), List.of(volumes));
            assertThat(read(text + " - 1e-6*x0")).as(text).isEmpty();
            assertThat(probed(text + " - 1e-6*x0")).as(text).isEmpty();
        }
    }

    /** Each patch has its own epidemic, and ten links along which the infected move. */
    @Test
    void aNetworkOfAThousandVariablesHasOneTotal() {
        int patches = 500;
        SplittableRandom random = new SplittableRandom(2);
        List<String> moves = new ArrayList<>();
        for (int link = 0; link < 10 * patches; link++) {
            int from = link % patches;
            int to = (from + (link < patches ? 1 : random.nextInt(1, patches))) % patches;
            moves.add("I%d -> I%d at %s*I%1$d".formatted(from, to, random.nextDouble(0.1, 1)));
        }
        String text = lines(
                        patches,
                        "state S%1$d = 1, I%1$d = 1; S%1$d -> I%1$d at S%1$d*I%1$d; I%1$d -> S%1$d at I%1$d"::formatted)
                + "; " + String.join("; ", moves);

        assertThat(read(text))
                .singleElement()
                .satisfies(weights -> assertThat(weights).containsOnly(1));
        assertThat(read(text + "; I7 -> 0 at 0.01*I7")).isEmpty();
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("; "));
    }
}

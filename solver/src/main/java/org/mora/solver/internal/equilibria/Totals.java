package org.mora.solver.internal.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mora.solver.internal.linear.SteadySystem;

/**
 * The weighted sums of variables that a model conserves. Each makes one equation redundant; putting in its place "the sum
 * is as at the start" picks single equilibria out of the continuum.
 */
public final class Totals {
    static final Totals NONE = new Totals(List.of());

    /** The equation of the variable {@code replaced} follows from the others. */
    private record Law(int replaced, double[] weights) {}

    private final List<Law> laws;

    private Totals(List<Law> laws) {
        this.laws = laws;
    }

    /** Samples the rates at scattered states, and finds those that are combinations of the ones before. */
    public static Totals of(SteadySystem system, double[] typical) {
        int n = typical.length;
        int samples = 2 * n + 4;
        double[][] rates = new double[n][samples + n];
        SplittableRandom random = new SplittableRandom(2);
        double[] x = new double[n];
        double[] residual = new double[n];
        for (int k = 0; k < samples; k++) {
            Arrays.setAll(x, i -> typical[i] * Math.exp(random.nextDouble(-2, 2)));
            system.residual(x, residual);
            for (int i = 0; i < n; i++) {
                rates[i][k] = residual[i];
            }
        }
        List<double[]> independent = new ArrayList<>();
        List<Law> laws = new ArrayList<>();
        for (int i = 0; i < n; i++) {
            // Gram-Schmidt, twice, with the combination that it takes carried along behind the samples.
            double[] rest = rates[i];
            rest[samples + i] = 1;
            double size = Math.sqrt(dot(rest, rest, samples));
            for (int pass = 0; pass < 2 * independent.size(); pass++) {
                double[] other = independent.get(pass % independent.size());
                double share = dot(rest, other, samples) / dot(other, other, samples);
                Arrays.setAll(rest, k -> rest[k] - share * other[k]);
            }
            if (Math.sqrt(dot(rest, rest, samples)) <= 1e-14 * size) {
                laws.add(new Law(
                        i,
                        Arrays.stream(rest, samples, samples + n)
                                .map(Totals::wholeIfNear)
                                .toArray()));
            } else {
                independent.add(rest);
            }
        }
        return new Totals(laws);
    }

    /** Each total's weights, by the variable whose equation it makes redundant. That variable's own weight is 1. */
    public Map<Integer, double[]> weights() {
        return laws.stream().collect(Collectors.toMap(Law::replaced, Law::weights));
    }

    public boolean isEmpty() {
        return laws.isEmpty();
    }

    /** The weights may depend on parameters, and then hold only where they were found. */
    boolean isSameAs(Totals other) {
        return laws.size() == other.laws.size()
                && IntStream.range(0, laws.size()).allMatch(k -> {
                    double[] weights = laws.get(k).weights();
                    return Scales.difference(weights, other.laws.get(k).weights(), weights, 0) < 1e-11;
                });
    }

    boolean replaces(int row) {
        return !laws.isEmpty() && laws.stream().anyMatch(law -> law.replaced() == row);
    }

    void amendResidual(double[] x, double[] start, double[] residual) {
        for (Law law : laws) {
            residual[law.replaced()] = dot(law.weights(), start, x.length) - dot(law.weights(), x, x.length);
        }
    }

    void amendJacobian(double[] jacobian, double[] sizes) {
        for (Law law : laws) {
            int n = law.weights().length;
            for (int j = 0; j < n; j++) {
                jacobian[law.replaced() * n + j] = -law.weights()[j];
                sizes[law.replaced() * n + j] = Math.abs(law.weights()[j]);
            }
        }
    }

    public boolean holdAt(double[] x, double[] start) {
        return laws.stream().allMatch(law -> {
            double size = IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.abs(law.weights()[i] * x[i]))
                    .sum();
            return Math.abs(dot(law.weights(), start, x.length) - dot(law.weights(), x, x.length)) <= 1e-9 * size;
        });
    }

    private static double wholeIfNear(double weight) {
        return Math.abs(weight - Math.rint(weight)) < 1e-13 ? Math.rint(weight) : weight;
    }

    private static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int k = 0; k < length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}

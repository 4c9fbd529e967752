package org.mora.solver.internal.sdde;

import java.util.Arrays;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** A rough noise-free path, followed only to learn how fast the model can change along it. */
final class Pilot {
    static final int MOST_STEPS = 1_000_000;
    private static final int PROBES = 100;
    private static final int REMEMBERED = 4096;
    private static final int POWER_ITERATIONS = 24;

    private final Origin origin;
    private final Layout layout;
    private final int n;
    private final Kernel drift;
    private final Kernel jacobian;
    private final Prehistory prehistory;
    private final double[] partials;

    /** The largest rate that was met, and whether the path stayed finite. */
    record Flight(double rate, boolean finite) {}

    Pilot(Origin origin) {
        this.origin = origin;
        layout = origin.model().layout();
        n = layout.dimension();
        drift = origin.model().kernel(Quantity.DRIFT);
        jacobian = origin.model().kernel(Quantity.JACOBIAN);
        prehistory = new Prehistory(origin);
        partials = new double[n * (n + layout.taps().size())];
    }

    double rateAtStart() {
        return rate(0, origin.start(), prehistory::read);
    }

    Flight fly(double step, double to) {
        int steps = (int) Math.min(MOST_STEPS, Math.ceil(to / step));
        double longest = layout.arguments().isEmpty()
                ? Arrays.stream(origin.model().lags()).max().orElse(0)
                : to;
        int reach = (int) Math.min(steps, Math.ceil(longest / step));
        int thinning = reach / REMEMBERED + 1;
        double[][] kept = new double[reach / thinning + 3][n];
        double[] x = origin.start().clone();
        double[] slope = new double[n];
        double[] now = {0};
        Past past = (tap, time) -> {
            if (!(time >= 0)) {
                return prehistory.read(tap, time);
            }
            boolean recent = now[0] - time < thinning * step;
            return (recent ? x : kept[(int) (time / (thinning * step)) % kept.length])
                    [layout.taps().get(tap).variable()];
        };
        double fastest = 0;
        int spacing = steps / PROBES + 1;
        for (int k = 0; k < steps; k++) {
            now[0] = k * step;
            if (k % thinning == 0) {
                System.arraycopy(x, 0, kept[k / thinning % kept.length], 0, n);
            }
            // Powers of two catch a fast start.
            if (k % spacing == 0 || Integer.bitCount(k) == 1) {
                fastest = Math.max(fastest, rate(now[0], x, past));
            }
            drift.evaluate(now[0], x, past, slope);
            for (int i = 0; i < n; i++) {
                x[i] = Math.max(x[i] + step * slope[i], layout.populations()[i] ? 0 : Double.NEGATIVE_INFINITY);
            }
            if (!Numbers.allFinite(x)) {
                return new Flight(fastest, false);
            }
        }
        return new Flight(fastest, true);
    }

    /**
     * The spectral radius of the Jacobians' summed absolute values, or zero where they are undefined. It bounds the
     * characteristic roots that do not decay, whatever the variables' units.
     */
    private double rate(double time, double[] x, Past past) {
        jacobian.evaluate(time, x, past, partials);
        int columns = partials.length / n;
        double[] matrix = new double[n * n];
        for (int column = 0; column < columns; column++) {
            int variable = column < n ? column : layout.taps().get(column - n).variable();
            for (int row = 0; row < n; row++) {
                double partial = Math.abs(partials[row * columns + column]);
                matrix[row * n + variable] += Double.isFinite(partial) ? partial : 0;
            }
        }
        double[] vector = new double[n];
        Arrays.fill(vector, 1);
        double logGrowth = 0;
        for (int iteration = -POWER_ITERATIONS; iteration < POWER_ITERATIONS; iteration++) {
            double[] image = new double[n];
            double norm = 0;
            for (int row = 0; row < n; row++) {
                for (int column = 0; column < n; column++) {
                    image[row] += matrix[row * n + column] * vector[column];
                }
                norm = Math.max(norm, image[row]);
            }
            if (norm == 0 || !Double.isFinite(norm)) {
                return 0;
            }
            for (int row = 0; row < n; row++) {
                vector[row] = image[row] / norm;
            }
            logGrowth += iteration < 0 ? 0 : StrictMath.log(norm);
        }
        return StrictMath.exp(logGrowth / POWER_ITERATIONS);
    }
}

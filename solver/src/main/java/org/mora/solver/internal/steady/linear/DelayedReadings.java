package org.mora.solver.internal.steady.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/**
 * A model near an equilibrium as a function of finitely many readings, each of one variable at one delay. A distributed
 * delay reads at the nodes of a quadrature rule. Each thread needs its own.
 */
public final class DelayedReadings {
    private final int n;
    private final SteadyPast past;
    private final Kernel partials;
    private final List<Reading> readings = new ArrayList<>();
    private final List<Rule> rules = new ArrayList<>();
    private boolean fixed = true;

    /** The variable is −1 where an input of the kernels is no reading. */
    private record Reading(int variable, double delay) {}

    /** For each input of the kernels, the reading that it takes at this node. */
    private record Node(double position, double weight, int[] sources) {}

    private record Rule(SteadyIntegral integral, List<Node> nodes) {}

    /** The rules resolve oscillations up to this frequency. */
    public DelayedReadings(BoundModel model, double[] state, double frequency) {
        n = state.length;
        past = new SteadyPast(model.layout());
        partials = model.kernel(Quantity.JACOBIAN);
        double[] lags = model.lags();
        for (int input = 0; input < past.inputs.length; input++) {
            boolean lagged = input >= n && past.taps[input - n].reach() == Layout.Reach.CONSTANT;
            readings.add(new Reading(
                    input < n || lagged ? past.variable(input) : -1, lagged ? lags[past.taps[input - n].lag()] : 0));
        }
        for (int tap = 0; tap < past.taps.length; tap++) {
            if (past.isIntegral(n + tap)) {
                addRule(new SteadyIntegral(model, past, tap), state, frequency);
            }
        }
    }

    private void addRule(SteadyIntegral integral, double[] state, double frequency) {
        double[] other = Arrays.stream(state).map(value -> value * 1.013 + 1e-3).toArray();
        past.hold(other);
        double[] ends = integral.findEnds().clone();
        double middle = 0.57 * ends[0] + 0.43 * ends[1];
        double[] times = readTimes(integral, middle);
        past.hold(state);
        fixed &= Arrays.equals(ends, integral.findEnds()) && Arrays.equals(times, readTimes(integral, middle));
        List<Node> nodes = new ArrayList<>();
        integral.rule(frequency, (position, weight) -> {
            double[] read = readTimes(integral, position);
            int[] sources = IntStream.range(0, past.inputs.length).toArray();
            for (int tap = 0; tap < read.length; tap++) {
                if (readings.get(n + tap).variable() < 0 && past.variable(n + tap) >= 0 && !Double.isNaN(read[tap])) {
                    sources[n + tap] = readings.size();
                    readings.add(new Reading(past.variable(n + tap), -read[tap]));
                }
            }
            nodes.add(new Node(position, weight, sources));
        });
        rules.add(new Rule(integral, nodes));
    }

    private double[] readTimes(SteadyIntegral integral, double position) {
        Arrays.fill(past.readAt, Double.NaN);
        integral.integrandAt(position);
        double[] times = past.readAt.clone();
        Arrays.fill(past.readAt, 0);
        return times;
    }

    /** Whether the ranges and the delays of the integrals are independent of the state, as they must be. */
    public boolean areFixed() {
        return fixed;
    }

    /** The first readings are the variables now. */
    public int count() {
        return readings.size();
    }

    /** The variable that a reading is of, or −1 if it is not used. */
    public int variable(int reading) {
        return readings.get(reading).variable();
    }

    public double delay(int reading) {
        return readings.get(reading).delay();
    }

    /** The derivative of the drift with respect to each reading, by rows. */
    public double[] jacobian(double[] values) {
        int width = past.inputs.length;
        double[][] gradients = new double[rules.size()][values.length];
        double[] integrals = new double[rules.size()];
        for (int k = 0; k < integrals.length; k++) {
            SteadyIntegral integral = rules.get(k).integral();
            System.arraycopy(values, 0, past.inputs, 0, width);
            integral.findEnds();
            for (Node node : rules.get(k).nodes()) {
                Arrays.setAll(past.inputs, input -> values[node.sources()[input]]);
                integrals[k] += node.weight() * integral.integrandAt(node.position());
                double[] slopes = integral.partialsAt(node.position());
                for (int input = 0; input < width; input++) {
                    gradients[k][node.sources()[input]] += node.weight() * slopes[input];
                }
            }
        }
        System.arraycopy(values, 0, past.inputs, 0, width);
        for (int k = 0; k < integrals.length; k++) {
            past.inputs[rules.get(k).integral().input] = integrals[k];
        }
        double[] outer = new double[n * width];
        partials.evaluate(0, Arrays.copyOf(values, n), past, outer);
        double[] jacobian = new double[n * values.length];
        for (int row = 0; row < n; row++) {
            System.arraycopy(outer, row * width, jacobian, row * values.length, width);
            for (int k = 0; k < integrals.length; k++) {
                double factor = outer[row * width + rules.get(k).integral().input];
                for (int i = 0; i < values.length; i++) {
                    jacobian[row * values.length + i] += factor * gradients[k][i];
                }
            }
        }
        return jacobian;
    }
}

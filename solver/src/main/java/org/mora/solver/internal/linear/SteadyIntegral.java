package org.mora.solver.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Quantity;

/** A distributed delay at a constant state: its value, and its linearisation as a sum over point delays. */
final class SteadyIntegral {
    private static final int NODES = 16;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES);
    private static final int MOST_PANELS = 256;

    /** How far λτ may vary across a panel whose rule still integrates exp(−λτ) to rounding. */
    private static final double PHASE_PER_PANEL = 12;

    /** The input of the model's kernels that carries this integral's value. */
    final int input;

    private final SteadyPast past;
    private final int n;
    private final Kernel limits;
    private final Kernel integrand;
    private final Kernel partials;
    private final double[] point;
    private final double[] ends = new double[2];
    private final double[] out;

    /** Receives the parts of a linearisation. */
    @FunctionalInterface
    interface Terms {
        void add(int variable, double delay, double coefficient);
    }

    private record Panel(double from, double to, double value, double size, double error) {}

    SteadyIntegral(BoundModel model, SteadyPast past, int tap) {
        this.past = past;
        n = model.dimension();
        input = n + tap;
        int part = past.taps[tap].lag();
        limits = model.kernel(Quantity.INTEGRAL_LIMITS, part);
        integrand = model.kernel(Quantity.INTEGRAND, part);
        partials = model.kernel(Quantity.INTEGRAND_JACOBIAN, part);
        point = new double[n + 1];
        out = new double[past.inputs.length];
    }

    /** The value at the state that the past holds. */
    double value() {
        findEnds();
        double sum = 0;
        for (Panel panel : panels(this::integrandAt)) {
            sum += panel.value();
        }
        return sum;
    }

    /**
     * Hands over the derivative with respect to each variable at each delay.
     *
     * @param modulus how large a λ the rule should resolve
     * @return how large a λ it does resolve
     */
    double linearise(double modulus, Terms terms) {
        addMovingEnds(terms);
        List<Panel> panels = panels(this::blendOfPartials);
        double[] spreads = panels.stream().mapToDouble(this::spreadOfDelays).toArray();
        double wanted = Math.min(
                modulus, MOST_PANELS * PHASE_PER_PANEL / Arrays.stream(spreads).sum());
        double resolved = Double.POSITIVE_INFINITY;
        for (int p = 0; p < spreads.length; p++) {
            Panel panel = panels.get(p);
            int parts = Math.max(1, (int) Math.ceil(wanted * spreads[p] / PHASE_PER_PANEL));
            resolved = Math.min(resolved, parts * PHASE_PER_PANEL / spreads[p]);
            double half = 0.5 * (panel.to() - panel.from()) / parts;
            for (int node = 0; node < parts * NODES; node++) {
                int part = node / NODES;
                partialsAt(panel.from() + half * (2 * part + 1 + RULE.getPoint(node % NODES)));
                for (int column = 0; column < out.length; column++) {
                    add(terms, column, half * RULE.getWeight(node % NODES) * out[column]);
                }
            }
        }
        return resolved;
    }

    /** A limit that depends on the state adds the integrand there times the limit's derivative. */
    private void addMovingEnds(Terms terms) {
        findEnds();
        double[] at = ends.clone();
        for (int column = 0; column < out.length; column++) {
            double held = past.inputs[column];
            double step = 1e-4 * (held == 0 ? 1 : Math.abs(held));
            double[] slopes = new double[2];
            for (int k = 1; k <= 2 && past.variable(column) >= 0; k++) {
                past.inputs[column] = held + k * step;
                double[] above = findEnds().clone();
                past.inputs[column] = held - k * step;
                findEnds();
                for (int end = 0; end < 2; end++) {
                    slopes[end] += (k == 1 ? 8 : -1) * (above[end] - ends[end]) / (12 * step);
                }
            }
            past.inputs[column] = held;
            findEnds();
            if (slopes[0] != 0 || slopes[1] != 0) {
                double coefficient = slopes[1] * integrandAt(at[1]) - slopes[0] * integrandAt(at[0]);
                findEnds();
                add(terms, column, coefficient);
            }
        }
    }

    private void add(Terms terms, int column, double coefficient) {
        if (coefficient != 0 && past.isIntegral(column)) {
            throw new InvalidInputException(
                    "stability analysis cannot take an integral inside an integral. Give the inner one a variable and an equation of its own");
        }
        if (coefficient != 0 && past.variable(column) >= 0) {
            terms.add(past.variable(column), column < n ? 0 : -past.readAt[column - n], coefficient);
        }
    }

    private double[] findEnds() {
        System.arraycopy(past.inputs, 0, point, 0, n);
        limits.evaluate(0, point, past, ends);
        return ends;
    }

    private double integrandAt(double s) {
        point[n] = s;
        integrand.evaluate(0, point, past, out);
        return out[0];
    }

    /** The integrand is evaluated too, since it reads every tap, which its derivatives need not. */
    private void partialsAt(double s) {
        integrandAt(s);
        Arrays.fill(out, 0);
        partials.evaluate(0, point, past, out);
    }

    /** One function that is as rough as the roughest partial derivative or delay. */
    private double blendOfPartials(double s) {
        partialsAt(s);
        double blend = 0;
        for (int column = 0; column < out.length; column++) {
            if (out[column] != 0) {
                double delay = column < n ? 0 : Math.abs(past.readAt[column - n] / (ends[1] - ends[0]));
                double unit = past.inputs[column] == 0 ? 1 : past.inputs[column];
                blend += out[column] * unit * (Math.sqrt(2.0 + column) + delay);
            }
        }
        return blend;
    }

    private double spreadOfDelays(Panel panel) {
        double steepest = 0;
        double[] before = past.readAt;
        for (int quarter = 0; quarter <= 4; quarter++) {
            integrandAt(panel.from() + 0.25 * quarter * (panel.to() - panel.from()));
            for (int tap = 0; tap < before.length; tap++) {
                steepest = Math.max(steepest, Math.abs(past.readAt[tap] - before[tap]));
            }
            before = past.readAt.clone();
        }
        return 4 * steepest;
    }

    /** Halves the worst panel until the rule agrees with itself on halves. */
    private List<Panel> panels(DoubleUnaryOperator function) {
        List<Panel> panels = new ArrayList<>();
        if (ends[0] == ends[1]) {
            return panels;
        }
        halve(function, gauss(function, ends[0], ends[1]), panels);
        while (panels.size() < MOST_PANELS) {
            Panel worst = Collections.max(panels, Comparator.comparingDouble(Panel::error));
            if (!(worst.error()
                    > 1e-13 * panels.stream().mapToDouble(Panel::size).sum())) {
                return panels;
            }
            panels.remove(worst);
            halve(function, worst, panels);
        }
        throw new ComputationException(
                "the integrand of a distributed delay is too rough to integrate. Split the integral where it jumps");
    }

    private static void halve(DoubleUnaryOperator function, Panel whole, List<Panel> panels) {
        double middle = 0.5 * (whole.from() + whole.to());
        Panel left = gauss(function, whole.from(), middle);
        Panel right = gauss(function, middle, whole.to());
        double error = Math.abs(left.value() + right.value() - whole.value());
        panels.add(new Panel(left.from(), middle, left.value(), left.size(), error));
        panels.add(new Panel(middle, right.to(), right.value(), right.size(), error));
    }

    private static Panel gauss(DoubleUnaryOperator function, double from, double to) {
        double half = 0.5 * (to - from);
        double value = 0;
        double size = 0;
        for (int node = 0; node < NODES; node++) {
            double term = half * RULE.getWeight(node) * function.applyAsDouble(from + half * (1 + RULE.getPoint(node)));
            value += term;
            size += Math.abs(term);
        }
        return new Panel(from, to, value, size, 0);
    }
}

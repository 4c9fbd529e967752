package org.mora.solver.internal.steady.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.numerics.AdaptiveQuadrature;
import org.mora.solver.internal.numerics.AdaptiveQuadrature.Panel;
import org.mora.solver.internal.numerics.GaussLegendre;
import org.mora.solver.internal.numerics.GaussLegendre.Nodes;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Quantity;

/** A distributed delay at a constant state: its value, and its linearisation as a sum over point delays. */
final class SteadyIntegral {
    private static final int MOST_PANELS = 256;

    /** How far λτ may vary across a panel whose rule still integrates exp(−λτ) to rounding. */
    private static final double PHASE_PER_PANEL = 12;

    /** The largest error of a panel, over the size of the whole, that is accepted: a differenced Jacobian has a tenth of it. */
    private static final double ROUGHEST = 1e-9;

    /** The relative step of a fourth-order difference, at which truncation is below rounding. */
    private static final double STEP = 1e-4;

    /** Delays that keep to a line within this share of their range differ from it by rounding only. */
    private static final double STRAIGHT = 1e-10;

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

    /** Receives one variable's effect over a range of delays, as a density at each node. */
    @FunctionalInterface
    interface Densities {
        void add(int variable, double[] delays, double[] coefficients, double[] densities);
    }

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
        return GaussLegendre.resolve(
                        this::integrandAt,
                        ends[0],
                        ends[1],
                        Arrays.stream(point, 0, n).anyMatch(value -> value == 0))
                .value();
    }

    /** Hands over the derivative with respect to each variable, without regard to delays. */
    void differentiate(Terms terms) {
        addMovingEnds(terms);
        for (Panel panel : GaussLegendre.resolve(this::blendOfPartials, ends[0], ends[1], false)
                .panels()) {
            if (panel.size != 0) {
                GaussLegendre.nodes(panel.from, panel.to, 1, (position, weight) -> {
                    partialsAt(position);
                    for (int column = 0; column < out.length; column++) {
                        add(terms, column, weight * out[column]);
                    }
                });
            }
        }
    }

    /**
     * Hands over the derivative with respect to each variable at each delay: as a density where the delay runs evenly over
     * a range, and otherwise term by term.
     *
     * @param modulus how large a λ the rule should resolve
     * @return how large a λ it does resolve
     */
    double linearise(double modulus, Terms terms, Densities distributed) {
        addMovingEnds(terms);
        List<double[]> nodes = new ArrayList<>();
        double resolved = rule(modulus, (position, weight) -> nodes.add(new double[] {position, weight}));
        int count = nodes.size();
        double[][] delays = new double[out.length][count];
        double[][] slopes = new double[out.length][count];
        for (int k = 0; k < count; k++) {
            partialsAt(nodes.get(k)[0]);
            for (int column = 0; column < out.length; column++) {
                delays[column][k] = column < n ? 0 : -past.readAt[column - n];
                slopes[column][k] = out[column];
            }
        }
        for (int column = 0; column < out.length; column++) {
            double[] own = slopes[column];
            if (Arrays.stream(own).allMatch(slope -> slope == 0) || !isVariable(column)) {
                continue;
            }
            double[] coefficients = IntStream.range(0, count)
                    .mapToDouble(k -> own[k] * nodes.get(k)[1])
                    .toArray();
            double pace = evenPace(nodes, delays[column]);
            if (pace > 0) {
                distributed.add(
                        past.variable(column),
                        delays[column],
                        coefficients,
                        Arrays.stream(own).map(slope -> slope / pace).toArray());
                continue;
            }
            for (int k = 0; k < count; k++) {
                terms.add(past.variable(column), delays[column][k], coefficients[k]);
            }
        }
        return resolved;
    }

    /** How fast the delay changes with the variable of integration, or zero unless that is constant. */
    private static double evenPace(List<double[]> nodes, double[] delays) {
        int last = delays.length - 1;
        double pace = (delays[last] - delays[0]) / (nodes.get(last)[0] - nodes.get(0)[0]);
        return IntStream.range(0, last)
                        .allMatch(k -> Math.abs(delays[k] - delays[0] - pace * (nodes.get(k)[0] - nodes.get(0)[0]))
                                <= STRAIGHT * Math.abs(delays[last] - delays[0]))
                ? Math.abs(pace)
                : 0;
    }

    /** Hands over a rule for the state that the past holds. It takes and returns a modulus as {@link #linearise} does. */
    double rule(double modulus, Nodes nodes) {
        findEnds();
        AdaptiveQuadrature mesh = GaussLegendre.resolve(this::blendOfPartials, ends[0], ends[1], false);
        if (mesh.worst().error > ROUGHEST * mesh.size()) {
            throw new ComputationException(
                    "the integrand of a distributed delay is too rough to integrate. Split the integral where it jumps");
        }
        List<Panel> panels = mesh.panels();
        double[] spreads = panels.stream().mapToDouble(this::spreadOfDelays).toArray();
        double wanted = Math.min(
                modulus, MOST_PANELS * PHASE_PER_PANEL / Arrays.stream(spreads).sum());
        double resolved = Double.POSITIVE_INFINITY;
        for (int p = 0; p < spreads.length; p++) {

            int parts = Math.max(1, (int) Math.ceil(wanted * spreads[p] / PHASE_PER_PANEL));
            resolved = Math.min(resolved, parts * PHASE_PER_PANEL / spreads[p]);
            GaussLegendre.nodes(panels.get(p).from, panels.get(p).to, parts, nodes);
        }
        return resolved;
    }

    /** A limit that depends on the state adds the integrand there times the limit's derivative. */
    private void addMovingEnds(Terms terms) {
        findEnds();
        double[] at = ends.clone();
        for (int column = 0; column < out.length; column++) {
            double held = past.inputs[column];
            double step = STEP * (held == 0 ? 1 : Math.abs(held));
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
        if (coefficient != 0 && isVariable(column)) {
            terms.add(past.variable(column), column < n ? 0 : -past.readAt[column - n], coefficient);
        }
    }

    private boolean isVariable(int column) {
        if (past.isIntegral(column)) {
            throw new InvalidInputException(
                    "stability analysis cannot take an integral inside an integral. Give the inner one a variable and an equation of its own");
        }
        return past.variable(column) >= 0;
    }

    double[] findEnds() {
        System.arraycopy(past.inputs, 0, point, 0, n);
        limits.evaluate(0, point, past, ends);
        return ends;
    }

    double integrandAt(double s) {
        point[n] = s;
        integrand.evaluate(0, point, past, out);
        return out[0];
    }

    /** The integrand is evaluated too, since it reads every tap, which its derivatives need not. */
    double[] partialsAt(double s) {
        integrandAt(s);
        Arrays.fill(out, 0);
        partials.evaluate(0, point, past, out);
        return out;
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
            integrandAt(panel.from + 0.25 * quarter * (panel.to - panel.from));
            for (int tap = 0; tap < before.length; tap++) {
                steepest = Math.max(steepest, Math.abs(past.readAt[tap] - before[tap]));
            }
            before = past.readAt.clone();
        }
        return 4 * steepest;
    }
}

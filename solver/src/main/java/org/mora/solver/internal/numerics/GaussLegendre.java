package org.mora.solver.internal.numerics;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Gauss's rule with 16 nodes. Its error is judged by how far the polynomial through the nodes misses the function at
 * the panel's ends. So the panels resolve the function itself, and also serve for its product with a smooth one.
 */
public final class GaussLegendre implements AdaptiveQuadrature.Rule {
    private static final int NODES = 16;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES);

    private static final int MOST_PANELS = 256;
    private static final int PANELS_TO_FIND_A_PEAK = 64;

    /** The error of each panel that is aimed for, over the size of the whole: some hundreds of roundings. */
    private static final double TOLERANCE = 1e-13;

    /** In a panel narrower than this share of its position, rounding moves the nodes. */
    private static final double NARROWEST = 1e-12;

    /** Just inside a panel's ends, where a jump could hide from the nodes. The end itself may be a singularity. */
    private static final double EDGE = 1 - 1e-6;

    /** The share of half a panel that lies beyond the outermost node, over which a miss at the end counts. */
    private static final double BEYOND_NODES = 0.01;

    private static final double[] TO_EDGE =
            IntStream.range(0, NODES).mapToDouble(GaussLegendre::lagrangeAtEdge).toArray();

    /** Receives the nodes of a rule, in order. */
    @FunctionalInterface
    public interface Nodes {
        void add(double position, double weight);
    }

    private final DoubleUnaryOperator function;

    private GaussLegendre(DoubleUnaryOperator function) {
        this.function = function;
    }

    /**
     * Panels on which a function is a polynomial to rounding, as far as a few hundred allow.
     *
     * @param mayVanish whether a function that is zero at the first nodes can be believed
     */
    public static AdaptiveQuadrature resolve(DoubleUnaryOperator function, double from, double to, boolean mayVanish) {
        AdaptiveQuadrature integral = new AdaptiveQuadrature(new GaussLegendre(function), MOST_PANELS);
        if (from == to) {
            return integral;
        }
        integral.add(from, to);
        if (!mayVanish && integral.panels().get(0).size == 0) {
            integral.clear();
            double width = (to - from) / PANELS_TO_FIND_A_PEAK;
            for (int k = 0; k < PANELS_TO_FIND_A_PEAK; k++) {
                integral.add(from + k * width, from + (k + 1) * width);
            }
        }
        integral.refine(GaussLegendre::worstOnly, MOST_PANELS);
        return integral;
    }

    /** Hands over the composite rule on this many equal parts of a range. */
    public static void nodes(double from, double to, int parts, Nodes nodes) {
        double half = 0.5 * (to - from) / parts;
        for (int part = 0; part < parts; part++) {
            for (int node = 0; node < NODES; node++) {
                nodes.add(from + half * (2 * part + 1 + RULE.getPoint(node)), half * RULE.getWeight(node));
            }
        }
    }

    @Override
    public void estimate(AdaptiveQuadrature.Panel panel) {
        double half = 0.5 * (panel.to - panel.from);
        double middle = panel.from + half;
        double value = 0;
        double size = 0;
        double missLeft = function.applyAsDouble(middle - EDGE * half);
        double missRight = function.applyAsDouble(middle + EDGE * half);
        for (int node = 0; node < NODES; node++) {
            double sample = function.applyAsDouble(middle + half * RULE.getPoint(node));
            value += half * RULE.getWeight(node) * sample;
            size += Math.abs(half * RULE.getWeight(node) * sample);
            missLeft -= TO_EDGE[NODES - 1 - node] * sample;
            missRight -= TO_EDGE[node] * sample;
        }
        panel.value = value;
        panel.size = size;
        panel.error = BEYOND_NODES * Math.abs(half) * (Math.abs(missLeft) + Math.abs(missRight));
    }

    @Override
    public double middle(double from, double to) {
        double middle = 0.5 * (from + to);
        return Math.abs(to - from) < NARROWEST * Math.abs(middle) ? Double.NaN : middle;
    }

    /** One panel a round, so that the noise of a differenced function cannot use up the panels that a jump needs. */
    private static double worstOnly(AdaptiveQuadrature integral) {
        double worst = integral.worst().error;
        return worst > TOLERANCE * integral.size() ? Math.nextDown(worst) : Double.POSITIVE_INFINITY;
    }

    private static double lagrangeAtEdge(int node) {
        return IntStream.range(0, NODES)
                .filter(other -> other != node)
                .mapToDouble(other -> (EDGE - RULE.getPoint(other)) / (RULE.getPoint(node) - RULE.getPoint(other)))
                .reduce(1, (a, b) -> a * b);
    }
}

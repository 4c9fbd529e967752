package org.mora.solver.internal.steady.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/** Panels on each of which a function is a polynomial of degree 15, to rounding, and a Gauss rule for them. */
final class PanelMesh {
    static final int NODES = 16;
    static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES);

    private static final int MOST_PANELS = 256;
    private static final int PANELS_TO_FIND_A_PEAK = 64;

    /** Just inside a panel's ends, where a jump could hide from the nodes. The end itself may be a singularity. */
    private static final double EDGE = 1 - 1e-6;

    private static final double[] TO_EDGE =
            IntStream.range(0, NODES).mapToDouble(PanelMesh::lagrangeAtEdge).toArray();

    final List<Panel> panels = new ArrayList<>();
    private final DoubleUnaryOperator function;

    record Panel(double from, double to, double value, double size, double error) {}

    /**
     * Halves the worst panel until all are good, or they are too many.
     *
     * @param mayVanish whether a function that is zero at the first nodes can be believed
     */
    PanelMesh(DoubleUnaryOperator function, double from, double to, boolean mayVanish) {
        this.function = function;
        if (from == to) {
            return;
        }
        panels.add(panel(from, to));
        if (panels.get(0).size() == 0 && !mayVanish) {
            panels.clear();
            double width = (to - from) / PANELS_TO_FIND_A_PEAK;
            for (int k = 0; k < PANELS_TO_FIND_A_PEAK; k++) {
                panels.add(panel(from + k * width, from + (k + 1) * width));
            }
        }
        for (int worst = worst(1e-13); worst >= 0 && panels.size() < MOST_PANELS; worst = worst(1e-13)) {
            Panel whole = panels.get(worst);
            double middle = 0.5 * (whole.from() + whole.to());
            if (Math.abs(whole.to() - whole.from()) < 1e-12 * Math.abs(middle)) {
                return;
            }
            panels.set(worst, panel(whole.from(), middle));
            panels.add(panel(middle, whole.to()));
        }
    }

    double integral() {
        double sum = 0;
        for (Panel panel : panels) {
            sum += panel.value();
        }
        return sum;
    }

    boolean isAccurate() {
        return worst(1e-9) < 0;
    }

    /** The panel with the largest error if that is above the relative tolerance, otherwise −1. */
    private int worst(double tolerance) {
        int worst = -1;
        double error = 0;
        double size = 0;
        for (int k = 0; k < panels.size(); k++) {
            size += panels.get(k).size();
            if (panels.get(k).error() > error) {
                error = panels.get(k).error();
                worst = k;
            }
        }
        return error > tolerance * size ? worst : -1;
    }

    private Panel panel(double from, double to) {
        double half = 0.5 * (to - from);
        double middle = from + half;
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
        return new Panel(from, to, value, size, 0.01 * Math.abs(half) * (Math.abs(missLeft) + Math.abs(missRight)));
    }

    private static double lagrangeAtEdge(int node) {
        return IntStream.range(0, NODES)
                .filter(other -> other != node)
                .mapToDouble(other -> (EDGE - RULE.getPoint(other)) / (RULE.getPoint(node) - RULE.getPoint(other)))
                .reduce(1, (a, b) -> a * b);
    }
}

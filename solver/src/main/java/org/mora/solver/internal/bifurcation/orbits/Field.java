package org.mora.solver.internal.bifurcation.orbits;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** The rates of the coordinates at one position of a loop, and their derivatives. Each thread needs its own. */
final class Field implements Past {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8, 0, 1);

    private final Setting setting;
    private final Loop loop;
    private final double period;
    private final int panels;
    private final int n;
    private final int width;
    private final Layout layout;
    private final Layout.Tap[] taps;
    private final BoundModel model;
    private final Kernel drift;
    private final Map<Integer, Integral> integrals = new HashMap<>();
    private final double[] x;
    private final double[] weights;
    private final double[] readAt;
    private final double[] readValue;
    private final double[] partials;
    private final double[] argumentPartials;
    private @Nullable Kernel jacobian;
    private @Nullable Kernel argumentJacobian;
    private final double[] start;
    private double position;

    /** Receives the derivatives of all rates with respect to one coordinate some share of the period ago. */
    @FunctionalInterface
    interface Terms {
        void add(int variable, double age, double[] column, double factor);
    }

    /** Distributed delays are integrated over this many equal panels. */
    Field(Setting setting, Loop loop, int panels) {
        this.setting = setting;
        this.loop = loop;
        this.panels = panels;
        period = loop.period();
        model = setting.modelAt(loop.parameter());
        layout = model.layout();
        taps = layout.taps().toArray(new Layout.Tap[0]);
        n = loop.n();
        width = n + taps.length;
        drift = model.kernel(Quantity.DRIFT);
        start = model.start(0);
        x = new double[n];
        weights = new double[loop.mesh().basis().degree + 1];
        readAt = new double[taps.length];
        readValue = new double[taps.length];
        partials = new double[n * width];
        argumentPartials = new double[layout.arguments().size() * width];
        for (int tap = 0; tap < taps.length; tap++) {
            if (taps[tap].reach() == Layout.Reach.INTEGRAL) {
                integrals.put(tap, new Integral(taps[tap].lag()));
            }
        }
    }

    /** Enough panels that the integrals are refined along with the mesh. */
    static int panels(Setting setting, Loop loop) {
        Field field = new Field(setting, loop, 1);
        double longest = 0;
        field.rates(1, loop.at(1), new double[loop.n()]);
        for (Integral integral : field.integrals.values()) {
            longest = Math.max(longest, Math.abs(integral.ends[1] - integral.ends[0]));
        }
        return (int) Math.ceil(loop.mesh().intervals() * Math.min(4, 0.15 + 0.35 * longest / field.period));
    }

    /** Writes the derivatives with respect to time. */
    void rates(double at, double[] coordinates, double[] out) {
        position = at;
        for (int i = 0; i < n; i++) {
            x[i] = setting.value(i, coordinates[i]);
        }
        drift.evaluate(0, x, this, out);
        for (int i = 0; i < n; i++) {
            out[i] /= setting.logarithmic()[i] ? x[i] : 1;
        }
        for (double[] total : setting.pull().totals()) {
            Krylov.add(out, Krylov.dot(total, x) - Krylov.dot(total, start), Pull.direction(total, setting, x, period));
        }
    }

    @Override
    public double read(int tap, double time) {
        if (taps[tap].reach() == Layout.Reach.INTEGRAL) {
            return Objects.requireNonNull(integrals.get(tap)).value();
        }
        if (!(Math.abs(time) < 1e4 * period) || (time > 1e-9 * period && taps[tap].reach() != Layout.Reach.CONSTANT)) {
            return Double.NaN;
        }
        // A constant delay is negative only in a trial step beyond the end of a range.
        readAt[tap] = Math.min(0, time);
        int variable = taps[tap].variable();
        int first = loop.mesh().stencil(position + readAt[tap] / period, weights);
        readValue[tap] = setting.value(variable, loop.value(first, weights, variable));
        return readValue[tap];
    }

    /** Differentiates the rates that {@link #rates} has just given. */
    void differentiate(double[] rates, Terms terms) {
        jacobian = jacobian == null ? model.kernel(Quantity.JACOBIAN) : jacobian;
        jacobian.evaluate(0, x, this, partials);
        if (argumentPartials.length > 0) {
            argumentJacobian = argumentJacobian == null ? model.kernel(Quantity.ARGUMENT_JACOBIAN) : argumentJacobian;
            argumentJacobian.evaluate(0, x, this, argumentPartials);
        }
        for (double[] total : setting.pull().totals()) {
            double[] direction = Pull.direction(total, setting, x, period);
            for (int i = 0; i < n; i++) {
                spread(i, direction, total[i], terms);
            }
        }
        double[] column = new double[n];
        for (int input = 0; input < width; input++) {
            boolean any = false;
            for (int i = 0; i < n; i++) {
                column[i] = partials[i * width + input] / (setting.logarithmic()[i] ? x[i] : 1);
                if (i == input && setting.logarithmic()[i]) {
                    column[i] -= rates[i] / x[i];
                }
                any |= column[i] != 0;
            }
            if (any) {
                spread(input, column, 1, terms);
            }
        }
    }

    /** The chain rule from one of a kernel's inputs down to the coordinates. */
    private void spread(int input, double[] column, double factor, Terms terms) {
        if (input < n) {
            terms.add(input, 0, column, setting.logarithmic()[input] ? factor * x[input] : factor);
            return;
        }
        int index = input - n;
        Layout.Tap tap = taps[index];
        if (tap.reach() == Layout.Reach.INTEGRAL) {
            Objects.requireNonNull(integrals.get(index)).differentiate(column, factor, terms);
            return;
        }
        double age = -readAt[index] / period;
        double perCoordinate = setting.logarithmic()[tap.variable()] ? factor * readValue[index] : factor;
        terms.add(tap.variable(), age, column, perCoordinate);
        if (tap.reach() == Layout.Reach.VARYING) {
            // What is read also changes because the time at which it is read does.
            double slope = loop.slope(loop.mesh().stencil(position - age, weights), weights, tap.variable()) / period;
            for (int other = 0; other < width; other++) {
                double partial = argumentPartials[tap.lag() * width + other];
                if (partial != 0 && other != input) {
                    spread(other, column, perCoordinate * slope * partial, terms);
                }
            }
        }
    }

    /** One distributed delay, by a composite Gauss rule. */
    private final class Integral {
        private final Kernel limits;
        private final Kernel integrand;
        private final Kernel integrandJacobian;
        private final double[] ends = new double[2];
        private final double[] point = new double[n + 1];
        private final double[] out = new double[1];
        private final double[] slopes = new double[width];
        private double knownAt = Double.NaN;
        private double known;

        Integral(int part) {
            limits = model.kernel(Quantity.INTEGRAL_LIMITS, part);
            integrand = model.kernel(Quantity.INTEGRAND, part);
            integrandJacobian = model.kernel(Quantity.INTEGRAND_JACOBIAN, part);
        }

        double value() {
            if (knownAt != position) {
                limits.evaluate(0, x, Field.this, ends);
                System.arraycopy(x, 0, point, 0, n);
                known = 0;
                for (int k = 0; k < panels * RULE.getNumberOfPoints(); k++) {
                    known += visit(k) * out[0];
                }
                knownAt = position;
            }
            return known;
        }

        void differentiate(double[] column, double factor, Terms terms) {
            value();
            for (int k = 0; k < panels * RULE.getNumberOfPoints(); k++) {
                double weight = visit(k);
                integrandJacobian.evaluate(0, point, Field.this, slopes);
                for (int input = 0; input < width; input++) {
                    if (slopes[input] != 0) {
                        spread(input, column, factor * weight * slopes[input], terms);
                    }
                }
            }
        }

        /** Evaluates the integrand at a node of the rule, and returns the node's weight. */
        private double visit(int k) {
            int panel = k / RULE.getNumberOfPoints();
            int node = k % RULE.getNumberOfPoints();
            double length = (ends[1] - ends[0]) / panels;
            point[n] = ends[0] + length * (panel + RULE.getPoint(node));
            integrand.evaluate(0, point, Field.this, out);
            return length * RULE.getWeight(node);
        }
    }
}

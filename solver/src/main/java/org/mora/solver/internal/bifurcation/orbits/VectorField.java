package org.mora.solver.internal.bifurcation.orbits;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.numerics.GaussLegendre;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/** The rates of the coordinates at one position of a profile, and their derivatives. Each thread needs its own. */
final class VectorField implements Past {
    /** Panels for each interval of the mesh. A panel has 16 nodes, and spans about six intervals. */
    private static final double PANELS_A_PERIOD = 0.175;

    private static final double LEAST_PANELS = 0.075;
    private static final double MOST_PANELS = 2;

    /** A read more than so many periods ago, or further than rounding into the future, comes from a wild iterate. */
    private static final double FURTHEST_READ = 1e4;

    private static final double ROUNDING = 1e-9;

    private final OrbitCoordinates coordinates;
    private final Profile profile;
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
    final @Nullable OrbitStabilisation stabilisation;
    private double position;

    /** Receives the derivatives of all rates with respect to one coordinate some share of the period ago. */
    @FunctionalInterface
    interface Terms {
        void add(int variable, double age, double[] column, double factor);
    }

    /** Distributed delays are integrated over this many equal panels. */
    VectorField(OrbitCoordinates coordinates, Profile profile, int panels) {
        this.coordinates = coordinates;
        this.profile = profile;
        this.panels = panels;
        period = profile.period();
        model = coordinates.modelAt(profile.parameter());
        layout = model.layout();
        taps = layout.taps().toArray(new Layout.Tap[0]);
        n = profile.n();
        width = n + taps.length;
        drift = model.kernel(Quantity.DRIFT);
        stabilisation =
                coordinates.totals().isEmpty() ? null : new OrbitStabilisation(coordinates, model, profile, this);
        x = new double[n];
        weights = new double[profile.mesh().basis().degree + 1];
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
    static int panels(OrbitCoordinates coordinates, Profile profile) {
        VectorField field = new VectorField(coordinates, profile, 1);
        double longest = 0;
        field.rates(1, profile.at(1), new double[profile.n()]);
        for (Integral integral : field.integrals.values()) {
            longest = Math.max(longest, Math.abs(integral.ends[1] - integral.ends[0]));
        }
        return (int) Math.ceil(profile.mesh().intervals()
                * Math.min(MOST_PANELS, LEAST_PANELS + PANELS_A_PERIOD * longest / field.period));
    }

    /** Writes the derivatives with respect to time. */
    void rates(double at, double[] values, double[] out) {
        position = at;
        for (int i = 0; i < n; i++) {
            x[i] = coordinates.value(i, values[i]);
        }
        drift.evaluate(0, x, this, out);
        for (int i = 0; i < n; i++) {
            out[i] /= coordinates.slope(i, x[i]);
        }
        if (stabilisation != null) {
            stabilisation.pull(position, x, out);
        }
    }

    @Override
    public double read(int tap, double time) {
        if (taps[tap].reach() == Layout.Reach.INTEGRAL) {
            return Objects.requireNonNull(integrals.get(tap)).value();
        }
        if (!(Math.abs(time) < FURTHEST_READ * period)
                || (time > ROUNDING * period && taps[tap].reach() != Layout.Reach.CONSTANT)) {
            return Double.NaN;
        }
        // A constant delay is negative only in a trial step beyond the end of a range.
        readAt[tap] = Math.min(0, time);
        int variable = taps[tap].variable();
        int first = profile.mesh().stencil(position + readAt[tap] / period, weights);
        readValue[tap] = coordinates.value(variable, profile.value(first, weights, variable));
        return readValue[tap];
    }

    /** Differentiates the rates that {@link #rates} has just given, but for the stabilisation. */
    void differentiate(double[] rates, Terms terms) {
        jacobian = jacobian == null ? model.kernel(Quantity.JACOBIAN) : jacobian;
        jacobian.evaluate(0, x, this, partials);
        if (argumentPartials.length > 0) {
            argumentJacobian = argumentJacobian == null ? model.kernel(Quantity.ARGUMENT_JACOBIAN) : argumentJacobian;
            argumentJacobian.evaluate(0, x, this, argumentPartials);
        }

        double[] column = new double[n];
        for (int input = 0; input < width; input++) {
            boolean any = false;
            for (int i = 0; i < n; i++) {
                column[i] = partials[i * width + input] / coordinates.slope(i, x[i]);
                if (i == input && coordinates.logarithmic()[i]) {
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
            terms.add(input, 0, column, factor * coordinates.slope(input, x[input]));
            return;
        }
        int index = input - n;
        Layout.Tap tap = taps[index];
        if (tap.reach() == Layout.Reach.INTEGRAL) {
            Objects.requireNonNull(integrals.get(index)).differentiate(column, factor, terms);
            return;
        }
        double age = -readAt[index] / period;
        double perCoordinate = factor * coordinates.slope(tap.variable(), readValue[index]);
        terms.add(tap.variable(), age, column, perCoordinate);
        if (tap.reach() == Layout.Reach.VARYING) {
            // What is read also changes because the time at which it is read does.
            double slope =
                    profile.slope(profile.mesh().stencil(position - age, weights), weights, tap.variable()) / period;
            for (int other = 0; other < width; other++) {
                double partial = argumentPartials[tap.lag() * width + other];
                if (partial != 0 && other != input) {
                    spread(other, column, perCoordinate * slope * partial, terms);
                }
            }
        }
    }

    /** One distributed delay, by a composite Gauss rule. That does not adapt, so that Newton's method sees smooth equations. */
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
                limits.evaluate(0, x, VectorField.this, ends);
                System.arraycopy(x, 0, point, 0, n);
                known = 0;
                GaussLegendre.nodes(ends[0], ends[1], panels, (node, weight) -> known += weight * integrandAt(node));
                knownAt = position;
            }
            return known;
        }

        void differentiate(double[] column, double factor, Terms terms) {
            value();
            GaussLegendre.nodes(ends[0], ends[1], panels, (node, weight) -> {
                integrandAt(node);
                integrandJacobian.evaluate(0, point, VectorField.this, slopes);
                for (int input = 0; input < width; input++) {
                    if (slopes[input] != 0) {
                        spread(input, column, factor * weight * slopes[input], terms);
                    }
                }
            });
        }

        private double integrandAt(double node) {
            point[n] = node;
            integrand.evaluate(0, point, VectorField.this, out);
            return out[0];
        }
    }
}

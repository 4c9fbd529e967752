package org.mora.spectra.internal.theory;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.AdaptiveQuadrature.Panel;
import org.mora.spectra.Band;

/** The integral and the peak of one variable's spectrum, each worked out when first asked for. For one thread. */
public final class PowerSpectrum {
    /** In multiples of the fastest rate. The share of the variance above it is below rounding error. */
    private static final double FARTHEST = 1e16;

    /** In decay rates. A spectrum that doubles this near to zero vanishes there, for all that its digits can tell. */
    private static final double BESIDE_ZERO = 1e-7;

    private final Resolvent resolvent;
    private final Response response;
    private final int variable;
    private final double tolerance;
    private final @Nullable DelayDiscretisation distributed;
    private final @Nullable MapCovariance exact;
    private final boolean silent;
    private List<Panel> panels = List.of();
    private double variance;
    private OptionalDouble peak = OptionalDouble.empty();

    PowerSpectrum(
            Resolvent resolvent,
            int variable,
            double tolerance,
            @Nullable DelayDiscretisation distributed,
            @Nullable MapCovariance exact) {
        this.exact = exact;
        this.distributed = distributed;
        this.resolvent = resolvent;
        this.variable = variable;
        this.tolerance = tolerance;
        response = new Response(resolvent, variable);
        silent = response.isSilent();
    }

    public double variance() {
        if (!silent && panels.isEmpty()) {
            if (exact == null) {
                integrateFlow();
            } else {
                solveMap(exact);
            }
        }
        return variance;
    }

    /** Empty if the variable does not fluctuate. */
    public OptionalDouble peak() {
        if (peak.isEmpty() && variance() > 0) {
            double highest = PeakSearch.find(response, resolvent.system(), panels);
            if (highest > resolvent.system().resolution()) {
                throw DelayDiscretisation.outOfReach(resolvent.system());
            }
            peak = OptionalDouble.of(highest);
        }
        return peak;
    }

    /** The share of the variance in the band; empty if the variable does not fluctuate. */
    public OptionalDouble coherence(Band band) {
        if (peak().isEmpty()) {
            return OptionalDouble.empty();
        }
        double from = band.from(peak.getAsDouble());
        double to = Math.min(
                band.to(peak.getAsDouble()),
                Math.min(
                        resolvent.system().time().highestFrequency(),
                        FARTHEST * resolvent.system().fastest()));
        return OptionalDouble.of(from < to ? Math.min(1, varianceBetween(from, to) / variance) : 0);
    }

    /** The power at the peak over that at zero; empty if there is none at zero. */
    public OptionalDouble amplification() {
        if (peak().isEmpty()) {
            return OptionalDouble.empty();
        }
        DrivenSystem system = resolvent.system();
        double atZero = powerAt(0);
        double beside = powerAt(Math.max(2 * system.lowest(), BESIDE_ZERO * system.decay()));
        return atZero > beside / 2
                ? OptionalDouble.of(Math.max(1, powerAt(peak.getAsDouble()) / atZero))
                : OptionalDouble.empty();
    }

    /** The peak frequency over the full width at half height; empty unless the power falls to half on both sides. */
    public OptionalDouble quality() {
        double top = peak().orElse(0);
        OptionalDouble width =
                top == 0 ? OptionalDouble.empty() : PeakWidth.of(this::powerAt, panels, resolvent.system(), top);
        return width.isPresent() ? OptionalDouble.of(top / width.getAsDouble()) : width;
    }

    private double powerAt(double omega) {
        return distributed != null && omega > resolvent.system().resolution()
                ? distributed.reaching(omega).crossSpectrum(variable, variable, omega)[0]
                : response.powerAt(omega);
    }

    boolean isSilent() {
        return silent;
    }

    Response response() {
        return response;
    }

    private double varianceBetween(double from, double to) {
        DoubleStream.Builder points = DoubleStream.builder().add(from);
        double last = 0;
        for (Panel panel : panels) {
            last = panel.from;
            if (last > from && last < to) {
                points.add(last);
            }
        }
        for (double point = 2 * last; point < to; point *= 2) {
            if (point > from) {
                points.add(point);
            }
        }
        return ofPower(null).integrate(points.add(to).build().toArray(), 0, tolerance);
    }

    /** The integral of the spectrum, less that of a stand-in if there is one. */
    private FrequencyIntegral ofPower(@Nullable Asymptote standIn) {
        return new FrequencyIntegral(resolvent, 1, FrequencyIntegral.Goal.INTEGRAL, (values, node) -> {
            double power = response.gains().power();
            values[0][node] = (standIn == null ? power : power - standIn.gains().power()) / Math.PI;
            return power;
        });
    }

    private void integrateFlow() {
        Asymptote asymptote = new Asymptote(resolvent, variable);
        FrequencyIntegral integral = ofPower(asymptote);
        variance = integral.integrate(
                FrequencyIntegral.breakpoints(resolvent.system()), asymptote.covariance(asymptote, 0), tolerance);
        if (distributed != null) {
            distributed.confirm(variable, variance);
        }
        panels = integral.panels();
    }

    /** The spectrum's integral is an independent check: a variable that is a small difference loses digits. */
    private void solveMap(MapCovariance covariance) {
        FrequencyIntegral integral = ofPower(null);
        double integrated = integral.integrate(FrequencyIntegral.breakpoints(resolvent.system()), 0, tolerance);
        variance = covariance.at(variable, variable, 0);
        if (!(Math.abs(variance - integrated) <= 3 * FrequencyIntegral.WORST * integrated)) {
            throw new ComputationException("the variance cannot be trusted to six digits: the Lyapunov equation gives "
                    + Numbers.show(variance) + " and the spectrum " + Numbers.show(integrated)
                    + ". The equilibrium is too close to losing its stability, or the noise nearly cancels");
        }
        panels = integral.panels();
    }
}

package org.mora.spectra.internal.theory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.Generations;
import org.mora.solver.internal.system.TimeDomain;

/** The stationary fluctuations of a {@link DrivenSystem}, worked out as they are asked for. For one thread. */
public final class Fluctuations {
    /** Correlations are kept for as many lags as fit into this many numbers. */
    private static final int KEPT = 1 << 20;

    /** Rounding the frequency alone blurs a peak by this much, times its sharpness. */
    private static final double BLUR = 100 * Math.ulp(1.0);

    /** Lets 3.142 stand for π. */
    private static final double ROUNDED_UP = 1 + 1e-3;

    private final Resolvent resolvent;
    private final double tolerance;
    private final @Nullable DelayDiscretisation distributed;
    private final @Nullable MapCovariance exact;
    private final Map<Integer, PowerSpectrum> spectra = new HashMap<>();
    private final Map<Double, double[][]> byLag = new HashMap<>();
    private int[] fluctuating = new int[0];
    private @Nullable Correlations correlations;

    Fluctuations(DrivenSystem system, double tolerance, @Nullable DelayDiscretisation distributed) {
        this.distributed = distributed;
        resolvent = new Resolvent(system);
        exact = system.time() == TimeDomain.DISCRETE ? new MapCovariance(system) : null;
        double blur = BLUR * DrivenSystem.roundingScale(system.time(), system.resonance()) / system.decay();
        this.tolerance = Math.min(FrequencyIntegral.WORST, Math.max(tolerance, blur));
    }

    public PowerSpectrum of(int variable) {
        return spectra.computeIfAbsent(
                variable, key -> new PowerSpectrum(resolvent, key, tolerance, distributed, exact));
    }

    /** The real and the imaginary part of the mean of conj(X_a)·X_b. */
    public double[] crossSpectrum(int a, int b, double omega) {
        if (Math.abs(omega) > resolvent.system().time().highestFrequency() * ROUNDED_UP) {
            throw new InvalidInputException(
                    "the frequency " + Numbers.show(omega)
                            + " is beyond π, the highest that one value a generation can show. Choose frequencies from 0 to pi");
        }
        if (of(a).isSilent() || of(b).isSilent()) {
            return new double[2];
        }
        if (distributed != null && Math.abs(omega) > resolvent.system().resolution()) {
            return distributed.reaching(Math.abs(omega)).crossSpectrum(a, b, omega);
        }
        resolvent.moveTo(omega);
        Gains first = of(a).response().gains();
        Gains second = of(b).response().gains();
        double[] cross = {first.crossRe(second), omega == 0 ? 0 : first.crossIm(second)};
        if (!Numbers.allFinite(cross)) {
            throw new ComputationException("the spectrum overflows at ω = " + Numbers.show(omega));
        }
        return cross;
    }

    /** Of a now with b a lag later; empty unless both fluctuate. */
    public OptionalDouble correlation(int a, int b, double lag) {
        if (exact != null) {
            Generations.whole("the lag", lag);
        }
        if (lag < 0) {
            return correlation(b, a, -lag);
        }
        if (of(a).variance() == 0 || of(b).variance() == 0) {
            return OptionalDouble.empty();
        }
        if (a == b && lag == 0) {
            return OptionalDouble.of(1);
        }
        if (exact != null) {
            double scale = Math.sqrt(of(a).variance()) * Math.sqrt(of(b).variance());
            return OptionalDouble.of(Math.max(-1, Math.min(1, exact.at(a, b, (long) lag) / scale)));
        }
        Correlations all = correlations();
        if ((long) byLag.size() * fluctuating.length * fluctuating.length > KEPT) {
            byLag.clear();
        }
        double[][] matrix = byLag.computeIfAbsent(lag, all::at);
        double value = matrix[Arrays.binarySearch(fluctuating, a)][Arrays.binarySearch(fluctuating, b)];
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("the lag " + Numbers.show(lag) + " is too long to compute with");
        }
        return OptionalDouble.of(Math.max(-1, Math.min(1, value)));
    }

    private Correlations correlations() {
        if (correlations == null) {
            fluctuating = IntStream.range(0, resolvent.system().dimension())
                    .filter(i -> of(i).variance() > 0)
                    .toArray();
            double[] deviations = Arrays.stream(fluctuating)
                    .mapToDouble(i -> Math.sqrt(of(i).variance()))
                    .toArray();
            correlations = new Correlations(resolvent, fluctuating, deviations, tolerance);
        }
        return correlations;
    }
}

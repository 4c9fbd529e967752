package org.mora.spectra.internal.theory;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.RandomStreams;
import org.mora.solver.internal.steady.linear.DelayTerms;
import org.mora.solver.internal.steady.linear.Linearisation;
import org.mora.solver.internal.steady.roots.Stability;
import org.mora.solver.internal.system.TimeDomain;

/**
 * The stable equation x′(t) = Σ A_k x(t − τ_k) + Σ B_k W(t − τ_k), with independent unit white noises W. Immutable.
 *
 * @param delays τ_k, all different; the first is zero
 * @param couplings the entries of the A_k that are not zero
 * @param inputs the entries of the B_k that are not zero, with a column for each source
 * @param units a scale for each variable, in which the couplings are balanced
 * @param fastest a bound on the frequency of any resonance
 * @param decay minus the real part of the rightmost root, or a positive bound below that
 * @param resonance the imaginary part of the rightmost root, not negative
 * @param resolution the frequency up to which the couplings stand for a distributed delay; infinite if there is none
 * @param time in discrete time the left side is x(t + 1), and the roots are the logarithms of the multipliers
 * @param lowest with a conserved total the response at zero is 0/0, and that at this frequency stands for it
 */
record DrivenSystem(
        int sources,
        double[] delays,
        Entry[] couplings,
        Entry[] inputs,
        double[] units,
        double fastest,
        double decay,
        double resonance,
        double resolution,
        TimeDomain time,
        double lowest) {

    private static final int BALANCING_SWEEPS = 100;

    /** An entry of the matrix that belongs to {@code delays[delay]}. */
    record Entry(int row, int column, int delay, double value) {}

    static DrivenSystem of(
            Linearisation equation,
            Stability stability,
            int sources,
            double[] delays,
            Entry[] couplings,
            Entry[] inputs) {
        double[][] sizes = new double[equation.dimension()][equation.dimension()];
        for (Entry entry : couplings) {
            sizes[entry.row()][entry.column()] += Math.abs(entry.value());
        }
        TimeDomain time = stability.time();
        boolean discrete = time == TimeDomain.DISCRETE;
        double[] units = balance(sizes, discrete ? 1 : Numbers.modulus(stability.re(), stability.im()));
        double fastest = discrete ? Math.PI : largestRowSum(sizes);
        // A multiplier of zero decays infinitely fast.
        double decay = discrete ? Math.min(1, -stability.growth()) : -stability.growth();
        double lowest = equation.conserved().count() == 0 ? 0 : lowest(equation, decay, fastest);
        return new DrivenSystem(
                sources,
                delays,
                couplings,
                inputs,
                units,
                fastest,
                decay,
                stability.frequency(),
                equation.resolution(),
                time,
                lowest);
    }

    /** What the rounding error of a frequency is a share of. In a map it is the angle of a number of modulus 1. */
    static double roundingScale(TimeDomain time, double frequency) {
        return time == TimeDomain.DISCRETE ? 1 : frequency;
    }

    private static double largestRowSum(double[][] sizes) {
        double largest = 0;
        for (double[] row : sizes) {
            double sum = 0;
            for (double size : row) {
                sum += size;
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    /** The spectrum is even, so the error of the stand-in grows as its square. This balances that against rounding. */
    private static double lowest(Linearisation equation, double decay, double fastest) {
        double slowest =
                Math.min(decay, 1 / Arrays.stream(equation.delays()).max().orElseThrow());
        return slowest * Math.cbrt(Math.ulp(1.0) * fastest / slowest);
    }

    double longestDelay() {
        return Arrays.stream(delays).max().orElse(0);
    }

    int dimension() {
        return units.length;
    }

    /** The transposed couplings of the variables divided by their units, so that no choice of a pivot depends on those. */
    DelayTerms adjointTerms() {
        int n = dimension();
        double[][] matrices = new double[delays.length][n * n];
        for (Entry entry : couplings) {
            matrices[entry.delay()][entry.column() * n + entry.row()] +=
                    entry.value() * (units[entry.column()] / units[entry.row()]);
        }
        Linearisation flow = new Linearisation(n, delays, matrices);
        return new DelayTerms(time == TimeDomain.DISCRETE ? flow.asMap() : flow);
    }

    /** The variables whose changes reach this one, itself included. */
    boolean[] upstreamOf(int variable) {
        boolean[] upstream = new boolean[dimension()];
        upstream[variable] = true;
        boolean grown = true;
        while (grown) {
            grown = false;
            for (Entry entry : couplings) {
                if (upstream[entry.row()] && !upstream[entry.column()]) {
                    upstream[entry.column()] = true;
                    grown = true;
                }
            }
        }
        return upstream;
    }

    /** The same system with each entry changed by a different fraction, of about this size. */
    DrivenSystem disturbed(double fraction) {
        SplittableRandom random = RandomStreams.forTrials(1);
        return new DrivenSystem(
                sources,
                delays,
                disturb(couplings, fraction, random),
                disturb(inputs, fraction, random),
                units,
                fastest,
                decay,
                resonance,
                resolution,
                time,
                lowest);
    }

    private static Entry[] disturb(Entry[] entries, double fraction, SplittableRandom random) {
        Entry[] changed = new Entry[entries.length];
        for (int i = 0; i < entries.length; i++) {
            Entry entry = entries[i];
            double factor = 1 + fraction * (2 * random.nextDouble() - 1);
            changed[i] = new Entry(entry.row(), entry.column(), entry.delay(), entry.value() * factor);
        }
        return changed;
    }

    /**
     * Osborne's balancing by powers of two, in place. A rate of the system is added to each row and column, so that a
     * coupling without feedback shrinks to the size of that rate and no further.
     */
    private static double[] balance(double[][] sizes, double rate) {
        int n = sizes.length;
        double[] units = new double[n];
        Arrays.fill(units, 1);
        boolean changed = true;
        for (int sweep = 0; changed && sweep < BALANCING_SWEEPS; sweep++) {
            changed = false;
            for (int i = 0; i < n; i++) {
                double row = rate;
                double column = rate;
                for (int j = 0; j < n; j++) {
                    row += sizes[i][j];
                    column += sizes[j][i];
                }
                int exponent = (int) Math.rint(Math.log(row / column) / Math.log(4));
                if (exponent != 0) {
                    double factor = Math.scalb(1.0, exponent);
                    for (int j = 0; j < n; j++) {
                        sizes[i][j] /= factor;
                        sizes[j][i] *= factor;
                    }
                    units[i] *= factor;
                    changed = true;
                }
            }
        }
        return units;
    }
}

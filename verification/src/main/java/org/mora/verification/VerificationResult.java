package org.mora.verification;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mora.solver.Ensemble;

/** How simulated paths compare with the linear-noise theory. Immutable. */
public interface VerificationResult {
    /**
     * One compared quantity: {@code var_u}, {@code peak_u}, {@code power_u_0.3_to_0.4}, {@code extinct} or {@code
     * amplification_u}.
     */
    interface Row {
        String quantity();

        double theory();

        double simulated();

        /** The standard error of the simulated value, from the differences between paths. */
        double error();

        /** The largest difference from the theory that counts as agreement. */
        double allowed();

        /** Whether the difference is within sampling error, whatever the tolerance. */
        boolean agrees();

        /** Simulated / theory − 1, with its 95% interval; empty where the theory is zero. */
        default Optional<Estimate> difference() {
            return Optional.empty();
        }
    }

    /** One variable's spectrum at one angular frequency: two-sided, so that variance = (1/2π) ∫ P dω. */
    interface SpectrumPoint {
        double omega();

        double theory();

        /** What the estimate should be if the theory holds: the theory seen through the window and the sampling. */
        double expected();

        double simulated();
    }

    /** What was simulated. Times are in the model's units. */
    interface Settings {
        double size();

        int paths();

        /** The one that was used, and so never auto. */
        Ensemble.Method method();

        /** As "512 paths of length 983 by the jump process". */
        default String description() {
            return paths() + " paths";
        }

        /** The corrector's weight; zero for the other methods. */
        double theta();

        /** The jump process takes no steps; for it this is the time between samples. */
        double step();

        /** The time left out at the start of each path. */
        double burnIn();

        /** The time that each path was observed for, as one segment of the spectral estimate. */
        double duration();

        /** The time between samples. */
        double interval();

        /** The chance, at most, that sampling error alone makes some row disagree. */
        double falseAlarmRate();
    }

    /** The verdict in one word. */
    enum Outcome {
        AGREES,
        /** A population died out in some paths, which the linear theory cannot describe. */
        EXTINCTION,
        /** The fluctuations are too large for a linear theory, or for the equilibrium's basin. */
        LARGE_NOISE,
        /** The step that was asked for biases the simulation. */
        LONG_STEP,
        /** A disagreement for which none of the other causes is evident. */
        UNEXPLAINED
    }

    List<Row> rows();

    Outcome outcome();

    /** Whether every row but the amplifications agrees or, with a tolerance, every variance and peak is within it. */
    default boolean agrees() {
        return outcome() == Outcome.AGREES;
    }

    /** The share by which a variance or a peak might differ from the theory, if one was given. */
    default OptionalDouble tolerance() {
        return OptionalDouble.empty();
    }

    /**
     * Plain sentences on a few lines: the amplification, the differences in the variances and peaks, and last whether the
     * two agree, or why they do not and what to try.
     */
    String verdict();

    /** What was left out or cut short, and why. Usually empty. */
    List<String> notes();

    Settings settings();

    /** By rising frequency; empty for a variable that does not fluctuate in the theory. */
    List<SpectrumPoint> spectrum(String variable);
}

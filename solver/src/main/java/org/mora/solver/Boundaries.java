package org.mora.solver;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** The curves in a box of two parameters on which a feasible equilibrium appears, vanishes or changes stability. */
public interface Boundaries {
    /** What happens on a curve, or at a special point of one. */
    enum Kind {
        /** A pair of roots crosses the imaginary axis. */
        HOPF,
        /** Two equilibria meet and vanish. */
        FOLD,
        /** Two branches of equilibria cross, and a real root passes through zero. Pitchforks are included. */
        TRANSCRITICAL,
        /** A population reaches zero, or a variable infinity, other than at a transcritical crossing. */
        FEASIBILITY,
        /** A map's multiplier passes through −1, and the period doubles. */
        FLIP,
        /** A pair of a map's multipliers crosses the unit circle. */
        NEIMARK_SACKER,
        /** A double root at zero, where a Hopf curve ends with ω = 0. */
        BOGDANOV_TAKENS,
        /** The first Lyapunov coefficient changes sign. */
        GENERALISED_HOPF,
        /** Two pairs of roots are on the imaginary axis. */
        DOUBLE_HOPF,
        /** A pair of roots is on the imaginary axis and one root at zero. */
        ZERO_HOPF,
        /** Two folds meet. */
        CUSP,
        /** A Hopf curve ends with ω = 0 as its equilibrium stops being feasible. */
        ZERO_FREQUENCY,
        /** A curve ends because its equilibrium stops being feasible. */
        FEASIBILITY_LIMIT,
        /** A double multiplier at 1, where a Neimark-Sacker curve ends with ω = 0. */
        RESONANCE_1_1,
        /** A double multiplier at −1, where a Neimark-Sacker curve ends with ω = π. */
        RESONANCE_1_2,
        /** One multiplier is at 1 and another at −1. */
        FOLD_FLIP,
        /** The first Lyapunov coefficient changes sign on a Neimark-Sacker curve. */
        CHENCINER,
        /** Two pairs of multipliers are on the unit circle. */
        DOUBLE_NEIMARK_SACKER,
        /** A pair of multipliers is on the unit circle and one multiplier at 1. */
        FOLD_NEIMARK_SACKER;

        /** The name in tables, such as "hopf" or "bogdanov-takens". */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** One point of a curve. */
    interface Point {
        /** The curve's kind, unless this is a special point. */
        Kind kind();

        double x();

        double y();

        /** The equilibrium here. Where it goes to infinity, the furthest state that was computed. */
        double[] state();

        /** The angular frequency, on a Hopf curve; the multipliers' angle, on a Neimark-Sacker curve. */
        OptionalDouble omega();

        /**
         * The first Lyapunov coefficient Re(c₁)/ω, with ‖q‖₂ = 1 and p·Δ′(iω)·q = 1, where a Hopf or
         * Neimark-Sacker point has one. It is negative if the bifurcation is supercritical, and zero if it cannot be told from zero.
         */
        OptionalDouble l1();
    }

    /** One connected curve. */
    interface Curve {
        Kind kind();

        /** The name of the equilibrium that it belongs to. */
        String equilibrium();

        /** In order, so close that straight lines between them are within about 1e-4 of the box from the curve. */
        List<Point> points();

        /** Whether the curve is a loop. Its last point then repeats its first. */
        boolean closed();

        /** The curve's points at one value of x, solved for and not interpolated, in order along the curve. */
        List<Point> atX(double x);

        /** The same at one value of y. */
        List<Point> atY(double y);
    }

    Range x();

    Range y();

    /** By kind, and within a kind from left to right. */
    List<Curve> curves();

    /** Where and why a curve stops short or may be missing. Empty if all went well; the points found are valid anyway. */
    List<String> failures();

    /** Sentences for the user, such as why a coefficient is left out. */
    List<String> notes();
}

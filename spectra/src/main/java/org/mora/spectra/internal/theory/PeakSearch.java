package org.mora.spectra.internal.theory;

import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.numerics.AdaptiveQuadrature.Panel;
import org.mora.solver.internal.system.TimeDomain;

/**
 * Finds the highest point of a spectrum whose panels are known. It solves for a zero of the exact slope, since
 * comparing powers near a maximum gives only half the digits.
 */
final class PeakSearch {
    /** The nodes resolve every peak, so the best of them is at least half as high as its peak. */
    private static final double CONTENDER = 0.4;

    /** A piece spans at most this many radians of exp(−iωτ), so that even the faintest ripple is seen. */
    private static final double RADIANS_PER_PIECE = 12;

    private static final double MOST_PIECES = 1e6;
    private static final double TOLERANCE = 1e-13;

    /** For a map, rounding must not make a peak of a flat spectrum, nor move one off an end. */
    private static final double MARGIN = 1e-13;

    /** The share of a piece by which the slope is read inside an end, at which it is zero by symmetry. */
    private static final double JUST_INSIDE = 1e-9;

    private final Response response;
    private final double highestFrequency;
    private final double margin;
    private double omega;
    private double slope;
    private double best;
    private double bestPower = Double.NEGATIVE_INFINITY;

    private PeakSearch(Response response, TimeDomain time) {
        this.response = response;
        highestFrequency = time.highestFrequency();
        margin = time == TimeDomain.DISCRETE ? MARGIN : 0;
        if (time == TimeDomain.DISCRETE) {
            consider(0);
            consider(highestFrequency);
        }
    }

    static double find(Response response, DrivenSystem system, List<Panel> panels) {
        double highest = 0;
        for (Panel panel : panels) {
            highest = Math.max(highest, panel.size);
        }
        double longestDelay = system.longestDelay();
        PeakSearch search = new PeakSearch(response, system.time());
        for (Panel panel : panels) {
            if (panel.size >= CONTENDER * highest) {
                search.scan(panel, longestDelay, CONTENDER * highest);
            }
        }
        if (search.bestPower < highest * (1 - FrequencyIntegral.WORST)) {
            throw new ComputationException(
                    "the highest peak of the spectrum could not be told apart from its neighbours");
        }
        return search.best;
    }

    private void scan(Panel panel, double longestDelay, double least) {
        double from = panel.from;
        if (Double.isFinite(panel.to)) {
            scan(from, panel.to, longestDelay);
            return;
        }
        // This far out the spectrum only ripples as it falls, so stop after an octave that is low throughout.
        double highest = least;
        while (highest >= least) {
            scan(from, 2 * from, longestDelay);
            highest = 0;
            for (int node = 0; node < LegendreRule.SIZE; node++) {
                highest = Math.max(highest, response.powerAt(FrequencyIntegral.frequency(from, 2 * from, node)));
            }
            from *= 2;
        }
    }

    /** Into how many pieces a stretch of frequencies must be cut for their nodes to show every ripple. */
    static double pieces(double stretch, double longestDelay) {
        double pieces = Math.max(1, Math.ceil(stretch * longestDelay / RADIANS_PER_PIECE));
        if (pieces > MOST_PIECES) {
            throw new ComputationException("the spectrum has too many ripples to find the highest: the delay "
                    + Numbers.show(longestDelay) + " is very long beside the model's fastest time scale");
        }
        return pieces;
    }

    private void scan(double from, double to, double longestDelay) {
        double pieces = pieces(to - from, longestDelay);
        // The slope at zero is always zero; its sign just above says whether zero is a maximum.
        omega = from > 0 ? from : JUST_INSIDE * to / pieces;
        slope = response.slopeAt(omega);
        if (from == 0 && slope <= 0) {
            consider(0);
        }
        double width = (to - from) / pieces;
        for (int piece = 0; piece < pieces; piece++) {
            for (int node = 0; node < LegendreRule.SIZE; node++) {
                stepTo(FrequencyIntegral.frequency(from + piece * width, from + (piece + 1) * width, node));
            }
        }
        // A map's slope is always zero at π too.
        stepTo(to == highestFrequency ? to - JUST_INSIDE * width : to);
    }

    private void stepTo(double next) {
        double nextSlope = response.slopeAt(next);
        if (slope > 0 && nextSlope <= 0) {
            // Dividing by ω removes the zero at the origin, which would slow the solver.
            double scale = omega / slope;
            consider(new BrentSolver(TOLERANCE, 0, 0).solve(1000, x -> response.slopeAt(x) / x * scale, omega, next));
        }
        omega = next;
        slope = nextSlope;
    }

    private void consider(double candidate) {
        double power = response.powerAt(candidate);
        if (power > bestPower * (1 + margin)) {
            bestPower = power;
            best = candidate;
        }
    }
}

package org.mora.spectra.internal.theory;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.mora.solver.internal.numerics.AdaptiveQuadrature.Panel;

/** Walks down both sides of a spectrum's peak, along the nodes of its panels, to where it first falls to half. */
final class PeakWidth {
    /** Of an end of the width, in decay rates. */
    private static final double TOLERANCE = 1e-10;

    /** In decay rates. The spectrum has no narrower feature, so closer nodes are skipped. */
    private static final double FINEST = 0.4;

    private final DoubleUnaryOperator power;
    private final List<Panel> panels;
    private final double longestDelay;
    private final double decay;
    private final double peak;
    private final double half;

    /** The last frequency that was found above half height. */
    private double above;

    private PeakWidth(DoubleUnaryOperator power, List<Panel> panels, DrivenSystem system, double peak) {
        this.power = power;
        this.panels = panels;
        longestDelay = system.longestDelay();
        decay = system.decay();
        this.peak = peak;
        half = power.applyAsDouble(peak) / 2;
    }

    /** The full width at half height; empty unless the spectrum falls to half on both sides. */
    static OptionalDouble of(DoubleUnaryOperator power, List<Panel> panels, DrivenSystem system, double peak) {
        PeakWidth walk = new PeakWidth(power, panels, system, peak);
        double low = walk.side(-1);
        double width = Double.isNaN(low) ? low : walk.side(1) - low;
        return Double.isNaN(width) ? OptionalDouble.empty() : OptionalDouble.of(width);
    }

    /** NaN if the spectrum ends first. */
    private double side(int direction) {
        above = peak;
        double found = Double.NaN;
        for (int k = 0; k < panels.size() && Double.isNaN(found); k++) {
            Panel panel = panels.get(direction > 0 ? k : panels.size() - 1 - k);
            if (direction < 0 && panel.from < peak) {
                found = cross(Double.isFinite(panel.to) ? panel.to : peak, panel.from);
            } else if (direction > 0 && Double.isFinite(panel.to) && panel.to > peak) {
                found = cross(panel.from, panel.to);
            } else if (direction > 0 && panel.to > peak) {
                // The spectrum of a flow falls to zero, so some octave holds the answer.
                while (Double.isNaN(found)) {
                    found = cross(above, 2 * above);
                }
            }
        }
        return found;
    }

    private double cross(double start, double end) {
        double pieces = PeakSearch.pieces(Math.abs(end - start), longestDelay);
        double width = (end - start) / pieces;
        for (int piece = 0; piece < pieces; piece++) {
            for (int node = 0; node <= LegendreRule.SIZE; node++) {
                double to = piece + 1 == pieces ? end : start + (piece + 1) * width;
                double next =
                        node == LegendreRule.SIZE ? to : FrequencyIntegral.frequency(start + piece * width, to, node);
                if ((next - above) * Math.signum(width) <= (next == end ? 0 : FINEST * decay)) {
                    continue;
                }
                if (power.applyAsDouble(next) <= half) {
                    return new BrentSolver(Math.ulp(1.0), TOLERANCE * decay, 0)
                            .solve(
                                    1000,
                                    omega -> power.applyAsDouble(omega) / half - 1,
                                    Math.min(above, next),
                                    Math.max(above, next));
                }
                above = next;
            }
        }
        return Double.NaN;
    }
}

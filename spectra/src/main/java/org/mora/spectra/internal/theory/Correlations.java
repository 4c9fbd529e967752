package org.mora.spectra.internal.theory;

import java.util.Arrays;
import java.util.List;
import org.mora.solver.internal.numerics.AdaptiveQuadrature.Panel;

/**
 * The correlations of all pairs of variables at any lag, as Fourier integrals of the cross-spectra. One set of panels
 * serves every lag, since Filon's rule integrates the factor exp(iω·lag) exactly. For one thread.
 */
final class Correlations {
    private final Resolvent resolvent;
    private final int count;
    private final Response[] responses;
    private final Asymptote[] asymptotes;
    private final double[] deviations;
    private final Gains[] exact;
    private final Gains[] standIns;
    private final List<Panel> panels;

    /** For the listed variables, which must all fluctuate. */
    Correlations(Resolvent resolvent, int[] variables, double[] deviations, double tolerance) {
        this.resolvent = resolvent;
        this.deviations = deviations;
        count = variables.length;
        responses = Arrays.stream(variables)
                .mapToObj(i -> new Response(resolvent, i))
                .toArray(Response[]::new);
        asymptotes = Arrays.stream(variables)
                .mapToObj(i -> new Asymptote(resolvent, i))
                .toArray(Asymptote[]::new);
        exact = new Gains[count];
        standIns = new Gains[count];
        FrequencyIntegral quadrature =
                new FrequencyIntegral(resolvent, count * count, FrequencyIntegral.Goal.FOURIER, this::remainders);
        quadrature.integrate(FrequencyIntegral.breakpoints(resolvent.system()), 1, tolerance);
        panels = quadrature.panels();
    }

    /** Entry [a][b] is for a now and b a lag later. The lag is not negative. */
    double[][] at(double lag) {
        double[][] sums = new double[count][count];
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                sums[a][b] = asymptotes[a].covariance(asymptotes[b], lag) / (deviations[a] * deviations[b]);
            }
        }
        double[][] values = new double[count * count][LegendreRule.SIZE];
        double[] re = new double[LegendreRule.SIZE];
        double[] im = new double[LegendreRule.SIZE];
        for (Panel panel : panels) {
            if (Double.isInfinite(panel.to) && lag > 0) {
                continue;
            }
            double halfTurn = lag == 0 ? 0 : lag * (panel.to - panel.from) / 2;
            double cos = Math.cos(lag * panel.from + halfTurn);
            double sin = Math.sin(lag * panel.from + halfTurn);
            LegendreRule.fourierWeights(halfTurn, re, im);
            for (int node = 0; node < LegendreRule.SIZE; node++) {
                resolvent.moveTo(FrequencyIntegral.frequency(panel.from, panel.to, node));
                remainders(values, node);
                double stretch = FrequencyIntegral.stretch(panel.from, panel.to, node);
                addWeighted(
                        values,
                        node,
                        stretch * (re[node] * cos - im[node] * sin),
                        stretch * (re[node] * sin + im[node] * cos),
                        sums);
            }
        }
        return sums;
    }

    private void addWeighted(double[][] values, int node, double weightRe, double weightIm, double[][] sums) {
        for (int a = 0; a < count; a++) {
            sums[a][a] += weightRe * values[a * count + a][node];
            for (int b = a + 1; b < count; b++) {
                double even = weightRe * values[a * count + b][node];
                double odd = weightIm * values[b * count + a][node];
                sums[a][b] += even - odd;
                sums[b][a] += even + odd;
            }
        }
    }

    /** The cross-spectra less their stand-ins: real parts on and above the diagonal, imaginary parts mirrored below. */
    private double remainders(double[][] values, int node) {
        for (int a = 0; a < count; a++) {
            exact[a] = responses[a].gains();
            standIns[a] = asymptotes[a].gains();
        }
        for (int a = 0; a < count; a++) {
            for (int b = a; b < count; b++) {
                double scale = 1 / (Math.PI * deviations[a] * deviations[b]);
                values[a * count + b][node] = scale * (exact[a].crossRe(exact[b]) - standIns[a].crossRe(standIns[b]));
                if (b > a) {
                    values[b * count + a][node] =
                            scale * (exact[a].crossIm(exact[b]) - standIns[a].crossIm(standIns[b]));
                }
            }
        }
        return 0;
    }
}

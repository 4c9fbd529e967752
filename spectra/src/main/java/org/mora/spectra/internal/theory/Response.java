package org.mora.spectra.internal.theory;

import java.util.Arrays;
import org.mora.solver.internal.steady.linear.CharacteristicMatrix;
import org.mora.spectra.internal.theory.DrivenSystem.Entry;

/** One variable's row of H(ω) = Δ(iω)⁻¹ B(ω), at the frequency where its resolvent stands. */
final class Response {
    private static final double DISTURBANCE = 1e-6;

    /** The squared ratio of 1e-10, to which Jacobians are known at worst, to the disturbance. */
    private static final double CANCELLED = 1e-8;

    private final Resolvent resolvent;
    private final CharacteristicMatrix matrix;
    private final DrivenSystem system;
    private final int variable;

    /** In balanced units, and only those that can reach the variable, so that the others add no rounding error. */
    private final Entry[] inputs;

    private final double[] rowRe;
    private final double[] rowIm;
    private final double[] changeRe;
    private final double[] changeIm;
    private final Gains gains;
    private final Gains changes;

    Response(Resolvent resolvent, int variable) {
        this.resolvent = resolvent;
        this.variable = variable;
        matrix = resolvent.matrix;
        system = resolvent.system();
        boolean[] upstream = system.upstreamOf(variable);
        inputs = Arrays.stream(system.inputs())
                .filter(input -> upstream[input.row()])
                .map(input -> new Entry(
                        input.row(), input.column(), input.delay(), input.value() / system.units()[input.row()]))
                .toArray(Entry[]::new);
        rowRe = new double[upstream.length];
        rowIm = new double[upstream.length];
        changeRe = new double[upstream.length];
        changeIm = new double[upstream.length];
        gains = new Gains(system.sources());
        changes = new Gains(system.sources());
    }

    /** Whether no noise reaches the variable, or all that does cancels on the way. Moves the resolvent. */
    boolean isSilent() {
        Response disturbed = new Response(new Resolvent(system.disturbed(DISTURBANCE)), variable);
        for (double omega : new double[] {0.37 * system.fastest(), 1.13 * system.decay(), 2.9 * system.fastest()}) {
            if (!(powerAt(omega) <= CANCELLED * disturbed.powerAt(omega))) {
                return false;
            }
        }
        return true;
    }

    /** The result is overwritten by the next call. */
    Gains gains() {
        for (int i = 0; i < rowRe.length; i++) {
            rowRe[i] = i == variable ? system.units()[i] : 0;
            rowIm[i] = 0;
        }
        matrix.lu.solve(rowRe, rowIm);
        gains.clear();
        for (Entry input : inputs) {
            addThrough(input, rowRe[input.row()], rowIm[input.row()], gains);
        }
        return gains;
    }

    double powerAt(double omega) {
        resolvent.moveTo(omega);
        return gains().power();
    }

    /** The exact derivative of the power. */
    double slopeAt(double omega) {
        // Beside the root of a conserved total, rounding swamps the slope sooner than the power.
        double reliable = 100 * system.lowest();
        if (Math.abs(omega) < reliable) {
            return slopeAt(reliable) * omega / reliable;
        }
        matrix.assembleWithDerivative(0, omega);
        matrix.factor(0);
        gains();
        // With y the row of Δ⁻¹, dy/dω = −i y Δ′ Δ⁻¹, and an input's shift adds −iτ y.

        matrix.derivative.multiply(rowRe, rowIm, changeRe, changeIm);
        matrix.lu.solve(changeRe, changeIm);
        changes.clear();
        for (Entry input : inputs) {
            double lag = system.delays()[input.delay()];
            int row = input.row();
            addThrough(input, changeIm[row] + lag * rowIm[row], -changeRe[row] - lag * rowRe[row], changes);
        }
        return 2 * gains.crossRe(changes);
    }

    private void addThrough(Entry input, double re, double im, Gains sum) {
        int delay = input.delay();
        sum.add(input.column(), re * input.value(), im * input.value(), matrix.shiftRe(delay), matrix.shiftIm(delay));
    }
}

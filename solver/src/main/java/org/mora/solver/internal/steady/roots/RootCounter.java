package org.mora.solver.internal.steady.roots;

import java.util.Arrays;
import org.mora.solver.internal.numerics.ComplexMatrix;

/**
 * Counts the roots right of a vertical line by the argument principle. It walks up the line in steps so short that
 * X = Δ(start)⁻¹Δ(λ) − I has a Frobenius norm below 0.9 throughout. Then no root is on the step, and the determinant
 * turns by Im tr X, give or take 1.41, so no turn can be lost. Above {@link RootBound#height} the rest of the contour is
 * known in closed form.
 */
final class RootCounter {
    /** The line passes through a root, within rounding. */
    static final int BLOCKED = -1;

    /** The line is so far left that the walk would take too long. */
    static final int TOO_FAR = -2;

    private static final double NORM_LIMIT = 0.9;

    /** The operations that one walk may take: about a second's worth. */
    private static final double WORK_LIMIT = 5e8;

    /** A relative error in the determinant that would use up the margin between the norm's limit and 1. */
    private static final double NEAR_ROOT = 0.02;

    /** The count is a whole number but for the errors of the angles. Further from one than this, it is not trusted. */
    private static final double WHOLE = 0.25;

    private static final double TURN = 2 * Math.PI;

    private final Determinant determinant;
    private final ComplexMatrix value;
    private final ComplexMatrix inverse;
    private final double[] direction = new double[2];
    private final IrreducibleBlock block;
    private final int n;
    private final double[] delayedNorms;
    private double[] dips = new double[4];
    private int dipCount;
    private double height;
    private double resolutionNeeded;

    RootCounter(Determinant determinant) {
        this.determinant = determinant;
        value = determinant.matrix.value;
        inverse = determinant.inverse;
        block = determinant.block;
        n = block.n;
        delayedNorms = new double[block.delays.length];
    }

    /** The heights at which the last walk passed closest to roots. */
    double[] dips() {
        return Arrays.copyOf(dips, dipCount);
    }

    /** The bound on the roots' heights for the last line. */
    double height() {
        return height;
    }

    /** The resolution that would have let every count go ahead, or zero if none was stopped. */
    double resolutionNeeded() {
        return resolutionNeeded;
    }

    /** The number of roots right of the line with their multiplicities, {@link #BLOCKED} or {@link #TOO_FAR}. */
    int count(double line) {
        dipCount = 0;
        block.balance(line);
        height = RootBound.height(block, line);
        if (height == 0) {
            return 0;
        }
        if (height + Math.abs(line) > block.resolution) {
            resolutionNeeded = Math.max(resolutionNeeded, height + Math.abs(line));
            return TOO_FAR;
        }
        double cost = 100 + (double) n * n * n + 30.0 * delayedNorms.length + 2.0 * n * block.value.length;
        double stepsLeft = Math.max(Math.min(400.0 * n, 20_000), WORK_LIMIT / cost);
        if (!Double.isFinite(height) || !determinant.moveTo(line, 0)) {
            return TOO_FAR;
        }
        double startAngle = argument();
        double angle = startAngle;
        double lastStep = Double.POSITIVE_INFINITY;
        double lastY = 0;
        boolean shrinking = true;
        double y = 0;
        while (y < height) {
            double step = safeStep(Math.abs(line) + y);
            if (shrinking && step > lastStep) {
                addDip(lastY);
            }
            shrinking = step <= lastStep;
            if (determinant.noise > NEAR_ROOT || !(y + step > y)) {
                addDip(y);
                return BLOCKED;
            }
            lastStep = step;
            lastY = y;
            y = Math.min(height, y + step);
            determinant.assemble(line, y);
            double expected = angle + predictedTurn();
            if (--stepsLeft < 0 || !determinant.invert()) {
                return TOO_FAR;
            }
            angle = nearest(argument(), expected);
        }
        if (shrinking) {
            addDip(y);
        }
        double count = (angleFromFarRight(line) - (angle - startAngle)) / Math.PI;
        return count > -WHOLE && Math.abs(count - Math.rint(count)) < WHOLE ? (int) Math.rint(count) : BLOCKED;
    }

    /** Over a step h, a delayed term changes by at most min(2, hτ) times its size. */
    private double safeStep(double modulus) {
        double growth = Math.sqrt(inverse.normSquared());
        double total = 0;
        for (int k = 1; k < delayedNorms.length; k++) {
            delayedNorms[k] = determinant.matrix.weight(k) * normOfInverseTimes(k);
            if (block.derivative[k]) {
                growth += delayedNorms[k];
                delayedNorms[k] *= modulus;
            }
            total += delayedNorms[k];
        }
        double step = (NORM_LIMIT - 2 * total) / growth;
        for (int k = 1; k < delayedNorms.length; k++) {
            growth += delayedNorms[k] * block.delays[k];
            total = k + 1 == delayedNorms.length ? 0 : total - delayedNorms[k];
            step = Math.max(step, (NORM_LIMIT - 2 * total) / growth);
        }
        return step;
    }

    private double normOfInverseTimes(int k) {
        double squares = 0;
        int end = block.first[k + 1];
        for (int i = 0; i < n; i++) {
            double re = 0;
            double im = 0;
            for (int e = block.first[k]; e < end; e++) {
                re += inverse.re[i * n + block.row[e]] * block.value[e];
                im += inverse.im[i * n + block.row[e]] * block.value[e];
                if (e + 1 == end || block.column[e + 1] != block.column[e]) {
                    squares += re * re + im * im;
                    re = 0;
                    im = 0;
                }
            }
        }
        return Math.sqrt(squares);
    }

    /** Im tr X, from the old inverse and the new matrix. */
    private double predictedTurn() {
        double turn = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                turn += inverse.re[i * n + j] * value.im[j * n + i] + inverse.im[i * n + j] * value.re[j * n + i];
            }
        }
        return turn;
    }

    /**
     * The determinant's argument at the top of the walk, continued from the far right. The matrix is dominant on the
     * way, so elimination needs no exchanges and each pivot stays within a right angle of λ minus its diagonal entry.
     */
    private double angleFromFarRight(double line) {
        determinant.matrix.lu.factorDominant(value);
        double sum = 0;
        for (int k = 0; k < n; k++) {
            determinant.matrix.lu.pivotDirection(k, direction);
            sum += nearest(angle(direction[0], direction[1]), angle(line - block.diagonal[k], height));
        }
        return sum;
    }

    private double argument() {
        determinant.matrix.lu.determinantDirection(direction);
        return angle(direction[0], direction[1]);
    }

    private void addDip(double y) {
        if (dipCount == dips.length) {
            dips = Arrays.copyOf(dips, 2 * dipCount);
        }
        dips[dipCount++] = y;
    }

    private static double nearest(double angle, double target) {
        return angle + TURN * Math.rint((target - angle) / TURN);
    }

    /** The argument to 1e-4 (Hastings 1955), which is ample for counting turns and much faster than atan2. */
    private static double angle(double re, double im) {
        double x = Math.abs(re);
        double y = Math.abs(im);
        double ratio = x > y ? y / x : x / y;
        double square = ratio * ratio;
        double acute = ratio * (0.9992150 + square * (-0.3211819 + square * (0.1462766 - 0.0389929 * square)));
        double inQuadrant = x > y ? acute : 0.5 * Math.PI - acute;
        return Math.copySign(re < 0 ? Math.PI - inQuadrant : inQuadrant, im);
    }
}

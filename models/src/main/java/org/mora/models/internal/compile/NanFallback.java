package org.mora.models.internal.compile;

import java.util.function.DoubleUnaryOperator;
import org.mora.models.internal.graph.Functions;

/**
 * Passes its first operand on to its last, with another value wherever it is NaN. Looking for NaN in the whole block
 * first costs far less than a branch for each path. The operand ~k stands for scalar k.
 */
abstract class NanFallback extends Loop {
    private static final int STRIDE = 8;

    @Override
    final void run(double[][] registers, double[] scalars, int[] operands, int paths) {
        double[] in = registers[operands[0]];
        double[] out = registers[operands[operands.length - 1]];
        if (mayHoldNaN(in, paths)) {
            for (int path = 0; path < paths; path++) {
                out[path] = Double.isNaN(in[path]) ? replacement(registers, scalars, operands, path) : in[path];
            }
        } else if (in != out) {
            System.arraycopy(in, 0, out, 0, paths);
        }
    }

    abstract double replacement(double[][] registers, double[] scalars, int[] operands, int path);

    private static double read(double[][] registers, double[] scalars, int operand, int path) {
        return operand < 0 ? scalars[~operand] : registers[operand][path];
    }

    private static boolean mayHoldNaN(double[] v, int count) {
        double sum = 0;
        int i = 0;
        for (; i <= count - STRIDE; i += STRIDE) {
            sum += ((v[i] + v[i + 1]) + (v[i + 2] + v[i + 3])) + ((v[i + 4] + v[i + 5]) + (v[i + 6] + v[i + 7]));
        }
        for (; i < count; i++) {
            sum += v[i];
        }
        return Double.isNaN(sum);
    }

    /** For the powers that have no logarithm, such as those of negative numbers. Operands: estimate, base, exponent. */
    static final class Power extends NanFallback {
        @Override
        double replacement(double[][] registers, double[] scalars, int[] operands, int path) {
            return Math.pow(read(registers, scalars, operands[1], path), read(registers, scalars, operands[2], path));
        }
    }

    /** For the arguments that a series does not reach. Operands: estimate, argument. */
    static final class Unary extends NanFallback {
        private final DoubleUnaryOperator function;

        Unary(DoubleUnaryOperator function) {
            this.function = function;
        }

        @Override
        double replacement(double[][] registers, double[] scalars, int[] operands, int path) {
            return function.applyAsDouble(read(registers, scalars, operands[1], path));
        }
    }

    /** Operands: a rate, the argument and result of each function in it that refuses negatives, its populations. */
    static final class EmptyRate extends NanFallback {
        private final int firstPopulation;

        EmptyRate(int firstPopulation) {
            this.firstPopulation = firstPopulation;
        }

        @Override
        double replacement(double[][] registers, double[] scalars, int[] operands, int path) {
            double occupied = 1;
            for (int k = firstPopulation; k < operands.length - 1; k++) {
                occupied = Functions.occupied(read(registers, scalars, operands[k], path), occupied);
            }
            for (int k = 1; k < firstPopulation; k += 2) {
                occupied = Functions.fault(
                        occupied,
                        read(registers, scalars, operands[k], path),
                        read(registers, scalars, operands[k + 1], path));
            }
            return Functions.guard(Double.NaN, occupied);
        }
    }
}

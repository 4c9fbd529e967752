package org.mora.solver.internal.integrate.sde;

/** Arithmetic on one number per path. Each loop is small and free of branches, so that the JIT vectorises it. */
final class Loops {
    private Loops() {}

    /** out = x + a·y */
    static void step(double[] out, double[] x, double a, double[] y) {
        for (int i = 0; i < out.length; i++) {
            out[i] = x[i] + a * y[i];
        }
    }

    /** out = max(0, x + a·y), in which NaN stays NaN. */
    static void stepAboveZero(double[] out, double[] x, double a, double[] y) {
        for (int i = 0; i < out.length; i++) {
            double value = x[i] + a * y[i];
            out[i] = 0.5 * (value + Math.abs(value));
        }
    }

    /** out = x + a·f + b·g·z */
    static void noisyStep(double[] out, double[] x, double a, double[] f, double b, double[] g, double[] z) {
        for (int i = 0; i < out.length; i++) {
            out[i] = x[i] + a * f[i] + b * g[i] * z[i];
        }
    }

    /** x = max(0, x), in which NaN stays NaN. */
    static void raiseToZero(double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = 0.5 * (x[i] + Math.abs(x[i]));
        }
    }

    /** out = x + a·y·z */
    static void addProduct(double[] out, double[] x, double a, double[] y, double[] z) {
        for (int i = 0; i < out.length; i++) {
            out[i] = x[i] + a * y[i] * z[i];
        }
    }

    /** out = a·y·z */
    static void product(double[] out, double a, double[] y, double[] z) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a * y[i] * z[i];
        }
    }

    /** out = a·x + b·y */
    static void blend(double[] out, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a * x[i] + b * y[i];
        }
    }

    /** Leaves a flag at zero if both values are finite and not negative. */
    static void flagNegative(double[] flags, double[] x, double[] y) {
        for (int i = 0; i < flags.length; i++) {
            flags[i] += (x[i] - Math.abs(x[i])) + (y[i] - Math.abs(y[i]));
        }
    }

    /** Leaves a flag at zero if the value is not above the limit. */
    static void flagAbove(double[] flags, double[] x, double limit) {
        for (int i = 0; i < flags.length; i++) {
            double room = limit - x[i];
            flags[i] += room - Math.abs(room);
        }
    }
}

package org.mora.solver.internal.integrate.dde.past;

import java.util.Arrays;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.Numbers;

/**
 * The solution since the start, as one polynomial in θ = (t − start) / length for each step and variable. It is a
 * ring; after the finished steps comes the open one, which holds the best guess at the step being taken.
 */
public final class StepStore {
    private static final int MOST_COEFFICIENTS = 1 << 29;
    private static final int WIDEST = 8;

    /** A polynomial continued over more than this many of its own lengths is a worse guess than a line. */
    private static final double MOST_STRETCH = 3;

    private final int n;
    private final int width;
    private int mask = 15;
    private double[] starts = new double[mask + 1];
    private double[] inverseLengths = new double[mask + 1];
    private double[] coefficients;
    private long first;
    private long open;

    public StepStore(int n, int degree) {
        this.n = n;
        width = degree + 1;
        coefficients = new double[(mask + 1) * n * width];
    }

    /** The number of coefficients of one variable in one step. */
    public int width() {
        return width;
    }

    public long first() {
        return first;
    }

    public long open() {
        return open;
    }

    public long bytes() {
        return 8L * (open - first) * (n * width + 2);
    }

    public double start(long step) {
        return starts[(int) step & mask];
    }

    /** The step that holds a time: the first if it is before them all, the open one if it is after. */
    public long find(double time, long hint) {
        long step = Math.max(hint, first);
        if (time >= start(step)) {
            if (step == open || time < start(step + 1)) {
                return step;
            }
            if (step + 1 == open || time < start(step + 2)) {
                return step + 1;
            }
            return search(time, step + 2, open);
        }
        return step > first && time >= start(step - 1) ? step - 1 : search(time, first, step);
    }

    private long search(double time, long from, long to) {
        long low = from;
        long high = to;
        while (low < high) {
            long middle = (low + high + 1) >>> 1;
            if (start(middle) <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    public double value(long step, int variable, double time) {
        int slot = (int) step & mask;
        double theta = (time - starts[slot]) * inverseLengths[slot];
        int base = (slot * n + variable) * width;
        if (width == WIDEST) {
            return seventhDegree(coefficients, base, theta);
        }
        double sum = coefficients[base + width - 1];
        for (int power = width - 2; power >= 0; power--) {
            sum = sum * theta + coefficients[base + power];
        }
        return sum;
    }

    /** Written out, since setting up so short a loop costs more than its arithmetic. */
    private static double seventhDegree(double[] c, int at, double theta) {
        double square = theta * theta;
        double high = (c[at + 4] + theta * c[at + 5]) + square * (c[at + 6] + theta * c[at + 7]);
        return c[at] + (theta * c[at + 1] + square * ((c[at + 2] + theta * c[at + 3]) + square * high));
    }

    public double rate(long step, int variable, double time) {
        int slot = (int) step & mask;
        double theta = (time - starts[slot]) * inverseLengths[slot];
        int base = (slot * n + variable) * width;
        double sum = 0;
        for (int power = width - 1; power >= 1; power--) {
            sum = sum * theta + power * coefficients[base + power];
        }
        return sum * inverseLengths[slot];
    }

    public void values(long step, double time, double[] out) {
        for (int i = 0; i < n; i++) {
            out[i] = value(step, i, time);
        }
    }

    /** Sets the open step's polynomials: for each variable, {@link #width} coefficients from the constant up. */
    public void propose(double start, double length, double[] polynomials) {
        System.arraycopy(polynomials, 0, coefficients, place(start, length), n * width);
    }

    /** Guesses a straight line for the open step, through the state and with this share of the slope. */
    public void guessLine(double start, double length, double[] x, double[] slope, double share) {
        int base = place(start, length);
        Arrays.fill(coefficients, base, base + n * width, 0);
        for (int i = 0; i < n; i++) {
            coefficients[base + i * width] = x[i];
            coefficients[base + i * width + 1] = share == 0 ? 0 : share * length * slope[i];
        }
    }

    /** Guesses that the last step goes on, unless that step is too short to tell. */
    public boolean guessOnward(double start, double length) {
        int last = (int) (open - 1) & mask;
        double stretch = length * inverseLengths[last];
        if (open == first || stretch > MOST_STRETCH) {
            return false;
        }
        double shift = (start - starts[last]) * inverseLengths[last];
        int base = place(start, length);
        System.arraycopy(coefficients, last * n * width, coefficients, base, n * width);
        for (int from = base; from < base + n * width; from += width) {
            double factor = 1;
            for (int power = 0; power < width; power++) {
                for (int k = width - 2; k >= power; k--) {
                    coefficients[from + k] += shift * coefficients[from + k + 1];
                }
                coefficients[from + power] *= factor;
                factor *= stretch;
            }
        }
        return true;
    }

    private int place(double start, double length) {
        int slot = (int) open & mask;
        starts[slot] = start;
        inverseLengths[slot] = 1 / length;
        return slot * n * width;
    }

    /** Finishes the open step at a time, which may be before the end of its polynomials, and opens the next. */
    public void finish(double end) {
        if (open + 1 - first > mask) {
            grow(end);
        }
        open++;
        starts[(int) open & mask] = end;
    }

    public void forgetBefore(double time) {
        while (first + 1 < open && start(first + 1) < time) {
            first++;
        }
    }

    /** Replaces, throughout the finished steps, one run of variables by a multiple of it plus a multiple of another. */
    public void combine(int target, double own, int source, double other, int count) {
        for (long step = first; step < open; step++) {
            int base = ((int) step & mask) * n * width;
            for (int k = 0; k < count * width; k++) {
                int to = base + target * width + k;
                coefficients[to] = own * coefficients[to] + other * coefficients[base + source * width + k];
            }
        }
    }

    private void grow(double time) {
        long wanted = 2L * coefficients.length;
        if (wanted > MOST_COEFFICIENTS || 8 * wanted > Runtime.getRuntime().maxMemory() / 2) {
            throw new ComputationException(
                    "at t = " + Numbers.show(time) + " the " + (open - first)
                            + " steps that must be remembered no longer fit in memory. Loosen the tolerance or lengthen a fixed step, shorten the run, or give Java more memory (-Xmx)");
        }
        starts = doubled(starts);
        inverseLengths = doubled(inverseLengths);
        coefficients = doubled(coefficients);
        mask = 2 * mask + 1;
    }

    /** Two copies side by side hold every step at its place under the wider mask. */
    private static double[] doubled(double[] ring) {
        double[] wider = Arrays.copyOf(ring, 2 * ring.length);
        System.arraycopy(ring, 0, wider, ring.length, ring.length);
        return wider;
    }
}

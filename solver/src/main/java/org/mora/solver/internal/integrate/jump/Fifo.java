package org.mora.solver.internal.integrate.jump;

import java.util.Arrays;

/** A queue of numbers that allocates only when it outgrows its room. */
public final class Fifo {
    private double[] ring = new double[16];
    private int head;
    private int size;

    int size() {
        return size;
    }

    /** The oldest number, or infinity if there is none. */
    public double peek() {
        return size == 0 ? Double.POSITIVE_INFINITY : ring[head];
    }

    public double remove() {
        double value = ring[head];
        head = (head + 1) & (ring.length - 1);
        size--;
        return value;
    }

    public void add(double value) {
        if (size == ring.length) {
            double[] larger = Arrays.copyOfRange(ring, head, head + 2 * size);
            System.arraycopy(ring, 0, larger, size - head, head);
            ring = larger;
            head = 0;
        }
        ring[(head + size++) & (ring.length - 1)] = value;
    }
}

package org.mora.solver.internal.integrate.dde.past;

import java.util.Arrays;

/**
 * The past times at which the solution is not smooth, in order. The order of one is that of the lowest derivative that
 * jumps there; its generation counts the delays it has passed through. Indices stay valid as old entries are dropped.
 */
public final class Discontinuities {
    /** The order where nothing jumps: above that of any method. */
    public static final int SMOOTH = 99;

    private double[] times = new double[64];
    private int[] orders = new int[64];
    private int[] generations = new int[64];
    private long offset;
    private long first;
    private long end;

    /** Times closer than this are one time: the difference is rounding in sums of delays. */
    public static double slack(double time, double reach) {
        return 32 * Math.ulp(Math.max(Math.abs(time), reach));
    }

    /** The first of the known times and the given one. */
    public double earliest(double latest) {
        return end > first ? Math.min(time(first), latest) : latest;
    }

    public void add(double time, int order, int generation, double slack) {
        if (end > first && time - time(end - 1) <= slack) {
            int last = (int) (end - 1 - offset);
            orders[last] = Math.min(orders[last], order);
            generations[last] = Math.min(generations[last], generation);
            return;
        }
        if (end - offset == times.length) {
            makeRoom();
        }
        int slot = (int) (end++ - offset);
        times[slot] = time;
        orders[slot] = order;
        generations[slot] = generation;
    }

    private void makeRoom() {
        int dropped = (int) (first - offset);
        int size = size();
        System.arraycopy(times, dropped, times, 0, size);
        System.arraycopy(orders, dropped, orders, 0, size);
        System.arraycopy(generations, dropped, generations, 0, size);
        offset = first;
        if (size > times.length / 2) {
            times = Arrays.copyOf(times, 2 * times.length);
            orders = Arrays.copyOf(orders, times.length);
            generations = Arrays.copyOf(generations, times.length);
        }
    }

    public void forgetBefore(double time) {
        while (first + 1 < end && time(first + 1) < time) {
            first++;
        }
    }

    /** The index of the first one that is later than a time. */
    long after(double time) {
        int found = Arrays.binarySearch(times, (int) (first - offset), (int) (end - offset), time + 0.0);
        return offset + (found >= 0 ? found + 1 : -found - 1);
    }

    public long first() {
        return first;
    }

    public long end() {
        return end;
    }

    public int size() {
        return (int) (end - first);
    }

    public double time(long index) {
        if (index < first || index >= end) {
            return index < first ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        return times[(int) (index - offset)];
    }

    public int order(long index) {
        return orders[(int) (index - offset)];
    }

    public int generation(long index) {
        return generations[(int) (index - offset)];
    }
}

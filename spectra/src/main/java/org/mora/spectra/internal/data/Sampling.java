package org.mora.spectra.internal.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mora.solver.internal.Numbers;

/**
 * The spacing of increasing times.
 *
 * @param step the usual time between samples; half its inverse is the highest frequency
 * @param stretch how much longer a run of samples lasts than at the usual step
 * @param slack how far a time may be from an even grid and still count as on it
 * @param offset how far the farthest time is from the even grid between the first and the last
 */
record Sampling(double step, double stretch, double slack, double offset) {
    /** Times within this share of a step of an even grid are even: the phase at the highest frequency is out by 0.06. */
    private static final double JITTER = 0.02;

    /** Steps within this share of the median are the usual step, rounded one way or the other. */
    private static final double USUAL = 0.3;

    /** Bounds the number of frequencies for each sample, however the samples are bunched. */
    private static final double MOST_STRETCH = 4;

    /** A step this many times the mean is a break in the record, and not part of its rhythm. */
    private static final double BREAK = 10;

    static Sampling of(double[] times) {
        int n = times.length;
        double mean = (times[n - 1] - times[0]) / (n - 1);
        double rounding = rounding(times);
        double slack = Math.max(JITTER * mean, 3 * rounding <= mean ? rounding : 0);
        double offset = offset(times, mean);
        if (offset <= slack) {
            return new Sampling(Numbers.tidy(mean, mean), 1, slack, offset);
        }
        double[] steps = steps(times);
        Arrays.sort(steps);
        double median = steps[steps.length / 2];
        // Rounded times have two common steps, and the true one lies between them.
        double usual = Arrays.stream(steps)
                .filter(step -> Math.abs(step - median) < USUAL * median)
                .average()
                .orElse(median);
        usual = Math.max(Numbers.tidy(usual, usual), spacing(times, 0, n) / MOST_STRETCH);
        return new Sampling(usual, Math.min(MOST_STRETCH, mean / usual), slack, offset);
    }

    boolean even() {
        return offset <= slack;
    }

    /** Whether later times keep to the even grid. */
    boolean fits(double[] times) {
        return even() && offset(times, step) <= 2 * slack;
    }

    /** The same sampling in a unit of time in which the step has this length. */
    Sampling withStep(double length) {
        return new Sampling(length, stretch, slack * (length / step), offset * (length / step));
    }

    static double[] steps(double[] times) {
        return IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray();
    }

    /** The time that one sample stands for: the mean step, leaving out breaks. */
    static double spacing(double[] times, int from, int count) {
        double longest = BREAK * (times[from + count - 1] - times[from]) / (count - 1);
        double sum = 0;
        int steps = 0;
        for (int i = from + 1; i < from + count; i++) {
            if (times[i] - times[i - 1] <= longest) {
                sum += times[i] - times[i - 1];
                steps++;
            }
        }
        return sum / steps;
    }

    private static double offset(double[] times, double step) {
        double worst = 0;
        for (int i = 0; i < times.length; i++) {
            double offset = Math.abs(times[i] - times[0] - i * step);
            worst = offset > worst ? offset : worst;
        }
        return worst;
    }

    /** The last decimal place that the times use. The largest decide, since they may have been given fewer places. */
    private static double rounding(double[] times) {
        double largest = Math.max(Math.abs(times[0]), Math.abs(times[times.length - 1]));
        double decade = Math.pow(10, Math.floor(Math.log10(largest)));
        double[] top =
                Arrays.stream(times).filter(time -> Math.abs(time) >= decade).toArray();
        double[] judged = top.length >= 8 ? top : times;
        for (int places = 0; places < 12; places++) {
            double scale = Math.pow(10, places);
            if (Arrays.stream(judged)
                    .allMatch(time ->
                            Math.abs(time * scale - Math.rint(time * scale)) <= 4 * Math.ulp(largest * scale))) {
                return 1 / scale;
            }
        }
        return 0;
    }
}

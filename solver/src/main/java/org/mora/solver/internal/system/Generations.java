package org.mora.solver.internal.system;

import java.util.List;
import java.util.Locale;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;

/** What discrete time asks of a model's numbers. */
public final class Generations {
    /** Each path keeps this many generations in memory. */
    private static final double LONGEST_LAG = 1e6;

    /** Beyond this, consecutive generations are not all doubles. */
    private static final double LATEST = 1e15;

    private Generations() {}

    public static long whole(String what, double value) {
        if (value != Math.rint(value) || Math.abs(value) > LATEST) {
            throw new InvalidInputException(what + " is " + Numbers.show(value)
                    + ", but a map counts generations: it must be a whole number of at most 15 digits");
        }
        return (long) value;
    }

    static void requireLag(String text, double lag) {
        whole("the lag " + text, lag);
        Require.between("the lag " + text, lag, 0, LONGEST_LAG);
    }

    /** The mean and the standard deviation of each random variable, once they are known to fit its distribution. */
    public static double[] randomMoments(BoundModel model) {
        List<Layout.RandomVariable> randoms = model.layout().randoms();
        double[] moments = new double[2 * randoms.size()];
        model.kernel(Quantity.RANDOM_MOMENTS).evaluate(0, new double[0], Past.NONE, moments);
        for (int k = 0; k < randoms.size(); k++) {
            Layout.RandomVariable random = randoms.get(k);
            String law = random.distribution().name().toLowerCase(Locale.ROOT);
            String subject = " of the " + law + " variable " + random.name();
            double mean = Require.finite("the mean" + subject, moments[2 * k]);
            double deviation = Require.finite("the standard deviation" + subject, moments[2 * k + 1]);
            if (deviation < 0) {
                throw new InvalidInputException("the standard deviation" + subject + " is " + Numbers.show(deviation)
                        + ", but it must be zero or above");
            }
            if (random.distribution() != Layout.Distribution.NORMAL && (deviation > 0 || mean < 0)) {
                Require.positive("the mean" + subject, mean);
            }
        }
        return moments;
    }
}

package org.mora.verification.benchmark;

import java.util.stream.IntStream;

/** The checks that keep a fast wrong answer out of the table. NaN passes none of them. */
final class Agreement {
    private static final double STANDARD_ERRORS = 5;
    /** Twice a normal distribution's, to allow for the tails of cycling populations. */
    private static final double KURTOSIS = 6;

    /** Two answers differ. */
    static final class Broken extends RuntimeException {
        private static final long serialVersionUID = 1;

        Broken(String message) {
            super(message);
        }
    }

    private Agreement() {}

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new Broken(otherwise);
        }
    }

    static void within(String what, double actual, double expected, double tolerance) {
        if (!(Math.abs(actual - expected) <= tolerance)) {
            throw new Broken(what + " is " + actual + " against " + expected + ", more than " + tolerance + " apart");
        }
    }

    static void within(String what, double[] actual, double[] expected, double tolerance) {
        requireSameLength(what, actual, expected);
        for (int i = 0; i < actual.length; i++) {
            within(what + " " + i, actual[i], expected[i], tolerance);
        }
    }

    static double relativeError(String what, double[] actual, double[] expected) {
        requireSameLength(what, actual, expected);
        return IntStream.range(0, actual.length)
                .mapToDouble(i -> Math.abs(actual[i] / expected[i] - 1))
                .reduce(0, Math::max);
    }

    /** Each answer has the mean and the standard deviation of each variable, over its own independent paths. */
    static void inDistribution(double[] actual, double[] expected, int paths) {
        requireSameLength("the moments", actual, expected);
        for (int i = 0; i < actual.length; i += 2) {
            double ofMeans = STANDARD_ERRORS * expected[i + 1] * Math.sqrt(2.0 / paths);
            within("the mean of variable " + i / 2, actual[i], expected[i], ofMeans);
            within(
                    "the sd of variable " + i / 2,
                    actual[i + 1],
                    expected[i + 1],
                    ofMeans * Math.sqrt(KURTOSIS - 1) / 2);
        }
    }

    private static void requireSameLength(String what, double[] actual, double[] expected) {
        require(
                actual.length == expected.length && actual.length > 0,
                what + ": " + actual.length + " numbers against " + expected.length);
    }
}

package org.mora.verification.internal;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A weighted sum over neighbouring bins of a spectrum. */
record BinSum(int first, double[] weights) {
    static BinSum over(int first, int last, IntToDoubleFunction weightOfBin) {
        return new BinSum(
                first,
                IntStream.rangeClosed(first, last).mapToDouble(weightOfBin).toArray());
    }

    double of(double[] power) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * power[first + k];
        }
        return sum;
    }
}

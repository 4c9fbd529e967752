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

    double weight(int bin) {
        return bin >= first && bin < first + weights.length ? weights[bin - first] : 0;
    }

    double of(double[] power) {
        return of(bin -> power[bin]);
    }

    double of(IntToDoubleFunction power) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] * power.applyAsDouble(first + k);
        }
        return sum;
    }
}

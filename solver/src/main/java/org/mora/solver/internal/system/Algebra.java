package org.mora.solver.internal.system;

import java.util.List;

/** The operations that turn reactions into equations, on whatever a model's maker uses for formulas. */
public interface Algebra<T> {
    T constant(double value);

    T sum(List<T> terms);

    T product(T a, T b);

    T squareRoot(T a);

    /** The value that the formula had one constant delay ago. */
    T delayed(T a, int lag);

    /** A rate that counts as zero where it is undefined because a population is zero. */
    T zeroWhenEmpty(T rate);
}

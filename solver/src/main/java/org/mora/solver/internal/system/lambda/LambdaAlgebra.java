package org.mora.solver.internal.system.lambda;

import java.util.List;
import org.mora.solver.Formula;
import org.mora.solver.internal.system.Algebra;

/** Arithmetic on lambdas. */
final class LambdaAlgebra implements Algebra<Formula> {
    @Override
    public Formula constant(double value) {
        return state -> value;
    }

    @Override
    public Formula sum(List<Formula> terms) {
        Formula[] parts = terms.toArray(Formula[]::new);
        return state -> {
            double sum = 0;
            for (Formula part : parts) {
                sum += part.at(state);
            }
            return sum;
        };
    }

    @Override
    public Formula product(Formula a, Formula b) {
        return state -> a.at(state) * b.at(state);
    }

    @Override
    public Formula squareRoot(Formula a) {
        return state -> Math.sqrt(a.at(state));
    }

    @Override
    public Formula delayed(Formula a, int lag) {
        return state -> ((LambdaState) state).shifted(a, lag);
    }

    @Override
    public Formula zeroWhenEmpty(Formula rate) {
        return state -> ((LambdaState) state).zeroWhenEmpty(rate);
    }
}

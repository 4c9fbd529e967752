package org.mora.solver.internal.system.lambda;

import java.util.ArrayList;
import java.util.List;
import org.mora.solver.Formula;
import org.mora.solver.internal.system.Layout;

/**
 * Numbers the taps of a lambda model. Since lambdas may read any variable, each delay has a tap for every one: first
 * the constant delays, then those that vary, then the integrals' ages. The integrals' values and past rates follow.
 */
record LambdaTaps(int dimension, LambdaLags lags, List<Formula> varying, int integrals, List<Layout.Tap> rates) {
    int constant(int lag, int variable) {
        return lag * dimension + variable;
    }

    int varying(int delay, int variable) {
        return constant(lags.lengths().size() + delay, variable);
    }

    int insideIntegral(int integral, int variable) {
        return varying(varying.size() + integral, variable);
    }

    int integral(int integral) {
        return insideIntegral(integrals, 0) + integral;
    }

    int rate(int index) {
        return integral(integrals) + index;
    }

    List<Layout.Tap> all() {
        List<Layout.Tap> taps = new ArrayList<>();
        addForEachVariable(taps, lags.lengths().size(), Layout.Reach.CONSTANT);
        addForEachVariable(taps, varying.size(), Layout.Reach.VARYING);
        addForEachVariable(taps, integrals, Layout.Reach.INSIDE_INTEGRAL);
        for (int k = 0; k < integrals; k++) {
            taps.add(new Layout.Tap(0, k, Layout.Reach.INTEGRAL, false));
        }
        taps.addAll(rates);
        return List.copyOf(taps);
    }

    private void addForEachVariable(List<Layout.Tap> taps, int count, Layout.Reach reach) {
        for (int k = 0; k < count * dimension; k++) {
            taps.add(new Layout.Tap(k % dimension, k / dimension, reach, false));
        }
    }
}

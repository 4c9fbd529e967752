package org.mora.solver.internal.system.lambda;

import java.util.ArrayList;
import java.util.List;
import org.mora.solver.Formula;

/**
 * Every delay that lambdas might read at: the declared ones, and for each delayed reaction its own delay, alone and
 * added to each declared one.
 */
record LambdaLags(List<Formula> lengths, int declared) {
    static LambdaLags of(List<Formula> declared, List<Formula> ofReactions) {
        List<Formula> lengths = new ArrayList<>(declared);
        for (Formula outer : ofReactions) {
            lengths.add(outer);
            declared.forEach(inner -> lengths.add(state -> outer.at(state) + inner.at(state)));
        }
        return new LambdaLags(List.copyOf(lengths), declared.size());
    }

    /** The index of the delay of the k-th delayed reaction. */
    int ofReaction(int k) {
        return declared + k * (declared + 1);
    }

    int combined(int shift, int declaredDelay) {
        return shift + 1 + declaredDelay;
    }
}

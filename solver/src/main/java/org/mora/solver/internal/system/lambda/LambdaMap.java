package org.mora.solver.internal.system.lambda;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mora.solver.Formula;
import org.mora.solver.Variable;
import org.mora.solver.internal.system.Assembly;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/** The "next" formulas and the random variables of a lambda model in discrete time. */
public final class LambdaMap {
    final Map<Integer, Formula> next = new TreeMap<>();
    private final BitSet populations = new BitSet();
    private final List<Layout.RandomVariable> randoms = new ArrayList<>();
    private final List<LambdaState.Draw> draws = new ArrayList<>();

    boolean isEmpty() {
        return next.isEmpty() && draws.isEmpty() && populations.isEmpty();
    }

    public void population(Variable variable) {
        populations.set(LambdaDraft.index(variable));
    }

    Formula random(Layout.RandomVariable random, Formula mean, Formula deviation) {
        LambdaState.Draw draw = new LambdaState.Draw(draws.size(), mean, deviation);
        randoms.add(random);
        draws.add(draw);
        return draw;
    }

    List<Layout.RandomVariable> randoms() {
        return List.copyOf(randoms);
    }

    /** Lambdas may read any random variable, so each is a noise term of every formula. */
    void addTo(Assembly<Formula> assembly, boolean[] arePopulations) {
        populations.stream().forEach(variable -> arePopulations[variable] = true);
        next.forEach((variable, formula) -> {
            assembly.addDrift(variable, formula);
            for (LambdaState.Draw draw : draws) {
                assembly.addNoise(variable, randoms.get(draw.index()).name(), state -> draw.effectOn(formula, state));
            }
        });
    }

    void addFormulas(Map<Quantity, List<List<Formula>>> formulas) {
        formulas.put(Quantity.RANDOM_NEXT, List.of(List.copyOf(next.values())));
        formulas.put(
                Quantity.RANDOM_MOMENTS,
                List.of(draws.stream()
                        .flatMap(draw -> Stream.of(draw.mean(), draw.deviation()))
                        .toList()));
    }
}

package org.mora.solver.internal.system.lambda;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mora.solver.Delay;
import org.mora.solver.Formula;
import org.mora.solver.Integrand;
import org.mora.solver.Variable;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/** The declarations of a lambda model that go beyond constant delays: varying ones, past rates, integrals, switches. */
public final class LambdaMemory {
    private final List<Formula> varying = new ArrayList<>();
    private final List<Layout.Tap> rates = new ArrayList<>();
    private final List<List<Formula>> limits = new ArrayList<>();
    private final List<List<Formula>> integrands = new ArrayList<>();
    private final List<Layout.Switch> switches = new ArrayList<>();

    public Delay varyingDelay(Formula length) {
        varying.add(length);
        return new LambdaState.Lag(varying.size() - 1, true);
    }

    public Formula pastRate(Variable variable, Delay delay) {
        LambdaState.Lag lag = (LambdaState.Lag) delay;
        rates.add(new Layout.Tap(
                LambdaDraft.index(variable),
                lag.index(),
                lag.varying() ? Layout.Reach.VARYING : Layout.Reach.CONSTANT,
                true));
        return new LambdaState.PastRate(rates.size() - 1);
    }

    public Formula integral(Formula youngest, Formula oldest, Integrand integrand) {
        int index = limits.size();
        limits.add(List.of(youngest, oldest));
        integrands.add(List.of(state -> ((LambdaState) state).integrand(index, integrand)));
        return new LambdaState.Integral(index);
    }

    public Formula positive(Formula number) {
        switches.add(new Layout.Switch("switch " + (switches.size() + 1), Layout.Shape.JUMP));
        return new LambdaState.Positive(switches.size() - 1, number);
    }

    LambdaTaps taps(int dimension, LambdaLags lags) {
        return new LambdaTaps(dimension, lags, List.copyOf(varying), limits.size(), List.copyOf(rates));
    }

    List<Layout.Argument> arguments() {
        return IntStream.rangeClosed(1, varying.size())
                .mapToObj(k -> new Layout.Argument("t - varying delay " + k, true))
                .toList();
    }

    List<Layout.Switch> switches() {
        return List.copyOf(switches);
    }

    void addFormulas(Map<Quantity, List<List<Formula>>> formulas, List<Layout.Tap> taps) {
        formulas.put(
                Quantity.ARGUMENTS,
                List.of(varying.stream()
                        .<Formula>map(length -> state -> state.time() - length.at(state))
                        .toList()));
        formulas.put(Quantity.INTEGRAL_LIMITS, List.copyOf(limits));
        formulas.put(Quantity.INTEGRAND, List.copyOf(integrands));
        formulas.put(
                Quantity.INTEGRAND_TIMES,
                IntStream.range(0, limits.size())
                        .mapToObj(k ->
                                taps.stream().map(tap -> timeInside(k, tap)).toList())
                        .toList());
    }

    private static Formula timeInside(int integral, Layout.Tap tap) {
        boolean inside = tap.reach() == Layout.Reach.INSIDE_INTEGRAL && tap.lag() == integral;
        return state -> inside ? ((LambdaState) state).integrand(integral, (now, then, age) -> then.time()) : 0;
    }
}

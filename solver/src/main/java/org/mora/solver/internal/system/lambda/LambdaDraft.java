package org.mora.solver.internal.system.lambda;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Delay;
import org.mora.solver.Formula;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Reaction;
import org.mora.solver.Variable;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.system.Assembly;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Quantity;

/** The declarations that a {@link org.mora.solver.ModelBuilder} has collected. */
public final class LambdaDraft {
    private final String name;
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final Map<String, Double> starts = new LinkedHashMap<>();
    private final List<Formula> delays = new ArrayList<>();
    private final List<Formula> histories = new ArrayList<>();
    private final Map<Integer, Formula> derivatives = new TreeMap<>();
    private final List<NoiseDraft> noises = new ArrayList<>();
    private final List<ReactionDraft> reactions = new ArrayList<>();
    private final Map<String, List<Formula>> equilibria = new LinkedHashMap<>();

    private final Map<Integer, Formula> historyRates = new HashMap<>();
    private final LambdaMemory memory = new LambdaMemory();
    private final LambdaEvents events = new LambdaEvents();
    private final LambdaMap map = new LambdaMap();

    private record NoiseDraft(int variable, String source, Formula amplitude) {}

    public LambdaDraft(String name) {
        this.name = name;
    }

    public Formula parameter(String parameter, double value) {
        parameters.put(unused(parameter), Require.finite("the parameter " + parameter, value));
        return new LambdaState.Parameter(parameters.size() - 1);
    }

    public Variable variable(String variable, double start) {
        starts.put(unused(variable), Require.finite("the starting value of " + variable, start));
        Variable component = new LambdaState.Component(starts.size() - 1);
        historyRates.put(histories.size(), state -> 0);
        histories.add(component);
        return component;
    }

    public Delay delay(Formula length) {
        delays.add(length);
        return new LambdaState.Lag(delays.size() - 1, false);
    }

    public LambdaMemory memory() {
        return memory;
    }

    public LambdaMap map() {
        return map;
    }

    public LambdaEvents events() {
        return events;
    }

    public void history(Variable variable, Formula value, @Nullable Formula rate) {
        histories.set(index(variable), value);
        historyRates.compute(index(variable), (index, old) -> rate);
    }

    public void equation(Variable variable, Formula derivative) {
        define(derivatives, variable, derivative);
    }

    public void next(Variable variable, Formula value) {
        define(map.next, variable, value);
    }

    private void define(Map<Integer, Formula> equations, Variable variable, Formula formula) {
        if (equations.putIfAbsent(index(variable), formula) != null) {
            throw new InvalidInputException(List.copyOf(starts.keySet()).get(index(variable)) + " has two equations");
        }
    }

    public Formula random(String random, Layout.Distribution distribution, Formula mean, Formula deviation) {
        return map.random(new Layout.RandomVariable(unused(random), distribution), mean, deviation);
    }

    public void noise(Variable variable, String source, Formula amplitude) {
        noises.add(new NoiseDraft(index(variable), source, amplitude));
    }

    public Reaction reaction(Formula rate) {
        ReactionDraft reaction = new ReactionDraft(rate);
        reactions.add(reaction);
        return reaction;
    }

    public void equilibrium(String equilibrium, List<Formula> guess) {
        equilibria.put(equilibrium, guess);
    }

    public Model build() {
        List<String> variables = List.copyOf(starts.keySet());
        int n = Require.atLeast("the number of variables", variables.size(), 1);
        LambdaLags lags = LambdaLags.of(
                delays,
                reactions.stream()
                        .map(reaction -> reaction.delay)
                        .filter(Objects::nonNull)
                        .toList());
        Assembly<Formula> assembly = new Assembly<>(new LambdaAlgebra(), n);
        derivatives.forEach(assembly::addDrift);
        noises.forEach(noise -> assembly.addNoise(noise.variable(), noise.source(), noise.amplitude()));
        boolean[] populations = addReactions(assembly, lags, n);
        map.addTo(assembly, populations);
        for (int i = 0; i < n && map.isEmpty(); i++) {
            if (populations[i] == derivatives.containsKey(i)) {
                throw new InvalidInputException(variables.get(i) + " needs either an equation or reactions, but has "
                        + (populations[i] ? "both" : "neither"));
            }
        }
        equilibria.forEach((equilibrium, guess) -> {
            if (guess.size() != n) {
                throw new InvalidInputException(
                        "the equilibrium " + equilibrium + " needs " + n + " guesses, one for each variable");
            }
        });
        Assembly.Result<Formula> system = assembly.finish();
        int lagCount = lags.lengths().size();
        LambdaTaps taps = memory.taps(n, lags);
        if (!map.isEmpty()) {
            requireMap(variables, taps);
        }
        Layout layout = new Layout(
                name,
                variables,
                List.copyOf(parameters.keySet()),
                IntStream.rangeClosed(1, lagCount).mapToObj(k -> "number " + k).toList(),
                memory.arguments(),
                taps.all(),
                memory.switches(),
                events.described(),
                List.copyOf(equilibria.keySet()),
                system.noise(),
                map.randoms(),
                populations,
                map.isEmpty() ? Set.of(Layout.Trait.OPAQUE) : Set.of(Layout.Trait.OPAQUE, Layout.Trait.DISCRETE));
        double[] defaults = Stream.concat(parameters.values().stream(), starts.values().stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        return BoundModel.withDefaults(new LambdaEquations(layout, defaults, taps, formulas(system, taps, variables)));
    }

    private void requireMap(List<String> variables, LambdaTaps taps) {
        if (!derivatives.isEmpty() || !reactions.isEmpty() || !noises.isEmpty()) {
            throw new InvalidInputException(
                    "next, random and population make time discrete, so they cannot be mixed with derivatives, reactions or white noise");
        }
        if (taps.all().stream().anyMatch(tap -> tap.derivative() || tap.reach() != Layout.Reach.CONSTANT)) {
            throw new InvalidInputException(
                    "a map can only look back a fixed, whole number of generations: it has no varying delays, past rates or integrals");
        }
        for (int i = 0; i < variables.size(); i++) {
            if (!map.next.containsKey(i)) {
                throw new InvalidInputException(variables.get(i) + " needs a next value, since the model is a map");
            }
        }
    }

    private Map<Quantity, List<List<Formula>>> formulas(
            Assembly.Result<Formula> system, LambdaTaps taps, List<String> variables) {
        for (Layout.Tap tap : taps.rates()) {
            if (!historyRates.containsKey(tap.variable())) {
                throw new InvalidInputException("the history of " + variables.get(tap.variable())
                        + " needs its rate too, since a past rate reads it");
            }
        }
        Map<Quantity, List<List<Formula>>> formulas = new EnumMap<>(Quantity.class);
        formulas.put(Quantity.HISTORY, List.of(List.copyOf(histories)));
        formulas.put(
                Quantity.HISTORY_RATE,
                List.of(IntStream.range(0, variables.size())
                        .mapToObj(i -> historyRates.getOrDefault(i, state -> 0))
                        .toList()));
        formulas.put(
                Quantity.GUESSES,
                List.of(equilibria.values().stream().flatMap(List::stream).toList()));
        formulas.put(Quantity.DRIFT, List.of(system.drift()));
        formulas.put(Quantity.NOISE, List.of(system.amplitudes()));
        formulas.put(Quantity.LIMITED, List.of(system.limited()));
        memory.addFormulas(formulas, taps.all());
        map.addFormulas(formulas);
        events.addFormulas(formulas, variables.size());
        return formulas;
    }

    private boolean[] addReactions(Assembly<Formula> assembly, LambdaLags lags, int n) {
        boolean[] populations = new boolean[n];
        int delayed = 0;
        for (int k = 0; k < reactions.size(); k++) {
            ReactionDraft reaction = reactions.get(k);
            int lag = reaction.delay == null ? Noise.AT_ONCE : lags.ofReaction(delayed++);
            int[] taken = counts(reaction.reactants, n);
            int[] given = counts(reaction.products, n);
            for (int i = 0; i < n; i++) {
                populations[i] |= taken[i] + given[i] > 0;
            }
            assembly.addReaction(new Assembly.ReactionTerms<>(
                    taken, given, reaction.rate, lag, reaction.chance, "reaction " + (k + 1)));
        }
        return populations;
    }

    private String unused(String candidate) {
        if (parameters.containsKey(candidate)
                || starts.containsKey(candidate)
                || map.randoms().stream().anyMatch(random -> random.name().equals(candidate))) {
            throw new InvalidInputException("the name " + candidate + " is declared twice");
        }
        return candidate;
    }

    private static int[] counts(List<Variable> side, int n) {
        int[] counts = new int[n];
        side.forEach(variable -> counts[index(variable)]++);
        return counts;
    }

    static int index(Variable variable) {
        return ((LambdaState.Component) variable).index();
    }

    private static final class ReactionDraft implements Reaction {
        private final Formula rate;
        private final List<Variable> reactants = new ArrayList<>();
        private final List<Variable> products = new ArrayList<>();
        private @Nullable Formula delay;
        private @Nullable Formula chance;

        ReactionDraft(Formula rate) {
            this.rate = rate;
        }

        @Override
        public Reaction takes(Variable... more) {
            reactants.addAll(List.of(more));
            return this;
        }

        @Override
        public Reaction gives(Variable... more) {
            products.addAll(List.of(more));
            return this;
        }

        @Override
        public Reaction after(Formula length) {
            delay = length;
            return this;
        }

        @Override
        public Reaction chance(Formula probability) {
            chance = probability;
            return this;
        }
    }
}

package org.mora.models.internal.meaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.mora.models.internal.format.mora.Expression;
import org.mora.models.internal.format.mora.Parser;
import org.mora.models.internal.format.mora.Statement;
import org.mora.models.internal.format.mora.Statement.Definition;
import org.mora.models.internal.format.mora.Statement.Name;
import org.mora.models.internal.format.mora.Statement.Role;
import org.mora.models.internal.graph.Derivatives;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Walk;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Spelling;
import org.mora.solver.internal.system.Assembly;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;

/** How a model's variables change: its equations and reactions, or its map, as a drift and noise. */
final class Dynamics {
    private static final int MOST_NOISE_TERMS = 1_000_000;

    final boolean[] populations;
    final List<Layout.RandomVariable> randoms = new ArrayList<>();
    /** The mean and the standard deviation of each random variable. */
    final List<Node> moments = new ArrayList<>();
    /** The map, with its random variables as inputs. */
    final List<Node> next = new ArrayList<>();

    final Assembly.Result<Node> system;
    private final Declarations declared;
    private final Scope scope;
    private final Wiring wiring;
    private final Assembly<Node> assembly;
    private int noiseTerms;

    Dynamics(Declarations declared, Scope scope, Wiring wiring) {
        this.declared = declared;
        this.scope = scope;
        this.wiring = wiring;
        populations = new boolean[declared.variables.size()];
        assembly = new Assembly<>(new RateAlgebra(scope, wiring, populations), populations.length);
        requireOneKindOfTime();
        requireOneLawEach();
        declared.populations.forEach(name -> populations[declared.variable(name)] = true);
        if (isDiscrete()) {
            addMap();
        } else {
            addEquations();
            addReactions();
        }
        system = assembly.finish();
    }

    boolean isDiscrete() {
        return !declared.all(Role.NEXT).isEmpty();
    }

    /** A formula with white noise at zero and each random variable at its mean. */
    Node withoutNoise(Expression written) {
        Node formula = scope.translator.translate(written);
        return atMean(
                isDiscrete() ? requireGenerations(formula, written) : scope.withoutPresentRates(formula, written));
    }

    private Node atMean(Node formula) {
        return isDiscrete()
                ? scope.rewriter.substitute(formula, Op.RANDOM, Node.RANDOM, k -> moments.get(2 * k))
                : scope.rewriter.substitute(formula, Op.NOISE, Node.NOISE, k -> scope.graph.constant(0));
    }

    private void requireOneKindOfTime() {
        if (!isDiscrete()) {
            if (!declared.populations.isEmpty() && !declared.reactions.isEmpty()) {
                throw declared.populations
                        .get(0)
                        .error(
                                "'population' is for models without reactions. Here the populations are the variables in the reactions");
            }
            if (!declared.draws.isEmpty()) {
                throw declared.draws
                        .get(0)
                        .name()
                        .error("'random' is for maps, written with 'next'. In continuous time, use 'noise'");
            }
            return;
        }
        if (!declared.all(Role.DERIVATIVE).isEmpty() || !declared.reactions.isEmpty()) {
            Definition first = declared.all(Role.NEXT).values().iterator().next();
            throw first.name().error("'next' makes time discrete, so it cannot be mixed with derivatives or reactions");
        }
        if (!declared.noises.isEmpty()) {
            throw declared.noises.get(0).error("'noise' is for continuous time. In a map, use 'random'");
        }
    }

    private void requireOneLawEach() {
        for (Statement.Reaction reaction : declared.reactions) {
            for (List<Statement.Group> side : List.of(reaction.reactants(), reaction.products())) {
                for (Statement.Group group : side) {
                    populations[declared.variable(group.name())] = true;
                }
            }
        }
        for (int i = 0; i < populations.length; i++) {
            String name = declared.variables.get(i);
            Definition equation =
                    declared.all(isDiscrete() ? Role.NEXT : Role.DERIVATIVE).get(name);
            if (equation != null && populations[i]) {
                throw equation.name()
                        .error("'" + name + "' has both an equation and reactions. Describe it by one or the other");
            }
            if (equation == null && !populations[i]) {
                throw declared.get(Role.STATE, name)
                        .name()
                        .error("'" + name
                                + "' has neither an equation nor reactions. If it is constant, make it a 'param' or write "
                                + (isDiscrete() ? "next " + name + " = " + name : name + "' = 0"));
            }
        }
    }

    private void addEquations() {
        for (int i = 0; i < populations.length; i++) {
            Node equation = scope.equation(i);
            if (equation == null) {
                continue;
            }
            requireLinearNoise(equation, declared.get(Role.DERIVATIVE, declared.variables.get(i)));
            assembly.addDrift(i, atMean(equation));
            if (equation.reads(Node.NOISE)) {
                Derivatives.Gradient amplitudes =
                        gradients(List.of(equation), Op.NOISE, Node.NOISE).get(0);
                for (int k = 0; k < amplitudes.columns().length; k++) {
                    Name source = declared.noises.get(amplitudes.columns()[k]);
                    addNoise(i, source.text(), amplitudes.slopes()[k]);
                }
            }
        }
    }

    private void addNoise(int variable, String source, Node amplitude) {
        if (++noiseTerms > MOST_NOISE_TERMS) {
            throw new InvalidInputException(
                    "the model is too large: its equations have more than " + MOST_NOISE_TERMS + " terms of noise");
        }
        assembly.addNoise(variable, source, amplitude);
    }

    private List<Derivatives.Gradient> gradients(List<Node> formulas, Op input, int kind) {
        return new Derivatives(scope.graph).of(formulas, kind, node -> node.op() == input ? node.index() : -1);
    }

    private static void requireLinearNoise(Node equation, Definition written) {
        for (Node node : Walk.upwards(List.of(equation), node -> node.reads(Node.NOISE))) {
            boolean linear = !node.reads(Node.NOISE)
                    || switch (node.op()) {
                        case NOISE, ADD, SUBTRACT, NEGATE -> true;
                        case MULTIPLY ->
                            !node.argument(0).reads(Node.NOISE)
                                    || !node.argument(1).reads(Node.NOISE);
                        case DIVIDE -> !node.argument(1).reads(Node.NOISE);
                        case SELECT -> !node.argument(0).reads(Node.NOISE);
                        default -> false;
                    };
            if (!linear) {
                throw written.value()
                        .error(
                                "white noise must enter linearly, as in x' = f + g*W: it cannot be squared, divided by or"
                                        + " put inside a function. For that, use coloured noise, such as z' = -z + W");
            }
        }
    }

    private void addReactions() {
        for (Statement.Reaction reaction : declared.reactions) {
            int lag = Noise.AT_ONCE;
            if (reaction.delay() != null) {
                Node delay = scope.fixed(reaction.delay(), "a reaction's delay");
                lag = delay.is(0) ? Noise.AT_ONCE : wiring.lag(delay);
            }
            assembly.addReaction(new Assembly.ReactionTerms<>(
                    counts(reaction.reactants()),
                    counts(reaction.products()),
                    scope.deterministic(reaction.rate(), "a rate"),
                    lag,
                    reaction.chance() == null ? null : scope.deterministic(reaction.chance(), "a chance"),
                    "the reaction '" + reaction.text() + "' (line " + reaction.line() + ")"));
        }
    }

    private int[] counts(List<Statement.Group> side) {
        int[] counts = new int[populations.length];
        for (Statement.Group group : side) {
            int variable = declared.variable(group.name());
            counts[variable] += group.count();
            if (counts[variable] > Parser.LARGEST_GROUP) {
                throw group.name().error("a reaction moves at most " + Parser.LARGEST_GROUP + " individuals at a time");
            }
        }
        return counts;
    }

    private void addMap() {
        declared.draws.forEach(this::addRandom);
        for (String variable : declared.variables) {
            Expression written = declared.get(Role.NEXT, variable).value();
            next.add(requireGenerations(scope.translator.translate(written), written));
        }
        List<Derivatives.Gradient> gradients = gradients(next, Op.RANDOM, Node.RANDOM);
        for (int i = 0; i < next.size(); i++) {
            assembly.addDrift(i, atMean(next.get(i)));
            Derivatives.Gradient gradient = gradients.get(i);
            for (int random : randomsIn(next.get(i))) {
                int k = Arrays.binarySearch(gradient.columns(), random);
                Node slope = k < 0 ? scope.graph.constant(0) : atMean(gradient.slopes()[k]);
                addNoise(i, randoms.get(random).name(), scope.graph.multiply(slope, moments.get(2 * random + 1)));
            }
        }
    }

    /** Includes those that only decide a switch: they have no slope, yet the map is random. */
    private static Set<Integer> randomsIn(Node formula) {
        Set<Integer> found = new TreeSet<>();
        for (Node node : Walk.evaluated(List.of(formula))) {
            if (node.op() == Op.RANDOM) {
                found.add(node.index());
            }
        }
        return found;
    }

    private void addRandom(Statement.Draw draw) {
        Expression call = draw.distribution();
        List<String> known = List.of("normal", "lognormal", "gamma");
        if (!known.contains(call.text())) {
            throw call.error("expected a distribution. " + Spelling.hint(call.text(), known));
        }
        if (call.kind() != Expression.Kind.CALL || call.parts().size() != 2) {
            throw call.error(
                    "'" + call.text() + "' takes a mean and a standard deviation, as in " + call.text() + "(2, 0.5)");
        }
        Name name = draw.name();
        randoms.add(new Layout.RandomVariable(
                name.text(), Layout.Distribution.valueOf(call.text().toUpperCase(Locale.ROOT))));
        moments.add(scope.fixed(call.part(0), "a mean"));
        moments.add(scope.fixed(call.part(1), "a standard deviation"));
    }

    private static Node requireGenerations(Node formula, Expression written) {
        for (Node node : Walk.evaluated(List.of(formula))) {
            if (node.op() == Op.INTEGRAL || node.isRate()) {
                throw written.error("a map has no derivatives or integrals. Write differences and sums");
            }
            if (node.isLookBack()) {
                Node delay = node.argument(0);
                if (node.op() == Op.AT || !delay.isFixed() || delay.value() != Math.rint(delay.value())) {
                    throw written.error(
                            "a map can only look back a fixed, whole number of generations, as in x(t - 2)");
                }
            }
        }
        return formula;
    }
}

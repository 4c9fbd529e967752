package org.mora.models.internal.meaning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.format.mora.Expression;
import org.mora.models.internal.format.mora.Statement;
import org.mora.models.internal.format.mora.Statement.Assignment;
import org.mora.models.internal.format.mora.Statement.Definition;
import org.mora.models.internal.format.mora.Statement.Name;
import org.mora.models.internal.format.mora.Statement.Role;
import org.mora.models.internal.graph.Graph;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Rewriter;
import org.mora.models.internal.graph.Walk;

/** The formulas of a model's names, and the checks on what each kind of statement may read. */
final class Scope {
    private static final int STOCHASTIC = Node.NOISE | Node.RANDOM;

    final Graph graph = new Graph();
    final Rewriter rewriter = new Rewriter(graph);
    final Translator translator;
    final List<String> parameters;
    private final Declarations declared;
    private final Map<Integer, Node> equations = new HashMap<>();

    Scope(Declarations declared) {
        this.declared = declared;
        translator = new Translator(graph, rewriter, declared.names.keySet());
        parameters = List.copyOf(declared.all(Role.PARAMETER).keySet());
        for (int i = 0; i < declared.variables.size(); i++) {
            translator.define(declared.variables.get(i), graph.input(Op.VARIABLE, i), 0);
        }
        for (int i = 0; i < declared.noises.size(); i++) {
            translator.define(declared.noises.get(i).text(), graph.input(Op.NOISE, i), 0);
        }
        for (int i = 0; i < declared.draws.size(); i++) {
            translator.define(declared.draws.get(i).name().text(), graph.input(Op.RANDOM, i), 0);
        }
        defineInOrder();
        translateEquations();
    }

    /** The right side of a variable's equation, noise included. */
    @Nullable
    Node equation(int variable) {
        return equations.get(variable);
    }

    /** A formula that the parameters alone decide. */
    Node fixed(Expression expression, String what) {
        return without(Node.ANYTHING, translator.translate(expression), expression, what);
    }

    /** A formula of the time and the present state. */
    Node present(Expression expression, String what) {
        return without(STOCHASTIC | Node.PAST, translator.translate(expression), expression, what);
    }

    /** Likewise, for a formula in which a present derivative stands for its equation. */
    Node present(Node formula, Expression expression, String what) {
        return without(STOCHASTIC | Node.PAST, withoutPresentRates(formula, expression), expression, what);
    }

    /** A formula that may read anything but noise. */
    Node deterministic(Expression expression, String what) {
        return deterministic(translator.translate(expression), expression, what);
    }

    Node deterministic(Node formula, Expression expression, String what) {
        return without(STOCHASTIC, withoutPresentRates(formula, expression), expression, what);
    }

    List<Node> starts() {
        Map<Integer, Node> formulas = new LinkedHashMap<>();
        Map<Integer, Name> names = new HashMap<>();
        for (Definition state : declared.all(Role.STATE).values()) {
            int variable = formulas.size();
            names.put(variable, nameOf(state));
            formulas.put(
                    variable,
                    graph.setting(
                            parameters.size() + variable, settable(state, STOCHASTIC | Node.PAST, "a starting value")));
        }
        return resolved(formulas, names);
    }

    /** A variable that the guess leaves out keeps its start. */
    List<Node> guess(Statement.Guess guess) {
        Map<Integer, Node> formulas = new LinkedHashMap<>();
        Map<Integer, Name> names = targets(guess.values());
        for (Assignment value : guess.values()) {
            formulas.put(declared.variable(value.name()), present(value.value(), "an equilibrium"));
        }
        return resolved(formulas, names);
    }

    /** The variables that a list assigns to, none of them twice. */
    Map<Integer, Name> targets(List<Assignment> assignments) {
        Map<Integer, Name> names = new HashMap<>();
        for (Assignment assignment : assignments) {
            Name earlier = names.put(declared.variable(assignment.name()), assignment.name());
            if (earlier != null) {
                throw Declarations.twice(assignment.name(), "is given a value", earlier);
            }
        }
        return names;
    }

    List<Node> variables() {
        List<Node> variables = new ArrayList<>();
        for (int i = 0; i < declared.variables.size(); i++) {
            variables.add(graph.input(Op.VARIABLE, i));
        }
        return variables;
    }

    /** A state in which the formulas of some variables stand for them in each other's. */
    private List<Node> resolved(Map<Integer, Node> formulas, Map<Integer, Name> names) {
        List<Node> state = variables();
        for (int variable : Ordering.of(
                formulas.keySet(),
                i -> inputs(Objects.requireNonNull(formulas.get(i)), Node.STATE, formulas.keySet()),
                i -> Objects.requireNonNull(names.get(i)))) {
            Node formula = Objects.requireNonNull(formulas.get(variable));
            state.set(variable, rewriter.substitute(formula, Op.VARIABLE, Node.STATE, state::get));
        }
        return state;
    }

    /** Which of these variables a formula reads at the present, either as values or as derivatives. */
    private static List<Integer> inputs(Node formula, int kind, Set<Integer> among) {
        List<Integer> found = new ArrayList<>();
        for (Node node : Walk.upwards(List.of(formula), node -> node.reads(kind))) {
            if ((kind == Node.STATE ? node.op() == Op.VARIABLE : isPresentRate(node)) && among.contains(node.index())) {
                found.add(node.index());
            }
        }
        return found;
    }

    private static boolean isPresentRate(Node node) {
        return node.op() == Op.DELAYED && node.argument(0).is(0);
    }

    private void defineInOrder() {
        Map<String, Definition> definitions = new LinkedHashMap<>(declared.all(Role.PARAMETER));
        definitions.putAll(declared.all(Role.LET));
        Function<String, Definition> byName = name -> Objects.requireNonNull(definitions.get(name));
        Map<String, Integer> settings = new HashMap<>();
        for (String parameter : parameters) {
            settings.put(parameter, settings.size());
        }
        for (String name : Ordering.of(
                definitions.keySet(),
                name -> uses(byName.apply(name), definitions.keySet()),
                name -> nameOf(byName.apply(name)))) {
            Definition definition = byName.apply(name);
            Integer setting = settings.get(name);
            Node formula = setting == null
                    ? translator.translate(definition.value(), formals(definition))
                    : graph.setting(setting, settable(definition, Node.ANYTHING, "a parameter"));
            translator.define(name, formula, definition.formals().size());
        }
    }

    private Map<String, Node> formals(Definition function) {
        Map<String, Node> formals = new HashMap<>();
        for (Name formal : function.formals()) {
            if (formals.put(formal.text(), graph.input(Op.FORMAL, formals.size())) != null) {
                throw formal.error("two arguments are named '" + formal.text() + "'. Rename one");
            }
        }
        return formals;
    }

    private Set<String> uses(Definition definition, Set<String> among) {
        Set<String> used = new LinkedHashSet<>();
        Assignment replacement = declared.replacements.get(definition.name().text());
        if (replacement != null) {
            replacement.value().collectNames(used);
        }
        if (replacement == null || used.remove(definition.name().text())) {
            definition.value().collectNames(used);
        }
        for (Name formal : definition.formals()) {
            used.remove(formal.text());
        }
        used.removeIf(name -> !among.contains(name));
        return used;
    }

    private Name nameOf(Definition definition) {
        Assignment replacement = declared.replacements.get(definition.name().text());
        return replacement == null ? definition.name() : replacement.name();
    }

    /** The formula of a parameter or a start. In one that replaces the file's, its own name means the file's value. */
    private Node settable(Definition definition, int forbidden, String what) {
        String name = definition.name().text();
        Assignment replacement = declared.replacements.get(name);
        if (replacement == null) {
            return without(forbidden, translator.translate(definition.value()), definition.value(), what);
        }
        Set<String> used = new HashSet<>();
        replacement.value().collectNames(used);
        Map<String, Node> own = used.contains(name) ? Map.of(name, translator.translate(definition.value())) : Map.of();
        return without(forbidden, translator.translate(replacement.value(), own), replacement.value(), what);
    }

    private void translateEquations() {
        Map<Integer, Node> written = new LinkedHashMap<>();
        for (Definition equation : declared.all(Role.DERIVATIVE).values()) {
            written.put(declared.variable(equation.name()), translator.translate(equation.value()));
        }
        IntFunction<Definition> definition = i -> declared.get(Role.DERIVATIVE, declared.variables.get(i));
        for (int variable : Ordering.of(
                written.keySet(),
                i -> inputs(Objects.requireNonNull(written.get(i)), Node.PRESENT_RATE, written.keySet()),
                i -> new Name(
                        declared.variables.get(i) + "'",
                        definition.apply(i).name().place()))) {
            Node formula = Objects.requireNonNull(written.get(variable));
            equations.put(
                    variable,
                    withoutPresentRates(formula, definition.apply(variable).value()));
        }
    }

    Node withoutPresentRates(Node formula, Expression expression) {
        return rewriter.rewrite(formula, Node.PRESENT_RATE, (node, arguments) -> {
            if (!isPresentRate(node)) {
                return null;
            }
            Node equation = equations.get(node.index());
            if (equation == null) {
                throw expression.error(declared.variables.get(node.index())
                        + "' stands for that variable's equation, but it has none");
            }
            return equation;
        });
    }

    private Node without(int forbidden, Node formula, Expression expression, String what) {
        if (!formula.reads(forbidden)) {
            return formula;
        }
        String read = "the time t";
        for (Node node : Walk.upwards(List.of(formula), node -> node.reads(forbidden))) {
            if (node.reads(forbidden)) {
                read = switch (node.op()) {
                    case VARIABLE -> "the variable " + declared.variables.get(node.index());
                    case DELAYED, AT -> "the past of " + declared.variables.get(node.index());
                    case INTEGRAL -> "an integral";
                    case NOISE ->
                        "the noise " + declared.noises.get(node.index()).text();
                    case RANDOM ->
                        "the random variable "
                                + declared.draws.get(node.index()).name().text();
                    default -> read;
                };
            }
        }
        throw expression.error(what + " cannot depend on " + read + ". It may use "
                + (forbidden == Node.ANYTHING
                        ? "numbers and parameters; what changes in time belongs in a 'let' or an equation"
                        : (forbidden & Node.PAST) == 0
                                ? "t, parameters, variables and their past"
                                : "t, parameters and variables"));
    }
}

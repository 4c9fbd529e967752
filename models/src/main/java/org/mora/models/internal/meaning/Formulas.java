package org.mora.models.internal.meaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.mora.models.internal.format.mora.Expression;
import org.mora.models.internal.format.mora.Statement;
import org.mora.models.internal.format.mora.Statement.Definition;
import org.mora.models.internal.format.mora.Statement.Role;
import org.mora.models.internal.graph.Derivatives;
import org.mora.models.internal.graph.Graph;
import org.mora.models.internal.graph.Node;
import org.mora.models.internal.graph.Op;
import org.mora.models.internal.graph.Rewriter;
import org.mora.models.internal.graph.Walk;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/** A checked model: its layout, and the formulas of each of its quantities. Not thread-safe. */
public final class Formulas {
    private static final int MOST_CELLS = 10_000_000;

    private final Declarations declared;
    private final Scope scope;
    private final Wiring wiring;
    private final Map<Quantity, List<Node>> plain = new EnumMap<>(Quantity.class);
    private final List<List<Node>> effects = new ArrayList<>();
    private final List<Layout.Event> events = new ArrayList<>();
    private final Layout layout;

    /** Formulas, and where in a kernel's output each goes. */
    public record Outputs(List<Node> formulas, int[] positions) {
        static Outputs inOrder(List<Node> formulas) {
            int[] positions = new int[formulas.size()];
            Arrays.setAll(positions, i -> i);
            return new Outputs(formulas, positions);
        }
    }

    public Formulas(String name, Declarations declared) {
        this(name, declared, false);
    }

    private Formulas(String name, Declarations declared, boolean observed) {
        if (declared.variables.isEmpty() && declared.reactions.isEmpty()) {
            throw new InvalidInputException(name + " declares no variable. The smallest model has two lines, such as"
                    + " \"state x = 1\" and \"x' = -x(t - 1)\"");
        }
        long lists = (long) declared.reactions.size() + declared.events.size() + declared.guesses.size();
        if (lists * declared.variables.size() > MOST_CELLS) {
            throw new InvalidInputException(
                    "the model is too large: its variables times its reactions, events and equilibria are more than "
                            + MOST_CELLS);
        }
        this.declared = declared;
        scope = new Scope(declared);
        wiring = new Wiring(scope.rewriter);
        addBeginning();
        Dynamics dynamics = new Dynamics(declared, scope, wiring);
        plain.put(Quantity.DRIFT, dynamics.system.drift());
        plain.put(Quantity.NOISE, dynamics.system.amplitudes());
        plain.put(Quantity.LIMITED, dynamics.system.limited());
        plain.put(Quantity.RANDOM_MOMENTS, dynamics.moments);
        plain.put(Quantity.RANDOM_NEXT, dynamics.next);
        List<Node> triggers = new ArrayList<>();
        for (Statement.Event event : declared.events) {
            triggers.add(trigger(event));
            effects.add(effect(event));
        }
        plain.put(Quantity.TRIGGERS, triggers);
        List<Node> outputs = new ArrayList<>();
        for (Definition output : declared.all(Role.OUTPUT).values()) {
            outputs.add(dynamics.withoutNoise(output.value()));
        }
        plain.put(Quantity.OUTPUTS, outputs);
        layout = layOut(name, dynamics, observed);
        scope.graph.markComplete();
    }

    public List<String> outputs() {
        return List.copyOf(declared.all(Role.OUTPUT).keySet());
    }

    /** The same model with taps for its outputs too. They are otherwise left out, so that they burden no analysis. */
    public Formulas observed() {
        return plain(Quantity.OUTPUTS).stream().anyMatch(output -> output.reads(Node.PAST))
                ? new Formulas(layout.name(), declared, true)
                : this;
    }

    /** Whether the size of some noise depends on the present state. */
    public boolean hasMultiplicativeNoise() {
        return plain(Quantity.NOISE).stream().anyMatch(amplitude -> amplitude.reads(Node.STATE));
    }

    public Layout layout() {
        return layout;
    }

    public Wiring wiring() {
        return wiring;
    }

    public Graph graph() {
        return scope.graph;
    }

    public Rewriter rewriter() {
        return scope.rewriter;
    }

    public Outputs of(Quantity quantity, int part) {
        Quantity function = quantity.differentiated();
        if (function != null) {
            boolean inside = function == Quantity.INTEGRAND || function == Quantity.INTEGRAND_TIMES;
            return jacobian(of(function, part).formulas(), inside ? part : Wiring.OUTSIDE);
        }
        return Outputs.inOrder(
                switch (quantity) {
                    case HISTORY_RATE -> new Derivatives(scope.graph).byTime(plain(Quantity.HISTORY));
                    case INTEGRAND_TIMES -> integrandTimes(part);
                    default -> formulas(quantity, part);
                });
    }

    /** The formulas of a quantity that the text gives, and that need no new node. Any thread may ask for them. */
    public List<Node> formulas(Quantity quantity, int part) {
        return switch (quantity) {
            case LAGS -> wiring.lags;
            case ARGUMENTS -> wiring.arguments;
            case EFFECT -> effects.get(part);
            case INTEGRAL_LIMITS -> limits(wiring.integrals.get(part));
            case INTEGRAND -> List.of(wiring.integrals.get(part).argument(2));
            default -> plain(quantity);
        };
    }

    /** A condition's level, and whether it is an equality. */
    public record Level(Outputs formula, boolean crossing) {}

    /** A condition on the time and the present state. It may name outputs, where the model has no such name. */
    public Level level(Expression condition) {
        Map<String, Node> columns = new HashMap<>();
        List<String> names = outputs();
        for (int k = 0; k < names.size(); k++) {
            if (!declared.names.containsKey(names.get(k))) {
                columns.put(names.get(k), plain(Quantity.OUTPUTS).get(k));
            }
        }
        Node level = scope.translator.with(columns, () -> Conditions.level(scope, condition));
        return new Level(Outputs.inOrder(List.of(level)), Conditions.isEquality(condition));
    }

    /** A formula as a message shows it. */
    public String print(Node formula) {
        return new Printer(scope.parameters, declared.variables).print(formula);
    }

    private List<Node> plain(Quantity quantity) {
        return Objects.requireNonNull(plain.get(quantity));
    }

    private static List<Node> limits(Node integral) {
        return List.of(integral.argument(0), integral.argument(1));
    }

    private void addBeginning() {
        List<Node> parameters = new ArrayList<>();
        for (String parameter : scope.parameters) {
            parameters.add(scope.translator.meaning(parameter));
        }
        plain.put(Quantity.PARAMETERS, parameters);
        plain.put(Quantity.START, scope.starts());
        List<Node> histories = scope.variables();
        for (Definition history : declared.all(Role.HISTORY).values()) {
            histories.set(declared.variable(history.name()), scope.present(history.value(), "a history"));
        }
        plain.put(Quantity.HISTORY, histories);
        List<Node> guesses = new ArrayList<>();
        for (Statement.Guess guess : declared.guesses.values()) {
            guesses.addAll(scope.guess(guess));
        }
        plain.put(Quantity.GUESSES, guesses);
    }

    private Node trigger(Statement.Event event) {
        Expression written = event.trigger();
        Layout.Trigger kind;
        Node number;
        if (event.periodic()) {
            kind = Layout.Trigger.EVERY;
            number = scope.fixed(written, "a period");
        } else if (Conditions.isEquality(written)) {
            Node left = scope.deterministic(written.part(0), "an event");
            Node right = scope.deterministic(written.part(1), "an event");
            boolean timed = (left.op() == Op.TIME && right.isFixed()) || (right.op() == Op.TIME && left.isFixed());
            kind = timed ? Layout.Trigger.AT_TIME : Layout.Trigger.CROSSING;
            number = timed ? (left.isFixed() ? left : right) : scope.graph.subtract(left, right);
        } else {
            kind = Layout.Trigger.RISING;
            number = scope.deterministic(scope.translator.margin(written, true), written, "an event");
            if (number.isFixed()) {
                throw written.error("this condition never changes. For an event at a time, write: when t = 12: ...");
            }
            Conditions.requireNoInnerEquality(
                    scope,
                    written,
                    "an equality must be an event's whole condition. Use '>=', or move the rest into the change,"
                            + " as in: when t = 12: x = if(x > 1, 0, x)");
        }
        events.add(new Layout.Event(event.text(), kind));
        return number;
    }

    private List<Node> effect(Statement.Event event) {
        scope.targets(event.changes());
        List<Node> state = scope.variables();
        for (Statement.Assignment change : event.changes()) {
            state.set(declared.variable(change.name()), scope.deterministic(change.value(), "an event"));
        }
        return state;
    }

    private Layout layOut(String name, Dynamics dynamics, boolean observed) {
        List<Node> motion = new ArrayList<>();
        for (Quantity quantity : List.of(Quantity.DRIFT, Quantity.NOISE, Quantity.LIMITED, Quantity.RANDOM_NEXT)) {
            motion.addAll(plain(quantity));
        }
        Set<Layout.Trait> traits = EnumSet.noneOf(Layout.Trait.class);
        for (Node formula : motion) {
            if (formula.reads(Node.CLOCK)) {
                traits.add(Layout.Trait.TIME_DEPENDENT);
            }
        }
        if (dynamics.isDiscrete()) {
            traits.add(Layout.Trait.DISCRETE);
        }
        wiring.connectTaps(motion);
        wiring.connectTaps(plain(Quantity.TRIGGERS));
        effects.forEach(wiring::connectTaps);
        if (observed) {
            wiring.connectTaps(plain(Quantity.OUTPUTS));
        }
        wiring.connectSwitches(motion);
        for (Node integral : wiring.integrals) {
            wiring.connectSwitches(limits(integral));
        }
        wiring.connectSwitches(plain(Quantity.HISTORY));

        List<String> lags = new ArrayList<>();
        for (Node lag : wiring.lags) {
            lags.add(print(lag));
        }
        List<Layout.Argument> arguments = new ArrayList<>();
        for (Node time : wiring.arguments) {
            arguments.add(new Layout.Argument(print(time), time.reads(Node.STATE | Node.PAST)));
        }
        List<Layout.Switch> switches = new ArrayList<>();
        for (Node side : wiring.sides) {
            switches.add(new Layout.Switch(print(side), side.shape()));
        }
        return new Layout(
                name,
                declared.variables,
                scope.parameters,
                List.copyOf(lags),
                List.copyOf(arguments),
                List.copyOf(wiring.taps),
                List.copyOf(switches),
                List.copyOf(events),
                List.copyOf(declared.guesses.keySet()),
                dynamics.system.noise(),
                List.copyOf(dynamics.randoms),
                dynamics.populations,
                Collections.unmodifiableSet(traits));
    }

    private List<Node> integrandTimes(int integral) {
        List<Node> times = new ArrayList<>(Collections.nCopies(wiring.taps.size(), scope.graph.constant(0)));
        for (Node node : Walk.evaluated(formulas(Quantity.INTEGRAND, integral))) {
            if (node.isLookBack() && node.reads(Node.BOUND)) {
                times.set(wiring.tap(node, integral), scope.rewriter.timeOf(node));
            }
        }
        return times;
    }

    private Outputs jacobian(List<Node> rows, int integral) {
        int n = layout.dimension();
        int width = n + layout.taps().size();
        if ((long) width * rows.size() > Integer.MAX_VALUE) {
            throw new InvalidInputException("the model has too many variables and delays for a Jacobian");
        }
        List<Derivatives.Gradient> gradients = new Derivatives(scope.graph)
                .of(
                        rows,
                        Node.STATE | Node.PAST,
                        input -> input.op() == Op.VARIABLE ? input.index() : n + wiring.tap(input, integral));
        List<Node> slopes = new ArrayList<>();
        for (Derivatives.Gradient gradient : gradients) {
            Collections.addAll(slopes, gradient.slopes());
        }
        int[] positions = new int[slopes.size()];
        int count = 0;
        for (int row = 0; row < rows.size(); row++) {
            for (int column : gradients.get(row).columns()) {
                positions[count++] = row * width + column;
            }
        }
        return new Outputs(slopes, positions);
    }
}

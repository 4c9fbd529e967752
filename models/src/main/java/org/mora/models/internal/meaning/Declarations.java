package org.mora.models.internal.meaning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.mora.models.internal.format.mora.Expression;
import org.mora.models.internal.format.mora.Statement;
import org.mora.models.internal.format.mora.Statement.Assignment;
import org.mora.models.internal.format.mora.Statement.Definition;
import org.mora.models.internal.format.mora.Statement.Name;
import org.mora.models.internal.format.mora.Statement.Role;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Spelling;

/** A model's statements, sorted by what they declare, with no name declared twice. */
public final class Declarations {
    private static final List<String> DEFAULTS = List.of("from", "to", "every", "dt");

    final Map<String, Name> names = new LinkedHashMap<>();
    final List<Name> noises = new ArrayList<>();
    final List<Name> populations = new ArrayList<>();
    final List<Statement.Draw> draws = new ArrayList<>();
    final List<Statement.Reaction> reactions = new ArrayList<>();
    final List<Statement.Event> events = new ArrayList<>();
    final Map<String, Statement.Guess> guesses = new LinkedHashMap<>();
    final Map<String, Assignment> replacements = new HashMap<>();
    final List<String> variables;
    private final Map<Role, Map<String, Definition>> definitions = new EnumMap<>(Role.class);
    private final Map<String, Double> defaults = new LinkedHashMap<>();
    private final Set<String> reacting = new HashSet<>();
    private final Map<String, Integer> positions = new HashMap<>();

    public Declarations(List<Statement> statements, Changes changes) {
        for (Role role : Role.values()) {
            definitions.put(role, new LinkedHashMap<>());
        }
        statements.forEach(this::add);
        for (Definition history : all(Role.HISTORY).values()) {
            String name = history.name().text();
            if (!names.containsKey(name) && hasDynamics(name)) {
                add(new Definition(Role.STATE, history.name(), List.of(), history.value()));
            }
        }
        variables = List.copyOf(all(Role.STATE).keySet());
        for (String variable : variables) {
            positions.put(variable, positions.size());
        }
        for (Role role : List.of(Role.HISTORY, Role.DERIVATIVE, Role.NEXT)) {
            for (Definition definition : all(role).values()) {
                variable(definition.name());
            }
        }
        for (Definition output : all(Role.OUTPUT).values()) {
            String name = output.name().text();
            if (name.equals("t") || positions.containsKey(name)) {
                throw output.name().error("'" + name + "' is a column already. Give the output another name");
            }
        }
        all(Role.DEFAULT).values().forEach(this::addDefault);
        apply(changes);
    }

    /** The times that the text gives for a run. */
    public Map<String, Double> defaults() {
        return Collections.unmodifiableMap(defaults);
    }

    private void addDefault(Definition given) {
        String name = given.name().text();
        if (!DEFAULTS.contains(name)) {
            throw given.name()
                    .error("'" + name + "' cannot have a default. Choose from " + String.join(", ", DEFAULTS));
        }
        boolean negative = given.value().kind() == Expression.Kind.NEGATIVE;
        Expression digits = negative ? given.value().part(0) : given.value();
        double value = digits.kind() == Expression.Kind.NUMBER
                ? Double.parseDouble(digits.text()) * (negative ? -1 : 1)
                : Double.NaN;
        boolean length = name.equals("every") || name.equals("dt");
        if (!Double.isFinite(value) || (length && value <= 0)) {
            throw given.value()
                    .error("the default of '" + name + "' must be a " + (length ? "positive" : "plain") + " number");
        }
        defaults.put(name, value);
    }

    /** Whether this is the name of a parameter or a variable. */
    public boolean isSettable(String name) {
        return all(Role.PARAMETER).containsKey(name) || positions.containsKey(name);
    }

    Map<String, Definition> all(Role role) {
        return Objects.requireNonNull(definitions.get(role));
    }

    Definition get(Role role, String name) {
        return Objects.requireNonNull(all(role).get(name));
    }

    /** The position of a variable. */
    int variable(Name name) {
        Integer position = positions.get(name.text());
        if (position == null) {
            String hint = names.containsKey(name.text())
                    ? ""
                    : Spelling.nearest(name.text(), variables)
                            .map(near -> "Did you mean '" + near + "'? ")
                            .orElse("");
            throw name.error("'" + name.text() + "' is not a variable. " + hint + "A variable is declared with its"
                    + " starting value, as in: state " + name.text() + " = 1");
        }
        return position;
    }

    private boolean hasDynamics(String name) {
        return all(Role.DERIVATIVE).containsKey(name) || all(Role.NEXT).containsKey(name) || reacting.contains(name);
    }

    private void add(Statement statement) {
        if (statement instanceof Definition definition) {
            Role role = definition.role();
            if (role == Role.PARAMETER || role == Role.STATE || role == Role.LET) {
                declare(definition.name());
            }
            Definition earlier = all(role).putIfAbsent(definition.name().text(), definition);
            if (earlier != null) {
                String what =
                        switch (role) {
                            case HISTORY -> "has a history";
                            case OUTPUT -> "is an output";
                            case DEFAULT -> "has a default";
                            default -> "has an equation";
                        };
                throw twice(definition.name(), what, earlier.name());
            }
        } else if (statement instanceof Statement.WhiteNoise noise) {
            declare(noise.name());
            noises.add(noise.name());
        } else if (statement instanceof Statement.Population population) {
            populations.add(population.name());
        } else if (statement instanceof Statement.Draw draw) {
            declare(draw.name());
            draws.add(draw);
        } else if (statement instanceof Statement.Reaction reaction) {
            reactions.add(reaction);
            Stream.concat(reaction.reactants().stream(), reaction.products().stream())
                    .forEach(group -> reacting.add(group.name().text()));
        } else if (statement instanceof Statement.Event event) {
            events.add(event);
        } else if (statement instanceof Statement.Guess guess) {
            Statement.Guess earlier = guesses.putIfAbsent(guess.name().text(), guess);
            if (earlier != null) {
                throw twice(guess.name(), "names an equilibrium", earlier.name());
            }
        }
    }

    private void declare(Name name) {
        if (name.text().equals("t")) {
            throw name.error("'t' is the time. Choose another name");
        }
        Name earlier = names.putIfAbsent(name.text(), name);
        if (earlier != null) {
            throw twice(name, "is declared", earlier);
        }
    }

    static InvalidInputException twice(Name name, String what, Name earlier) {
        return name.error(
                "'" + name.text() + "' " + what + " already, at " + earlier.place() + ". Keep one of the two");
    }

    private void apply(Changes changes) {
        List<String> settable = new ArrayList<>(all(Role.PARAMETER).keySet());
        settable.addAll(variables);
        Set<String> used = new HashSet<>();
        for (Assignment replacement : changes.replaced()) {
            replacements.put(replacement.name().text(), replacement);
        }
        for (Assignment replacement : replacements.values()) {
            replacement.value().collectNames(used);
        }
        for (Assignment parameter : changes.added()) {
            String name = parameter.name().text();
            // A new name that nothing reads is a misspelt old one.
            if (!isSettable(name) && (!used.contains(name) || names.containsKey(name))) {
                throw new InvalidInputException(unsettable(name, settable));
            }
            add(new Definition(Role.PARAMETER, parameter.name(), List.of(), parameter.value()));
        }
        for (Assignment replacement : changes.replaced()) {
            if (!isSettable(replacement.name().text())) {
                throw replacement.name().error(unsettable(replacement.name().text(), settable));
            }
        }
    }

    private String unsettable(String name, List<String> settable) {
        return "there is no parameter or variable '" + name + "'. "
                + (all(Role.LET).containsKey(name)
                        ? "It is a 'let': change what it is made of, or declare it with 'param'."
                        : Spelling.hint(name, settable));
    }
}

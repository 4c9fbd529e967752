package org.mora.cli.internal.options;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mora.cli.output.Terminal;
import org.mora.solver.Equilibria;
import org.mora.solver.Equilibrium;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Model;
import org.mora.solver.Orbits;
import org.mora.solver.Plane;
import picocli.CommandLine.Option;

/** Which equilibrium a command is about. */
public final class AtOption {
    private @Nullable String name;
    private final Map<String, Double> values = new LinkedHashMap<>();

    @Option(
            names = "--at",
            order = 99,
            paramLabel = "NAME|u=8,v=2",
            description =
                    "The equilibrium, by name or by nearby values (default: the first declared, else a positive one).")
    void at(String text) {
        values.clear();
        name = text.contains("=") ? null : text.strip();
        if (name != null) {
            return;
        }
        for (String assignment : Values.assignments(text)) {
            String[] sides = assignment.split("=", 2);
            if (sides.length < 2) {
                throw new InvalidInputException(
                        "--at: '" + assignment + "' needs a variable and a value, as in u=8,v=2");
            }
            if (values.put(sides[0].strip(), Values.number(sides[1])) != null) {
                throw new InvalidInputException(
                        "--at: " + sides[0].strip() + " is given twice. Give each variable one value");
            }
        }
    }

    /** The equilibrium, with a note on which it is. */
    public Equilibrium pick(Model model, Terminal terminal) {
        Equilibrium chosen = pick(Equilibria.of(model));
        chosen.notes().forEach(terminal::note);
        return chosen;
    }

    public Equilibrium pick(Equilibria equilibria) {
        if (name != null) {
            return equilibria.named(name);
        }
        return values.isEmpty() ? equilibria.preferred() : equilibria.near(values);
    }

    public boolean isGiven() {
        return name != null || !values.isEmpty();
    }

    public Orbits follow(Orbits orbits) {
        if (name != null) {
            return orbits.at(name);
        }
        return values.isEmpty() ? orbits : orbits.at(values);
    }

    public Plane follow(Plane plane) {
        if (name != null) {
            return plane.at(name);
        }
        return values.isEmpty() ? plane : plane.at(values);
    }
}

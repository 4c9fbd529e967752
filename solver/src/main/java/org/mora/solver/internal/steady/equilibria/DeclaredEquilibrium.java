package org.mora.solver.internal.steady.equilibria;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;

/**
 * What became of a declared equilibrium's guess.
 *
 * @param state null if the equilibrium does not exist at these parameters
 * @param remark why it does not exist, or that it is far from its guess; otherwise empty
 */
record DeclaredEquilibrium(String name, double[] guess, double @Nullable [] state, String remark) {
    /** A guess that is right to a digit needs no second look. */
    private static final double NEAR = 0.1;

    /** One that is out by a factor of two earns a remark. */
    private static final double FAR = 0.5;

    /** Of two guesses that lead to one equilibrium, the other owns it if it is this many times nearer. */
    private static final double CLEARLY_NEARER = 1.5;

    static List<DeclaredEquilibrium> refineAll(BoundModel model) {
        SteadySystem system = new SteadySystem(model);
        Newton newton =
                new Newton(system, Scales.typical(model), ConservedTotals.structural(system, Scales.typical(model)));
        List<DeclaredEquilibrium> all = new ArrayList<>();
        for (int k = 0; k < model.layout().equilibria().size(); k++) {
            all.add(refine(system, newton, k));
        }
        return all.stream().map(one -> one.unlessTaken(all, newton.typical)).toList();
    }

    private static DeclaredEquilibrium refine(SteadySystem system, Newton newton, int index) {
        BoundModel model = system.model();
        String name = model.layout().equilibria().get(index);
        double[] guess = model.guess(index);
        DeclaredEquilibrium missing = new DeclaredEquilibrium(name, guess, null, "");
        if (!Numbers.allFinite(guess)) {
            return missing.absent("its formula gives " + Numbers.show(model.variables(), guess));
        }
        double[] state = fromGuess(system, newton, guess);
        if (state != null && Scales.difference(state, guess, newton.typical, Scales.FLOOR) < NEAR) {
            return new DeclaredEquilibrium(name, guess, state, "");
        }
        state = asAtDefaults(model, newton, index, state);
        if (state == null) {
            return missing.absent("none belongs to its guess " + Numbers.show(model.variables(), guess));
        }
        boolean far = Scales.difference(state, guess, newton.typical, NEAR) > FAR;
        return new DeclaredEquilibrium(
                name,
                guess,
                state,
                far ? name + " is far from its guess " + Numbers.show(model.variables(), guess) : "");
    }

    /** A guess that falls to zero from afar has found a boundary equilibrium, and not the one it describes. */
    private static double @Nullable [] fromGuess(SteadySystem system, Newton newton, double[] guess) {
        double[] exact = newton.ifExact(system, guess);
        if (exact != null) {
            return exact;
        }
        double[] plain = newton.solve(system, guess, Newton.Form.PLAIN);
        if (plain != null && !Scales.collapses(guess, plain)) {
            return plain;
        }
        double bend = newton.curvature();
        if (plain != null
                && bend * Scales.distance(guess, plain, newton.typical) < NEAR
                && IntStream.range(0, guess.length)
                        .noneMatch(i -> system.model().layout().populations()[i]
                                && plain[i] == 0
                                && Math.abs(guess[i]) > Scales.FLOOR * newton.typical[i])) {
            return plain;
        }
        double[] interior = newton.solve(system, guess, Newton.Form.PER_CAPITA);
        return interior == null || Scales.collapses(guess, interior) ? null : interior;
    }

    /** A rough guess was written for the model's own parameters, so the branch through that equilibrium is meant. */
    private static double @Nullable [] asAtDefaults(
            BoundModel model, Newton newton, int index, double @Nullable [] direct) {
        BoundModel defaults = BoundModel.withDefaults(model.equations());
        double[] guess = defaults.guess(index);
        double[] original = Numbers.allFinite(guess) ? fromGuess(new SteadySystem(defaults), newton, guess) : null;
        if (original == null || defaults.parameters().equals(model.parameters())) {
            return direct;
        }
        double[] own = defaults.parameters().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        DoubleFunction<BoundModel> route = share -> {
            double[] settings = model.settings().clone();
            for (int p = 0; p < own.length && share < 1; p++) {
                settings[p] = own[p] + share * (settings[p] - own[p]);
            }
            return new BoundModel(model.equations(), settings);
        };

        double[] followed = new EquilibriumPath(newton, route).follow(original);
        if (followed != null || direct == null) {
            return followed;
        }
        double[] back = new EquilibriumPath(newton, share -> route.apply(1 - share)).follow(direct);
        boolean another = back != null && !Scales.areSame(back, original, newton.typical);
        return another ? null : direct;
    }

    private DeclaredEquilibrium unlessTaken(List<DeclaredEquilibrium> all, double[] typical) {
        for (DeclaredEquilibrium other : all) {
            if (state != null && other.state != null && Scales.areEqual(state, other.state, typical)) {
                double distance = Scales.distance(state, guess, typical);
                if (distance > Scales.FLOOR
                        && distance > CLEARLY_NEARER * Scales.distance(state, other.guess, typical)) {
                    return absent("its guess leads to " + other.name);
                }
            }
        }
        return this;
    }

    private DeclaredEquilibrium absent(String cause) {
        return new DeclaredEquilibrium(
                name, guess, null, "the equilibrium " + name + " does not exist at these parameters: " + cause);
    }
}

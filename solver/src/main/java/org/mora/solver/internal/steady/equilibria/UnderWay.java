package org.mora.solver.internal.steady.equilibria;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.Prehistory;
import org.mora.solver.internal.numerics.GaussLegendre;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.linear.InTransit;
import org.mora.solver.internal.steady.linear.SteadySystem;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Noise;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * Tells of the individuals that a history has put into delayed reactions. No starting value counts them, so they add to
 * a total that the user thinks fixed. Plain delayed births, which take nothing and feed no total, surprise nobody.
 */
public final class UnderWay {
    /** Below this share of a product's own start, what arrives shows in no plot. */
    private static final double NEGLIGIBLE = 1e-3;

    /** More names than these make a note too long to read. */
    private static final int MOST_NAMES = 4;

    private static final int NO_VARIABLE = -1;

    private final InitialCondition origin;
    private final BoundModel model;
    private final Layout layout;
    private final double[] lags;
    private final Prehistory prehistory;
    private final Kernel limited;
    private @Nullable List<double[]> totals;

    private UnderWay(InitialCondition origin) {
        this.origin = origin;
        model = origin.model();
        layout = model.layout();
        lags = model.lags();
        prehistory = new Prehistory(origin);
        limited = model.kernel(Quantity.LIMITED);
    }

    /** One note or none. A start at rest has none: there, what is under way belongs to the equilibrium. */
    public static List<String> notes(InitialCondition origin) {
        boolean delayed =
                origin.model().layout().noise().jumps().stream().anyMatch(jump -> jump.lag() != Noise.AT_ONCE);
        return origin.steady() || !delayed ? List.of() : new UnderWay(origin).notes();
    }

    private List<String> notes() {
        List<Noise.Jump> busy = new ArrayList<>();
        double[] amounts = new double[layout.dimension()];
        for (Noise.Jump jump : layout.noise().jumps()) {
            if (jump.lag() == Noise.AT_ONCE || !(takesSomething(jump) || feedsATotal(jump))) {
                continue;
            }
            double firings = firings(jump, NO_VARIABLE);
            if (products(jump).anyMatch(i -> !(jump.given()[i] * firings <= NEGLIGIBLE * origin.start()[i]))) {
                busy.add(jump);
                products(jump).forEach(i -> amounts[i] += jump.given()[i] * firings);
            }
        }
        if (busy.isEmpty()) {
            return List.of();
        }
        List<String> counted = IntStream.range(0, amounts.length)
                .filter(i -> amounts[i] != 0)
                .mapToObj(i -> (Double.isNaN(amounts[i]) ? "an unknown amount" : Numbers.show(amounts[i])) + " of "
                        + layout.variables().get(i))
                .toList();
        return List.of("at the start, the history has already put " + listed(counted) + " under way in "
                + busy.get(0).label() + (busy.size() > 1 ? " and " + (busy.size() - 1) + " more" : "")
                + ". That arrives on top of the starting values. To start with none, " + remedy(busy));
    }

    private static boolean takesSomething(Noise.Jump jump) {
        return Arrays.stream(jump.taken()).anyMatch(count -> count > 0);
    }

    private static IntStream products(Noise.Jump jump) {
        return IntStream.range(0, jump.given().length).filter(i -> jump.given()[i] > 0);
    }

    /** As when the taking is written as a reaction of its own. */
    private boolean feedsATotal(Noise.Jump jump) {
        if (totals == null) {
            totals = totalsWithPartUnderWay();
        }
        return totals.stream().anyMatch(weights -> products(jump).anyMatch(i -> weights[i] != 0));
    }

    private List<double[]> totalsWithPartUnderWay() {
        // At rest an integral may diverge, which must not stop a run that never rests.
        if (layout.has(Layout.Reach.INTEGRAL)) {
            return List.of();
        }
        SteadySystem system = new SteadySystem(model);
        double[] typical = Scales.typical(model);
        Collection<double[]> all = ConservedTotals.of(system, typical).weights().values();
        Predicate<double[]> leaks = weights ->
                new InTransit(system, weights).kind(generic(typical, 0), generic(typical, 1), generic(typical, 2))
                        != InTransit.Kind.NONE;
        // A variable that counts those under way is a total of its own at rest, and completes the others.
        double[] together = new double[typical.length];
        all.forEach(weights -> Arrays.setAll(together, i -> together[i] + weights[i]));
        return all.isEmpty() || !leaks.test(together)
                ? List.of()
                : all.stream().filter(leaks).toList();
    }

    private static double[] generic(double[] typical, int which) {
        double[] state = Vectors.generic(typical.length, which);
        Arrays.setAll(state, i -> state[i] * typical[i]);
        return state;
    }

    /**
     * How often a reaction has fired with success in the last delay of the history, with one variable's history put to
     * zero. NaN if its rate reads an integral or a derivative.
     */
    private double firings(Noise.Jump jump, int emptied) {
        double[] values = new double[layout.limits().size()];
        double[] state = new double[layout.dimension()];
        Past past = (index, time) -> {
            Layout.Tap tap = layout.taps().get(index);
            if (tap.reach() == Layout.Reach.INTEGRAL || tap.derivative()) {
                return Double.NaN;
            }
            return tap.variable() == emptied ? 0 : prehistory.read(index, time);
        };
        return GaussLegendre.resolve(
                        time -> {
                            System.arraycopy(prehistory.state(time), 0, state, 0, state.length);
                            if (emptied != NO_VARIABLE) {
                                state[emptied] = 0;
                            }
                            limited.evaluate(time, state, past, values);
                            return values[jump.rate()] * (jump.chance() < 0 ? 1 : values[jump.chance()]);
                        },
                        origin.from() - lags[jump.lag()],
                        origin.from(),
                        true)
                .value();
    }

    /** The histories that stop every reaction when they are zero. Those of products come first: no I, no infection. */
    private String remedy(List<Noise.Jump> busy) {
        String general = "make " + (busy.size() > 1 ? "their rates" : "its rate") + " zero before t = "
                + Numbers.show(origin.from());
        if (busy.size() > MOST_NAMES) {
            return general;
        }
        Set<String> names = new LinkedHashSet<>();
        for (Noise.Jump jump : busy) {
            OptionalInt variable = IntStream.concat(products(jump), IntStream.range(0, layout.dimension()))
                    .filter(i -> firings(jump, i) == 0)
                    .findFirst();
            if (variable.isEmpty()) {
                return general;
            }
            names.add(layout.variables().get(variable.getAsInt()));
        }
        return layout.has(Layout.Trait.OPAQUE)
                ? "give " + String.join(" and ", names) + " a history of zero"
                : "write: history " + String.join(" = 0, ", names) + " = 0";
    }

    private static String listed(List<String> items) {
        return items.size() > MOST_NAMES
                ? String.join(", ", items.subList(0, MOST_NAMES)) + " and more"
                : String.join(" and ", items);
    }
}

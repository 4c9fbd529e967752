package org.mora.solver.internal.system;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mora.solver.InvalidInputException;

/**
 * Refuses a delay or a chance in a reaction that has no products. Both act on products alone, so they would be ignored.
 * Analyses refuse them, and the reader does not, so that every file still opens.
 */
public final class IdleClauses {
    private IdleClauses() {}

    public static void refuse(Layout layout, double[] lags) {
        refuseDelays(layout, lags);
        refuseChances(layout);
    }

    /** A delay of zero is let through, since ignoring it is right. */
    private static void refuseDelays(Layout layout, double[] lags) {
        for (Noise.Jump jump : layout.noise().jumps()) {
            if (jump.lag() != Noise.AT_ONCE && lags[jump.lag()] > 0 && givesNothing(jump)) {
                String name = reactant(layout, jump);
                String delay = layout.lags().get(jump.lag());
                String example = layout.has(Layout.Trait.OPAQUE)
                        ? "reaction(s -> k * s.delayed(" + name + ", delay)).takes(" + name + ")"
                        : name + " -> at k*" + name + "(t - " + (isOneTerm(delay) ? delay : "(" + delay + ")") + ")";
                throw new InvalidInputException(jump.label()
                        + " has no products, so its delay would change nothing: reactants leave at once, and 'after'"
                        + " holds back only products. For a delayed removal, leave out 'after' and let the rate read"
                        + " the past, as in: " + example);
            }
        }
    }

    private static void refuseChances(Layout layout) {
        for (Noise.Jump jump : layout.noise().jumps()) {
            if (jump.chance() >= 0 && givesNothing(jump)) {
                throw new InvalidInputException(jump.label()
                        + " has no products, so its chance would change nothing: reactants always leave, and 'chance'"
                        + " thins only products. For a removal that may fail, leave out 'chance' and multiply the"
                        + " rate by it");
            }
        }
    }

    private static boolean givesNothing(Noise.Jump jump) {
        return Arrays.stream(jump.given()).allMatch(count -> count == 0);
    }

    private static boolean isOneTerm(String formula) {
        return formula.chars().noneMatch(c -> c == '+' || c == '-');
    }

    private static String reactant(Layout layout, Noise.Jump jump) {
        return layout.variables()
                .get(IntStream.range(0, layout.dimension())
                        .filter(i -> jump.taken()[i] > 0)
                        .findFirst()
                        .orElse(0));
    }
}

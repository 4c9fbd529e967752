package org.mora.solver.internal.integrate.jump;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mora.solver.internal.system.Noise;

/**
 * A reaction, laid out for firing. Each array holds pairs of a variable and a count.
 *
 * @param lag the products' delay, or zero if nothing arrives later
 * @param net the whole change, for products that arrive at once
 */
public record ReactionChannel(int rate, int chance, double lag, int[] taken, int[] given, int[] net) {
    public static ReactionChannel of(Noise.Jump jump, double[] lags) {
        int[] net = new int[jump.taken().length];
        Arrays.setAll(net, i -> jump.given()[i] - jump.taken()[i]);
        int[] given = pairs(jump.given());
        double lag = jump.lag() == Noise.AT_ONCE || given.length == 0 ? 0 : lags[jump.lag()];
        return new ReactionChannel(jump.rate(), jump.chance(), lag, pairs(jump.taken()), given, pairs(net));
    }

    private static int[] pairs(int[] counts) {
        return IntStream.range(0, counts.length)
                .filter(i -> counts[i] != 0)
                .flatMap(i -> IntStream.of(i, counts[i]))
                .toArray();
    }
}

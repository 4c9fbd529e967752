package org.mora.solver.internal.integrate.leap;

import java.util.ArrayList;
import java.util.List;
import org.mora.solver.internal.integrate.jump.ReactionChannel;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Noise;

/**
 * One outcome of a reaction. A reaction with a chance has two, which are independent Poisson streams. Each array holds
 * pairs of a variable and a count.
 *
 * @param index the reaction's number
 * @param fails whether this is the outcome without products
 * @param change what happens at once
 * @param later the products that arrive after the reaction's lag
 */
record LeapChannel(ReactionChannel reaction, int index, boolean fails, int[] change, int[] later) {
    static LeapChannel[] of(BoundModel model) {
        List<LeapChannel> channels = new ArrayList<>();
        List<Noise.Jump> jumps = model.layout().noise().jumps();
        double[] lags = model.lags();
        for (int index = 0; index < jumps.size(); index++) {
            ReactionChannel reaction = ReactionChannel.of(jumps.get(index), lags);
            int[] loss = reaction.taken().clone();
            for (int k = 1; k < loss.length; k += 2) {
                loss[k] = -loss[k];
            }
            channels.add(
                    reaction.lag() == 0
                            ? new LeapChannel(reaction, index, false, reaction.net(), new int[0])
                            : new LeapChannel(reaction, index, false, loss, reaction.given()));
            if (reaction.chance() >= 0) {
                channels.add(new LeapChannel(reaction, index, true, loss, new int[0]));
            }
        }
        return channels.toArray(LeapChannel[]::new);
    }

    boolean isDelayed() {
        return later.length > 0;
    }

    /** At size 1, from the values of the model's limits. One that is out of range counts as the nearest in range. */
    double rate(double[] limits) {
        double rate = limits[reaction.rate()] > 0 ? limits[reaction.rate()] : 0;
        if (reaction.chance() < 0) {
            return rate;
        }
        double chance = Math.max(0, Math.min(1, limits[reaction.chance()]));
        return rate * (fails ? 1 - chance : chance);
    }

    /** How often the counts allow it to happen. */
    double room(double[] counts) {
        double room = Double.POSITIVE_INFINITY;
        for (int k = 0; k < change.length; k += 2) {
            if (change[k + 1] < 0) {
                room = Math.min(room, Math.floor(counts[change[k]] / -change[k + 1]));
            }
        }
        return room;
    }

    boolean hasReactants(double[] counts) {
        int[] taken = reaction.taken();
        for (int k = 0; k < taken.length; k += 2) {
            if (counts[taken[k]] < taken[k + 1]) {
                return false;
            }
        }
        return true;
    }
}

package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mora.solver.Model;
import org.mora.solver.Orbit;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.Require;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/**
 * The one implementation of {@link Orbit}.
 *
 * @param isNeutral whether a multiplier is 1 for no known reason, as when the orbit is one of a family
 */
record Cycle(
        Setting setting,
        Loop loop,
        List<Multiplier> multipliers,
        int unstable,
        boolean isNeutral,
        double error,
        double multiplierError,
        List<String> notes)
        implements Orbit {
    static final double POOR_ORBIT = 1e-6;
    static final double POOR_MULTIPLIERS = 1e-4;

    static Cycle of(Setting setting, Refinement.Checked checked, Floquet coarse, int count) {
        Floquet fine = Floquet.of(setting, checked.fine(), count);
        List<Multiplier> listed = new ArrayList<>();
        double error = fine.trivialError();
        for (Multiplier one : fine.all().subList(0, Math.min(count, fine.all().size()))) {
            double change = coarse.distanceTo(one);
            boolean noise =
                    one.modulus() < 1e-14 || (one.modulus() < POOR_MULTIPLIERS && change > 0.01 * one.modulus());
            listed.add(noise ? new Multiplier(0, 0) : one);
            error = Math.max(error, noise ? one.modulus() : change);
        }
        BoundModel model = setting.modelAt(checked.fine().parameter());
        boolean delayed = model.layout().has(Layout.Reach.VARYING)
                || model.layout().has(Layout.Reach.INTEGRAL)
                || Arrays.stream(model.lags()).anyMatch(lag -> lag > 0);
        // A delay far shorter than an interval leaves few multipliers; the others are zero to every digit.
        listed.addAll(Collections.nCopies(delayed ? count - listed.size() : 0, new Multiplier(0, 0)));
        List<String> notes = new ArrayList<>();
        if (checked.error() > POOR_ORBIT) {
            notes.add("the orbit changed by " + Numbers.show(checked.error(), 2)
                    + " of its size when the mesh was halved, so trust no more digits than that");
        }
        if (error > POOR_MULTIPLIERS || !fine.settled()) {
            notes.add("the multipliers are inaccurate: the trivial one misses 1 by "
                    + Numbers.show(fine.trivialError(), 2) + ", and others may be off by "
                    + (fine.settled() ? Numbers.show(error, 2) : "more"));
        }
        return new Cycle(
                setting,
                checked.fine(),
                largest(listed, setting.pull().totals().size()),
                fine.unstable(),
                fine.nontrivial().stream().anyMatch(one -> Math.hypot(one.re() - 1, one.im()) < 1e-6),
                checked.error(),
                error,
                List.copyOf(notes));
    }

    /** Puts back the multiplier 1 of each conserved total, in place of the smallest. */
    private static List<Multiplier> largest(List<Multiplier> listed, int totals) {
        Stream<Multiplier> ones = Collections.nCopies(totals, new Multiplier(1, 0)).stream();
        return Floquet.sorted(Stream.concat(listed.stream(), ones)).subList(0, listed.size());
    }

    Cycle noting(String note) {
        List<String> more = Stream.concat(notes.stream(), Stream.of(note)).toList();
        return new Cycle(setting, loop, multipliers, unstable, isNeutral, error, multiplierError, more);
    }

    @Override
    public Model model() {
        return setting.modelAt(loop.parameter());
    }

    @Override
    public double period() {
        return loop.period();
    }

    @Override
    public double[] at(double time) {
        return setting.values(loop.at(Require.finite("the time", time) / period()));
    }

    @Override
    public double[] minima() {
        return extremes(-1);
    }

    @Override
    public double[] maxima() {
        return extremes(1);
    }

    private double[] extremes(int sign) {
        return setting.values(IntStream.range(0, loop.n())
                .mapToDouble(i -> loop.extreme(i, sign))
                .toArray());
    }

    @Override
    public String toString() {
        return "orbit of period " + Numbers.show(period()) + " of " + model();
    }
}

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
        OrbitCoordinates coordinates,
        Profile profile,
        List<Multiplier> multipliers,
        int unstable,
        boolean isNeutral,
        double error,
        double multiplierError,
        List<String> notes)
        implements Orbit {
    /** Errors above these earn a note: they would show in six digits of an orbit, or four of a multiplier. */
    private static final double POOR_ORBIT = 1e-6;

    private static final double POOR_MULTIPLIERS = 1e-4;

    /** A multiplier is given as zero if it is rounding error, or is small and has not two digits on both meshes. */
    private static final double ROUNDING = 1e-14;

    private static final double TWO_DIGITS = 0.01;

    /** A second multiplier is 1 within this, the error of a double eigenvalue. */
    private static final double NEUTRAL = 1e-6;

    static Cycle of(OrbitCoordinates coordinates, MeshRefinement.Checked checked, Floquet coarse, int count) {
        Floquet fine = Floquet.of(coordinates, checked.fine(), count);
        int totals = coordinates.totals().weights().size();
        List<Multiplier> listed = new ArrayList<>();
        double error = fine.trivialError();
        for (Multiplier one : fine.all().subList(0, Math.min(count, fine.all().size()))) {
            double change = coarse.distanceTo(one);
            boolean noise = one.modulus() < ROUNDING
                    || (one.modulus() < POOR_MULTIPLIERS && change > TWO_DIGITS * one.modulus());
            listed.add(noise ? new Multiplier(0, 0) : one);
            // The smallest give way to the totals' multipliers.
            boolean shown = listed.size() <= count - totals || one.modulus() > 1;
            error = shown ? Math.max(error, noise ? one.modulus() : change) : error;
        }
        BoundModel model = coordinates.modelAt(checked.fine().parameter());
        boolean delayed = model.layout().has(Layout.Reach.VARYING)
                || model.layout().has(Layout.Reach.INTEGRAL)
                || Arrays.stream(model.lags()).anyMatch(lag -> lag > 0);
        // A delay far shorter than an interval leaves few multipliers; the others are zero to every digit.
        listed.addAll(Collections.nCopies(delayed ? count - listed.size() : 0, new Multiplier(0, 0)));
        List<String> notes = new ArrayList<>();
        for (int i = 0; i < model.dimension(); i++) {
            double least = coordinates.value(i, checked.fine().extremeNode(i, -1));
            if (model.layout().populations()[i] && least < 0 && !coordinates.isNegligible(i, least)) {
                notes.add("the population " + model.variables().get(i) + " is negative on part of the orbit");
            }
        }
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
                coordinates,
                checked.fine(),
                withTotals(listed, totals, listed.size()),
                fine.unstable(),
                fine.nontrivial().stream().anyMatch(one -> Math.hypot(one.re() - 1, one.im()) < NEUTRAL),
                checked.error(),
                error,
                List.copyOf(notes));
    }

    /** The largest few, once the multiplier 1 of each conserved total is put back. */
    static List<Multiplier> withTotals(List<Multiplier> listed, int totals, int count) {
        Stream<Multiplier> ones = Collections.nCopies(totals, new Multiplier(1, 0)).stream();
        return Floquet.sorted(Stream.concat(listed.stream(), ones)).stream()
                .limit(count)
                .toList();
    }

    Cycle noting(String note) {
        List<String> more = Stream.concat(notes.stream(), Stream.of(note)).toList();
        return new Cycle(coordinates, profile, multipliers, unstable, isNeutral, error, multiplierError, more);
    }

    @Override
    public Model model() {
        return coordinates.modelAt(profile.parameter());
    }

    @Override
    public double period() {
        return profile.period();
    }

    @Override
    public double[] at(double time) {
        return coordinates.values(profile.at(Require.finite("the time", time) / period()));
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
        return coordinates.values(IntStream.range(0, profile.n())
                .mapToDouble(i -> profile.extreme(i, sign))
                .toArray());
    }

    @Override
    public String toString() {
        return "orbit of period " + Numbers.show(period()) + " of " + model();
    }
}

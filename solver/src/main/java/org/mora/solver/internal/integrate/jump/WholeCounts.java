package org.mora.solver.internal.integrate.jump;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.numerics.GramSchmidt;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.system.Noise;

/** Turns the populations of a state into whole numbers of individuals. */
public final class WholeCounts {
    /** Up to here a double counts exactly, with room to spare. */
    public static final double MOST_INDIVIDUALS = 1e15;

    /** A start that is a whole count but for this relative rounding error needs no note. */
    private static final double ROUNDING = 1e-13;

    /** Changes are small whole numbers, so what is less than this of one is rounding. */
    private static final double NOTHING = 1e-9;

    private WholeCounts() {}

    /** The nearest counts, except where those would change a total that the reactions conserve. */
    public static InitialCondition rounded(InitialCondition origin, double size, List<String> notes) {
        boolean[] populations = origin.model().layout().populations();
        double[] start = origin.start().clone();
        double[] excess = new double[start.length];
        double[] counts = new double[start.length];
        for (int i = 0; i < start.length; i++) {
            double count = populations[i] ? start[i] * size : 0;
            if (count > MOST_INDIVIDUALS) {
                throw new InvalidInputException(
                        origin.model().variables().get(i) + " starts with " + Numbers.show(count, 2)
                                + " individuals, too many to count one by one; choose a smaller size or the method pc");
            }
            counts[i] = Math.floor(count + 0.5);
            excess[i] = Math.abs(counts[i] - count) > ROUNDING * count ? counts[i] - count : 0;
        }
        if (Vectors.largest(excess) > 0) {
            keepTotals(directions(origin.model().layout().noise()), counts, excess);
        }
        for (int i = 0; i < start.length; i++) {
            if (excess[i] != 0) {
                notes.add(origin.model().variables().get(i) + " starts with " + Numbers.show(start[i] * size, 12)
                        + " individuals at size " + Numbers.show(size) + ", which is rounded to "
                        + Numbers.show(counts[i], 15));
            }
            start[i] = populations[i] ? counts[i] / size : start[i];
        }
        return new InitialCondition(origin.model(), origin.from(), start, origin.steady());
    }

    /** A fraction of an individual becomes a whole one with that chance, which keeps the mean. */
    public static double afterEvent(double value, double size, UniformRandomProvider random) {
        return Math.floor(value * size + random.nextDouble());
    }

    /** An orthonormal basis of all that the reactions can change. Conserved totals are perpendicular to it. */
    private static List<double[]> directions(Noise noise) {
        List<double[]> basis = new ArrayList<>();
        for (Noise.Jump jump : noise.jumps()) {
            for (int arrives = jump.chance() < 0 ? 1 : 0; arrives <= 1; arrives++) {
                double[] change = new double[jump.taken().length];
                for (int i = 0; i < change.length; i++) {
                    change[i] = arrives * jump.given()[i] - jump.taken()[i];
                }
                if (GramSchmidt.TWICE.orthonormalise(change, basis)[basis.size()] > NOTHING) {
                    basis.add(change);
                }
            }
        }
        return basis;
    }

    /** Rounds one count after another the other way, for as long as that brings the totals closer. */
    private static void keepTotals(List<double[]> basis, double[] counts, double[] excess) {
        while (true) {
            double least = errorOfTotals(basis, excess.clone()) - NOTHING;
            int best = -1;
            for (int i = 0; i < counts.length; i++) {
                double[] trial = excess.clone();
                trial[i] -= Math.signum(excess[i]);
                // Of equally good ones, that which was rounded furthest.
                double error =
                        excess[i] == 0 ? least : errorOfTotals(basis, trial) + NOTHING * (1 - Math.abs(excess[i]));
                if (error < least) {
                    least = error;
                    best = i;
                }
            }
            if (best < 0) {
                return;
            }
            counts[best] -= Math.signum(excess[best]);
            excess[best] -= Math.signum(excess[best]);
        }
    }

    private static double errorOfTotals(List<double[]> basis, double[] excess) {
        return GramSchmidt.ONCE.orthogonalise(excess, basis, basis.size(), new double[basis.size()]);
    }
}

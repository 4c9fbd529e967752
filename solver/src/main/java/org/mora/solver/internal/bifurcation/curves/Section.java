package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.bifurcation.continuation.BorderedTest;
import org.mora.solver.internal.bifurcation.continuation.DefiningSystem;
import org.mora.solver.internal.bifurcation.continuation.EquilibriumFamily;
import org.mora.solver.internal.bifurcation.continuation.Limit;
import org.mora.solver.internal.bifurcation.continuation.LinearCondition;
import org.mora.solver.internal.bifurcation.continuation.Trace;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.roots.RootFinder;
import org.mora.solver.internal.steady.roots.Stability;

/**
 * A branch of equilibria along one line of the grid, with the stability of each point.
 *
 * @param held the axis whose coordinate is constant
 */
record Section(int held, double[] start, Trace trace, List<Sample> samples) {
    /** How often steps are halved around a dip of the rightmost root, where two crossings could cancel. */
    private static final int REFINEMENTS = 8;

    /** How far from a crossing the other branch is sought: near, but where its equations are well-conditioned. */
    private static final double PUSH = 3e-3;

    /** A value below this share of its unit is a zero that interpolation has spoilt. */
    private static final double ROUNDING = 1e-9;

    /** A step holds the points within this share of its length from its middle, so that its neighbours overlap it. */
    private static final double HALF_STEP = 0.52;

    /** And within the error of a point that is nearly singular. */
    private static final double POINT_ERROR = 1e-7;

    /** What changes sides. */
    enum Crossing {
        /** A complex pair of roots. */
        PAIR,
        /** A real root through zero, or a multiplier through 1. */
        ZERO,
        /** A multiplier through −1. */
        FLIP
    }

    /** A piece of a section between two samples. */
    record Step(DefiningSystem system, int held, Sample from, Sample to) {
        /** By how many the unstable roots differ. */
        int change() {
            return Math.abs(from.unstable() - to.unstable());
        }

        /** The simplest that would explain the ends. Only a real multiplier changes the count's parity. */
        Crossing crossing() {
            boolean throughZero = from.sign() != to.sign();
            if (system.frame().isMap() && throughZero != (change() % 2 == 1)) {
                return Crossing.FLIP;
            }
            return throughZero ? Crossing.ZERO : Crossing.PAIR;
        }

        double[] middle() {
            return Vectors.between(from.point(), to.point(), 0.5);
        }

        double[] moreStable() {
            return (from.unstable() <= to.unstable() ? from : to).point();
        }

        double[] lessStable() {
            return (from.unstable() > to.unstable() ? from : to).point();
        }

        boolean contains(double[] point) {
            double[] scale = system.scale(from.point());
            double offset = Vectors.length(Vectors.chord(middle(), Arrays.copyOf(point, scale.length)), scale);
            return offset <= HALF_STEP * Vectors.length(Vectors.chord(from.point(), to.point()), scale) + POINT_ERROR;
        }
    }

    /**
     * What must stay the same along a branch unless it crosses a boundary.
     *
     * @param unstable the number of unstable roots
     * @param sign the sign of the Jacobian's determinant
     * @param re the real part of the rightmost root; for a map, of the largest multiplier's logarithm
     */
    record Sample(double[] point, int unstable, double sign, double re, Verdict verdict) {
        static Sample at(EquilibriumFamily family, RootFinder finder, double[] point) {
            try {
                Stability stability = finder.stability(family.linearise(point));
                Verdict verdict = stability.confirmed() ? Verdict.COUNTED : Verdict.UNCONFIRMED;
                return new Sample(
                        point,
                        stability.unstable(),
                        Math.signum(family.determinantRoot(point)),
                        stability.growth(),
                        stability.marginal() ? Verdict.MARGINAL : verdict);
            } catch (ComputationException e) {
                return new Sample(point, 0, 0, Double.NaN, Verdict.UNCONFIRMED);
            }
        }
    }

    /** Whether a sample's count can be trusted. */
    enum Verdict {
        COUNTED,
        MARGINAL,
        UNCONFIRMED
    }

    static DefiningSystem system(EquilibriumFamily family, int held, double[] through) {
        return new DefiningSystem(
                family, LinearCondition.holding(family.frame(), held, through), through, SectionGrid.MARGIN);
    }

    static Section of(EquilibriumFamily family, int held, double[] start, Trace trace) {
        RootFinder finder = new RootFinder();
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < trace.points().size(); i++) {
            Limit limit = trace.limitAt(i);
            samples.add(Sample.at(family, finder, limit == null ? trace.points().get(i) : limit.near()));
        }
        DefiningSystem system = system(family, held, start);
        for (int pass = 0; pass < REFINEMENTS; pass++) {
            for (int i = samples.size() - 2; i > 0; i--) {
                if (isDip(samples, i, 1)) {
                    for (int after = i; after >= i - 1; after--) {
                        double[] point = system.between(
                                samples.get(after).point(),
                                samples.get(after + 1).point(),
                                0.5);
                        if (point != null) {
                            samples.add(after + 1, Sample.at(family, finder, point));
                        }
                    }
                }
            }
        }
        return new Section(held, start, trace, samples);
    }

    /**
     * Where the rightmost root comes so near the axis and turns back that it may cross just beside the line. At the tip
     * of a pitchfork it only touches the axis, and a line through there would run along singular points.
     */
    List<double[]> nearMisses() {
        return IntStream.range(1, samples.size() - 1)
                .filter(i -> isDip(samples, i, 4)
                        && IntStream.rangeClosed(i - 1, i + 1).noneMatch(this::turnsAt))
                .mapToObj(i -> samples.get(i).point())
                .toList();
    }

    /** Whether the rightmost root is nearest the axis here, and twice as far or more within some samples. */
    private static boolean isDip(List<Sample> samples, int index, int reach) {
        double here = samples.get(index).re();
        if (!(samples.get(index - 1).re() / here >= 1 && samples.get(index + 1).re() / here > 1)
                || samples.get(index).verdict() != Verdict.COUNTED) {
            return false;
        }
        return samples.get(Math.max(0, index - reach)).re() / here > 2
                || samples.get(Math.min(samples.size() - 1, index + reach)).re() / here > 2;
    }

    /** Points of the branches that cross this one, found by a push along the null vector wherever a root is zero. */
    List<double[]> offshoots(EquilibriumFamily family) {
        List<double[]> offshoots = new ArrayList<>();
        for (int i = 1; i < samples.size(); i++) {
            double[] from = samples.get(i - 1).point();
            double[] to = samples.get(i).point();
            if (samples.get(i - 1).sign() * samples.get(i).sign() >= 0) {
                continue;
            }
            double ratio = Math.pow(
                    -family.determinantRoot(to) / family.determinantRoot(from),
                    family.frame().dimension());
            double[] crossing = Vectors.between(from, to, 1 / (1 + ratio));

            double[] scale = system(family, held, start).scale(crossing);
            double[] chord = Vectors.chord(from, to);
            double[] push = new BorderedTest(family.frame()).nullDirection(family.linearise(crossing));
            push = Vectors.moved(push, -Vectors.dot(push, chord, scale) / Vectors.dot(chord, chord, scale), chord);
            for (double distance : new double[] {PUSH, -PUSH}) {
                double[] guess = Vectors.moved(crossing, distance / Vectors.length(push, scale), push);
                for (int k = family.frame().free(); k < guess.length; k++) {
                    guess[k] = Math.abs(guess[k]) < ROUNDING * scale[k] ? 0 : guess[k];
                }
                double[] point = system(family, held, guess).correct(guess, push);
                if (point != null) {
                    point[held] = start[held];
                    offshoots.add(point);
                }
            }
        }
        return offshoots;
    }

    /** Interpolates the branch wherever the moving coordinate has this value. */
    List<double[]> crossings(double position) {
        List<double[]> crossings = new ArrayList<>();
        int moving = 1 - held;
        for (int i = 1; i < samples.size(); i++) {
            double[] from = samples.get(i - 1).point();
            double[] to = samples.get(i).point();
            if ((from[moving] - position) * (to[moving] - position) <= 0 && from[moving] != to[moving]) {
                double[] crossing = Vectors.between(from, to, (position - from[moving]) / (to[moving] - from[moving]));
                crossing[moving] = position;
                crossing[held] = start[held];
                crossings.add(crossing);
            }
        }
        return crossings;
    }

    /** Whether the branch turns back at a sample, as it does at a fold or on a pitchfork's prongs. */
    boolean turnsAt(int index) {
        if (index == 0 || index == samples.size() - 1) {
            return false;
        }
        double here = samples.get(index).point()[1 - held];
        return (here - samples.get(index - 1).point()[1 - held])
                        * (samples.get(index + 1).point()[1 - held] - here)
                < 0;
    }
}

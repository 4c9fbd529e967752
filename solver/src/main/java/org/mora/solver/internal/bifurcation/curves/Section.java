package org.mora.solver.internal.bifurcation.curves;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mora.solver.ComputationException;
import org.mora.solver.internal.numerics.Vectors;
import org.mora.solver.internal.steady.roots.RootFinder;
import org.mora.solver.internal.steady.roots.Stability;

/**
 * A branch of equilibria along one line of the mesh, with the stability of each point.
 *
 * @param held the axis whose coordinate is constant
 */
record Section(int held, double[] start, Trace trace, List<Sample> samples) {
    /** How often steps are halved around a dip of the rightmost root, where two crossings could cancel. */
    private static final int REFINEMENTS = 8;

    private static final double PUSH = 3e-3;

    /**
     * What must stay the same along a branch unless it crosses a boundary.
     *
     * @param unstable the number of unstable roots
     * @param sign the sign of the Jacobian's determinant
     * @param re the real part of the rightmost root; for a map, of the largest multiplier's logarithm
     */
    record Sample(double[] point, int unstable, double sign, double re, Verdict verdict) {
        static Sample at(Family family, RootFinder finder, double[] point) {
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

    static Corrector corrector(Family family, int held, double[] through) {
        return new Corrector(family, Level.of(family.frame(), held, through), through, Mesh.MARGIN);
    }

    static Section of(Family family, int held, double[] start, Trace trace) {
        RootFinder finder = new RootFinder();
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < trace.points().size(); i++) {
            Limit limit = trace.limitAt(i);
            samples.add(Sample.at(family, finder, limit == null ? trace.points().get(i) : limit.near()));
        }
        Corrector corrector = corrector(family, held, start);
        for (int pass = 0; pass < REFINEMENTS; pass++) {
            for (int i = samples.size() - 2; i > 0; i--) {
                if (isDip(samples, i, 1)) {
                    for (int after = i; after >= i - 1; after--) {
                        double[] point = corrector.between(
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

    /** Where the rightmost root comes so near the axis and turns back that it may cross just beside the line. */
    List<double[]> nearMisses() {
        return IntStream.range(1, samples.size() - 1)
                .filter(i -> isDip(samples, i, 4))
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
    List<double[]> offshoots(Family family) {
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
            RootTest test = new RootTest(family.frame().typical());
            test.adapt(family.linearise(crossing), 0);
            test.at(family.linearise(crossing), 0);
            double[] scale = corrector(family, held, start).scale(crossing);
            double[] chord = Vectors.chord(from, to);
            double[] push = test.direction();
            push = Vectors.moved(push, -Vectors.dot(push, chord, scale) / Vectors.dot(chord, chord, scale), chord);
            for (double distance : new double[] {PUSH, -PUSH}) {
                double[] guess = Vectors.moved(crossing, distance / Vectors.length(push, scale), push);
                for (int k = Frame.STATE; k < guess.length; k++) {
                    guess[k] = Math.abs(guess[k]) < 1e-9 * scale[k] ? 0 : guess[k];
                }
                double[] point = corrector(family, held, guess).solve(guess, push);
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

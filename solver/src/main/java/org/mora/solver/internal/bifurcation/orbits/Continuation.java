package org.mora.solver.internal.bifurcation.orbits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.InvalidInputException;
import org.mora.solver.Range;

/** Follows one branch of orbits in one direction by pseudo-arclength, until it ends or fails. */
final class Continuation {
    private static final double FIRST_STEP = 0.01;
    private static final double LONGEST_STEP = 0.12;
    private static final double SHORTEST_STEP = 1e-6;
    private static final int MOST_STEPS = 1000;

    /** How a branch ends. */
    enum End {
        RANGE,
        EQUILIBRIUM,
        INFINITE_PERIOD,
        UNBOUNDED,
        CLOSED,
        FAILED
    }

    final List<Stretch.Stop> stops = new ArrayList<>();

    /** Why it failed, if it did. */
    String trouble = "";

    private final Setting setting;
    private final int multipliers;
    private final double[] values;
    private final double lowest;
    private final double highest;
    private final double[] leastSizes;
    private final Refinement refinement;
    private final Stretch.Station origin;
    private final List<Loop> path = new ArrayList<>();
    private Stretch.Station here;
    private double step = FIRST_STEP;
    private double largestAmplitude;

    /** Starts at a Hopf point if the loop is constant. */
    Continuation(Setting setting, Range range, Loop start, Loop direction, int multipliers) {
        this.setting = setting;
        this.multipliers = multipliers;
        values = IntStream.range(0, range.count()).mapToDouble(range::value).toArray();
        lowest = Math.min(range.from(), range.to());
        highest = Math.max(range.from(), range.to());
        refinement = new Refinement(setting, Stretch.LOCAL_TOLERANCE);
        boolean hopf = IntStream.range(0, start.n()).allMatch(i -> start.range(i) == 0);
        leastSizes = new double[start.n()];
        for (int i = 0; i < start.n(); i++) {
            double size = Math.max(start.extremeNode(i, 1), -start.extremeNode(i, -1));
            leastSizes[i] =
                    setting.logarithmic()[i] ? 1 : size > 1e-9 * setting.typical()[i] ? size : setting.typical()[i];
        }
        Loop tangent = Metric.at(setting, start, leastSizes).unit(direction);
        origin = new Stretch.Station(start, tangent, hopf ? null : Floquet.of(setting, start, multipliers));
        here = origin;
    }

    /** The last orbit that was reached. */
    Loop last() {
        return here.loop();
    }

    End run(DoubleConsumer progress) {
        try {
            for (int count = 0; count < MOST_STEPS; count++) {
                End end = advance();
                if (end != null) {
                    return end;
                }
                progress.accept(count / (count + 30.0));
            }
            trouble = "it has not ended after " + MOST_STEPS + " steps. Narrow the range";
            return End.FAILED;
        } catch (ComputationException | InvalidInputException e) {
            trouble = String.valueOf(e.getMessage());
            return periodDiverges(1.1) ? End.INFINITE_PERIOD : End.FAILED;
        }
    }

    private @Nullable End advance() {
        Metric metric = Metric.at(setting, here.loop(), leastSizes);
        Loop tangent = metric.unit(here.tangent());
        double parameter = here.loop().parameter();
        if ((parameter >= highest && tangent.parameter() > 0) || (parameter <= lowest && tangent.parameter() < 0)) {
            return End.RANGE;
        }
        Loop oscillation = here.loop().oscillation();
        double amplitude = metric.length(oscillation);
        largestAmplitude = Math.max(largestAmplitude, amplitude);
        double shrinking = here.floquet() == null ? 0 : -metric.dot(oscillation, tangent) / amplitude;
        if (shrinking > 0) {
            if (amplitude < 0.02 * largestAmplitude && shrinking > 0.5) {
                return End.EQUILIBRIUM;
            }
            step = Math.min(step, 0.6 * amplitude / shrinking);
        }
        List<Stretch.Stop> found = null;
        while (found == null) {
            if (step < SHORTEST_STEP) {
                throw new ComputationException(
                        trouble.isEmpty() ? "Newton's method fails however short the step" : trouble);
            }
            found = attempt(metric, tangent);
            step *= found == null ? 0.4 : 1;
        }
        trouble = "";
        for (Stretch.Stop stop : found) {
            if (stop.parameter() < lowest || stop.parameter() > highest) {
                return End.RANGE;
            }
            stops.add(stop);
            if (isOrigin(stop.orbit().loop())) {
                return End.CLOSED;
            }
        }
        path.add(here.loop());
        return hasEscaped() ? End.UNBOUNDED : periodDiverges(1.3) ? End.INFINITE_PERIOD : null;
    }

    /** Takes a step, or returns null if it must be shorter. */
    private @Nullable List<Stretch.Stop> attempt(Metric metric, Loop tangent) {
        Loop start = here.loop();
        Loop predicted = start.plus(step, tangent);
        // A step that is about to pass one of the range's values ends on it instead, which saves a solution.
        double target = nextValue(start.parameter(), tangent.parameter());
        double reach = (target - start.parameter()) / tangent.parameter();
        boolean pinned = reach <= step
                && (Math.abs(tangent.parameter()) > 0.2 * setting.width() || target == lowest || target == highest);
        Loop guess = pinned ? start.plus(reach, tangent).withParameter(target) : predicted;
        step = pinned && reach < step / 8 ? step : Math.min(step, pinned ? 2 * reach : step);
        Loop next = refinement.solve(
                guess, loop -> pinned ? new Corrector(setting, loop, null) : metric.across(loop, tangent));
        Loop onward = next == null ? null : metric.across(next, tangent).tangent(next);
        if (next == null || onward == null) {
            return null;
        }
        onward = metric.unit(onward);
        double bend = Math.acos(Math.min(1, metric.dot(onward, tangent)));
        if (!(bend < 0.45) || metric.length(next.plus(-1, guess)) > 0.3 * step) {
            return null;
        }
        Stretch.Station reached = new Stretch.Station(next, onward, Floquet.of(setting, next, multipliers));
        List<Stretch.Stop> found;
        try {
            found = new Stretch(metric, here, reached, multipliers).stops(values);
        } catch (ComputationException e) {
            trouble = String.valueOf(e.getMessage());
            return null;
        }
        if (found.stream().anyMatch(stop -> stop.orbit().error() > 1e-3)) {
            throw new ComputationException("the orbit is too steep for the finest mesh");
        }
        // The mesh follows the orbit, so that the next step seldom has to change it.
        Partition mesh = next.mesh()
                .adapted(refinement.errors(next), 0.3 * refinement.tolerance(), refinement.mostIntervals(next.mesh()));
        here = new Stretch.Station(next.on(mesh), onward.on(mesh), reached.floquet());
        step = Math.min(LONGEST_STEP, step * Math.max(0.7, Math.min(2, 0.2 / bend)));
        return found;
    }

    /** The nearest of the range's values in a direction; NaN if there is none. */
    private double nextValue(double parameter, double direction) {
        return Arrays.stream(values)
                .filter(value -> (value - parameter) * direction > 0)
                .reduce((a, b) -> Math.abs(a - parameter) < Math.abs(b - parameter) ? a : b)
                .orElse(Double.NaN);
    }

    private boolean isOrigin(Loop loop) {
        Loop start = origin.loop();
        double[] scales = setting.scales(start);
        return origin.floquet() != null
                && loop.parameter() == start.parameter()
                && Math.abs(loop.logPeriod() - start.logPeriod()) < 1e-6
                && IntStream.range(0, loop.n())
                        .allMatch(i -> Math.abs(loop.extreme(i, 1) - start.extreme(i, 1)) < 1e-5 * scales[i]);
    }

    private boolean hasEscaped() {
        Loop loop = here.loop();
        if (IntStream.range(0, loop.n()).anyMatch(i -> setting.logarithmic()[i] && loop.extremeNode(i, -1) < -600)) {
            throw new ComputationException(
                    "a variable falls below 1e-260 in its trough, and soon below the least number");
        }
        return IntStream.range(0, loop.n())
                .anyMatch(i -> !setting.logarithmic()[i]
                        && loop.range(i) > 1e4 * leastSizes[i]
                        && isVertical(loop, path.get(Math.max(0, path.size() - 20))));
    }

    private boolean isVertical(Loop loop, Loop earlier) {
        return Math.abs(loop.parameter() - earlier.parameter()) < 1e-5 * setting.width();
    }

    /** Whether the period has grown by a factor while the parameter and the ranges stood still. A canard's ranges move. */
    private boolean periodDiverges(double factor) {
        Loop loop = here.loop();
        for (int k = path.size() - 1; k >= 0 && isVertical(loop, path.get(k)); k--) {
            Loop earlier = path.get(k);
            if (loop.period() > factor * earlier.period()) {
                return IntStream.range(0, loop.n()).allMatch(i -> {
                    double span = valueRange(loop, i);
                    return Math.abs(span - valueRange(earlier, i)) <= 0.01 * span + 1e-9 * setting.typical()[i];
                });
            }
        }
        return false;
    }

    private double valueRange(Loop loop, int variable) {
        return setting.value(variable, loop.extremeNode(variable, 1))
                - setting.value(variable, loop.extremeNode(variable, -1));
    }
}

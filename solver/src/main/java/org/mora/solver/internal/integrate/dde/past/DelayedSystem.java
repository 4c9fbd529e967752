package org.mora.solver.internal.integrate.dde.past;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * The right-hand side of a delay equation, reading from one past: the history, the finished steps and the open step.
 *
 * <p>During a step every switch keeps its side and every varying argument keeps to its smooth piece of the past, so the
 * method sees smooth equations. The integrator then finds where the step has to be cut.
 */
public final class DelayedSystem implements Past {
    /** Enough for a fixed-point iteration that contracts by 0.98 to reach rounding. */
    private static final int MOST_RATE_ITERATIONS = 2000;

    /** An iteration that stalls at this relative change has reached the rounding error. */
    private static final double ROUNDING = 1e-13;

    /** An inner stage is a rough state: a time that depends on it may be out by this share of the way to the step's end. */
    private static final double STAGE_ERROR = 0.1;

    private enum Mode {
        /** Sides and pieces are held. */
        HELD,
        /** Sides and pieces are chosen, to be held from now on. */
        CHOOSING,
        /** Sides and pieces follow the values, and nothing is recorded. */
        FREE
    }

    public final SmoothBands bands;
    public final DistributedDelays integrals;
    private final Layout layout;
    private final Layout.Tap[] taps;
    private final double[] lags;
    private final boolean[] populations;
    private final int[] populationIndices;
    private final int switchCount;
    private final boolean[] neutralArguments;
    private final Kernel drift;
    private final InitialPast initial;
    private final StepStore store;
    private final Discontinuities known;
    private final double from;
    private final double futureTolerance;
    private final long[] cursors;
    private final double[] readTimes;
    private final double[] heldSides;
    private final double[] clamped;
    private final double[] presentRate;

    private Mode mode = Mode.FREE;
    private double[] state;
    private double now;
    private double stepStart;
    private double stepLength;
    private double slack;
    private double bias;
    private double shortLag;
    private boolean overlapped;
    private boolean readPresentRate;
    private int orderOfChange;
    private long evaluations;
    private double longestDelay;
    private double largestRate;
    private ReadFailure trouble = ReadFailure.NONE;
    private int troubledTap;
    private double troubledTime;

    public DelayedSystem(
            BoundModel model,
            double from,
            double relativeTolerance,
            InitialPast initial,
            StepStore store,
            Discontinuities known) {
        layout = model.layout();
        taps = layout.taps().toArray(Layout.Tap[]::new);
        double[] lengths = model.lags();
        lags = Arrays.stream(taps)
                .mapToDouble(tap -> tap.reach() == Layout.Reach.CONSTANT ? lengths[tap.lag()] : Double.NaN)
                .toArray();
        populations = layout.populations();
        populationIndices = IntStream.range(0, populations.length)
                .filter(i -> populations[i])
                .toArray();
        switchCount = layout.switches().size();
        neutralArguments = new boolean[layout.arguments().size()];
        for (Layout.Tap tap : taps) {
            if (tap.reach() == Layout.Reach.VARYING && tap.derivative()) {
                neutralArguments[tap.lag()] = true;
            }
        }
        bands = new SmoothBands(
                switchCount + neutralArguments.length + layout.events().size());
        integrals = new DistributedDelays(model, this, known, relativeTolerance);
        drift = model.kernel(Quantity.DRIFT);
        this.initial = initial;
        this.store = store;
        this.known = known;
        this.from = from;
        futureTolerance = timeError(relativeTolerance);
        cursors = new long[taps.length];
        readTimes = new double[taps.length];
        heldSides = new double[switchCount];
        clamped = new double[layout.dimension()];
        presentRate = new double[layout.dimension()];
        state = clamped;
        if (layout.isNeutral()) {
            Arrays.setAll(presentRate, i -> initial.at(i, from, from, true));
        }
    }

    /** How far a time that the solution decides may be out, as a share of the run: local errors add up over many steps. */
    public static double timeError(double relativeTolerance) {
        return Math.min(0.01, 100 * relativeTolerance);
    }

    /** Announces a step; a length of zero announces evaluations at its start only. */
    public void beginStep(double start, double length, double rounding) {
        stepStart = start;
        stepLength = length;
        slack = rounding;
        shortLag = length / 2;
        overlapped = false;
    }

    public void derivative(double t, double[] x, double[] out) {
        mode = Mode.HELD;
        drift(t, x, out);
        if (switchCount > 0 && !Numbers.allFinite(out)) {
            // A held branch need not be defined beyond its switch.
            mode = Mode.FREE;
            drift(t, x, out);
        }
    }

    /** Evaluates the derivative on the sides that hold from here on, and returns the order of the break this makes. */
    public int chooseSides(double t, double[] x, double[] out) {
        mode = Mode.CHOOSING;
        orderOfChange = Discontinuities.SMOOTH;
        drift(t, x, out);
        return orderOfChange;
    }

    /** Evaluates another of the model's kernels. */
    public void evaluate(Kernel kernel, double t, double[] x, double[] out) {
        mode = Mode.FREE;
        moveTo(t, x);
        kernel.evaluate(t, state, this, out);
    }

    private void drift(double t, double[] x, double[] out) {
        evaluations++;
        moveTo(t, x);
        readPresentRate = false;
        drift.evaluate(t, state, this, out);
        if (readPresentRate) {
            settleRate(out);
        }
        for (int i = 0; state == clamped && i < out.length; i++) {
            if (populations[i] && x[i] <= 0 && out[i] < 0) {
                out[i] = 0;
            }
        }
    }

    private void moveTo(double t, double[] x) {
        now = t;
        // At a breakpoint, the start of a step reads the past from the right and its end from the left.
        bias = 2 * (t - stepStart) <= stepLength ? 1.5 * slack : -1.5 * slack;
        state = x;
        for (int i : populationIndices) {
            if (x[i] <= 0) {
                clamp(x);
                return;
            }
        }
    }

    private void clamp(double[] x) {
        for (int i = 0; i < clamped.length; i++) {
            clamped[i] = populations[i] && x[i] < 0 ? 0 : x[i];
        }
        state = clamped;
    }

    /** A derivative read with no delay makes the equation implicit. */
    private void settleRate(double[] out) {
        double lastGap = Double.POSITIVE_INFINITY;
        for (int iteration = 0; iteration < MOST_RATE_ITERATIONS; iteration++) {
            double gap = 0;
            double size = 0;
            for (int i = 0; i < out.length; i++) {
                gap = Math.max(gap, Math.abs(out[i] - presentRate[i]));
                size = Math.max(size, Math.abs(out[i]));
                presentRate[i] = Double.isFinite(out[i]) ? out[i] : 0;
            }
            if (gap == 0 || (gap >= lastGap && gap <= ROUNDING * Math.max(size, largestRate))) {
                largestRate = Math.max(size, largestRate);
                return;
            }
            lastGap = gap;
            drift.evaluate(now, state, this, out);
        }
        Arrays.fill(out, fail(ReadFailure.IMPLICIT, 0, now));
    }

    @Override
    public double read(int index, double time) {
        double lag = lags[index];
        Layout.Tap tap = taps[index];
        if (lag > shortLag) {
            return lookUp(index, tap, time, time + bias);
        }
        if (lag >= 0) {
            if (lag == 0) {
                return present(tap);
            }
            // Tying a short delay to the stage's own value makes the method tend to the one for the undelayed equation.
            overlapped = true;
            double tie = tap.derivative() ? 0 : state[tap.variable()] - store.value(store.open(), tap.variable(), now);
            return bounded(tap, lookUp(index, tap, time, time + bias) + (1 - lag / shortLag) * tie);
        }
        if (tap.reach() == Layout.Reach.INTEGRAL) {
            double value = integrals.value(tap.lag(), now, state);
            return integrals.converged() ? value : fail(ReadFailure.QUADRATURE, index, now);
        }
        return readVarying(index, tap, time);
    }

    private double readVarying(int index, Layout.Tap tap, double time) {
        readTimes[index] = time;
        double anchor = time;
        if (tap.reach() == Layout.Reach.INSIDE_INTEGRAL) {
            integrals.sawRead(index, time);
        } else if (mode == Mode.FREE) {
            anchor = time + bias;
        } else {
            int band = switchCount + tap.lag();
            bands.values[band] = time;
            if (mode == Mode.CHOOSING && Double.isFinite(time)) {
                choosePiece(band, time, neutralArguments[tap.lag()]);
            }
            anchor = Math.max(bands.lower[band] + slack, Math.min(time, bands.upper[band] - slack));
        }
        // A vanishing delay that depends on the state may come out a little negative.
        double allowance = futureTolerance * (now - from)
                + slack
                + STAGE_ERROR * Math.max(0, Math.min(now - stepStart, stepStart + stepLength - now));
        if (!(time <= now + allowance)) {
            return Double.isNaN(time) ? time : fail(ReadFailure.FUTURE, index, time);
        }
        longestDelay = Math.max(longestDelay, now - time);
        if (store.first() > 0 && anchor < store.start(store.first())) {
            return fail(ReadFailure.FORGOTTEN, index, time);
        }
        return tap.derivative() && time >= now - slack && anchor >= stepStart
                ? present(tap)
                : lookUp(index, tap, Math.min(time, stepStart + 2 * stepLength), anchor);
    }

    private void choosePiece(int band, double time, boolean neutral) {
        long piece = known.after(time);
        if (bands.isOutside(band, time)) {
            long old = known.after(bands.lower[band]);
            for (long i = Math.min(old, piece); i < Math.max(old, piece); i++) {
                orderOfChange = Math.min(orderOfChange, Math.max(1, known.order(i) + (neutral ? 0 : 1)));
            }
        }
        bands.lower[band] = known.time(piece - 1);
        bands.upper[band] = Math.nextDown(known.time(piece));
    }

    private double present(Layout.Tap tap) {
        readPresentRate |= tap.derivative();
        return tap.derivative() ? presentRate[tap.variable()] : state[tap.variable()];
    }

    private double lookUp(int index, Layout.Tap tap, double time, double anchor) {
        if (anchor < from) {
            double value = initial.at(tap.variable(), time, anchor, tap.derivative());
            return Double.isFinite(value) ? bounded(tap, value) : fail(ReadFailure.HISTORY, index, time);
        }
        long step = store.find(anchor, cursors[index]);
        cursors[index] = step;
        overlapped |= step == store.open();
        return tap.derivative()
                ? store.rate(step, tap.variable(), time)
                : bounded(tap, store.value(step, tap.variable(), time));
    }

    private double bounded(Layout.Tap tap, double value) {
        return value < 0 && populations[tap.variable()] && !tap.derivative() ? 0 : value;
    }

    @Override
    public double side(int index, double value) {
        if (mode == Mode.FREE) {
            return value;
        }
        bands.values[index] = value;
        if (mode == Mode.CHOOSING) {
            Layout.Shape shape = layout.switches().get(index).shape();
            if (bands.isOutside(index, value)) {
                orderOfChange = Math.min(orderOfChange, SmoothBands.order(shape) + 1);
            }
            bands.enclose(index, shape);
            heldSides[index] = value;
        }
        return Double.isNaN(heldSides[index]) ? value : heldSides[index];
    }

    /** NaN, so that a read in a branch that is not taken does no harm. */
    private double fail(ReadFailure cause, int tap, double time) {
        trouble = cause;
        troubledTap = tap;
        troubledTime = time;
        return Double.NaN;
    }

    public void forgetTrouble() {
        trouble = ReadFailure.NONE;
    }

    /** Why a read has failed since the last good step, if one has. */
    public Optional<String> trouble() {
        return trouble == ReadFailure.NONE
                ? Optional.empty()
                : Optional.of(trouble.explain(layout, taps[troubledTap], troubledTime));
    }

    /** Whether the open step has been read since it began. */
    public boolean overlapped() {
        return overlapped;
    }

    /** The delay of a tap when it was last read; infinite for what belongs to an integral. */
    public double delay(int index) {
        return switch (taps[index].reach()) {
            case CONSTANT -> lags[index];
            case VARYING -> Math.max(0, now - readTimes[index]);
            case INSIDE_INTEGRAL, INTEGRAL -> Double.POSITIVE_INFINITY;
        };
    }

    /** The longest of the delays that are not constant, so far. */
    public double longestDelay() {
        return longestDelay;
    }

    /** The longest step from a time over which no tap passes more than so many finished steps. */
    public double spanOfSteps(double time, int steps) {
        double span = Double.POSITIVE_INFINITY;
        for (int index = 0; index < taps.length; index++) {
            if (cursors[index] + steps < store.open() && lags[index] > 0 && cursors[index] >= store.first()) {
                double allowed = store.start(cursors[index] + steps) + lags[index] - time;
                span = allowed > 0 ? Math.min(span, allowed) : span;
            }
        }
        return span;
    }

    public long evaluations() {
        return evaluations;
    }
}

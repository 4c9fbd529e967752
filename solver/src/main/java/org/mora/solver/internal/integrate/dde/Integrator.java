package org.mora.solver.internal.integrate.dde;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mora.solver.ComputationException;
import org.mora.solver.Work;
import org.mora.solver.internal.Notes;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.integrate.dde.past.DelayedSystem;
import org.mora.solver.internal.integrate.dde.past.Discontinuities;
import org.mora.solver.internal.integrate.dde.past.InitialPast;
import org.mora.solver.internal.integrate.dde.past.StepStore;
import org.mora.solver.internal.integrate.dde.stepper.MethodChoice;
import org.mora.solver.internal.integrate.dde.stepper.Stepper;
import org.mora.solver.internal.integrate.dde.stepper.Tolerance;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Quantity;

/**
 * Integrates a delay equation by the method of steps with a continuous Runge-Kutta method. It steps up to each
 * breakpoint, event or crossing, and goes on from there with the switches on their new sides.
 */
final class Integrator {
    /** So many crossings in a row, each within so many roundings of the time after the last, are chattering. */
    private static final int MOST_CROWDED_CROSSINGS = 100;

    private static final double CROWDED = 1e4;

    /** After each so many steps, a run is given up if its pace would need more steps than hours of work allow. */
    private static final int PACE_CHECK = 1 << 17;

    private static final double MOST_STEPS = 1e10;

    /** A step of this many roundings of the time has stages at distinct times, and one of the second has three digits. */
    private static final double DISTINCT_STAGES = 16;

    private static final double CLEAR_OF_ROUNDING = 1e3;

    /** Reads lean 1.5 slacks into a step from each end, so one of fewer slacks than this has too little between them. */
    private static final double SHORTEST_IN_SLACKS = 8;

    /** Breaks further back than this many runs are left out of the slack, which would otherwise swallow the steps. */
    private static final double MOST_RUNS_BACK = 16;

    /** The past is kept for a little more than the delays reach, and some slacks, for reads that lean or are rounded. */
    private static final double KEPT_REACH = 1.01;

    private static final double KEPT_SLACKS = 4;

    /** A delay that varies may grow, so the history is searched for breaks back to 2¹⁰ times its first length. */
    private static final int HISTORY_DOUBLINGS = 10;

    /** The share of the run that stands for that length where it is zero. */
    private static final double FIRST_REACH = 1e-3;

    /** Forgetting the past and checking the rates cost too much for every step. */
    private static final int STEPS_PER_TIDYING = 16;

    /** A step may pass this many of the steps that it reads; past that, it could miss a brief pulse among them. */
    private static final int MOST_STEPS_READ = 24;

    /** Told of each step as soon as it is finished. */
    @FunctionalInterface
    interface Observer {
        void finished(long step, double end, double slack);
    }

    final StepStore store;
    final DelayedSystem system;
    private final IntegrationOptions options;
    private final double to;
    private final boolean keepAll;
    private final boolean[] populations;
    private final Discontinuities known = new Discontinuities();
    private final Delays delays;
    private final Events events;

    /** Evaluates the outputs, so that how often they are asked for has no effect on the steps. */
    private final DelayedSystem onlooker;

    /** The size of the past times whose rounding errors the breakpoints inherit: the history's breaks, if it has any. */
    private final double roundingReach;

    private final Breakpoints breakpoints;
    private final @Nullable Crossings crossings;
    private final MethodChoice method;
    private final StepControl control;
    private final Diagnosis diagnosis;
    private final RateNotes notes;
    private final double[] x;
    private final double[] rate;
    private final double[] newX;
    private final double[] newRate;
    private double t;
    private boolean smooth;
    private long rejected;
    private int crowdedCrossings;
    private double timeAtPaceCheck;

    Integrator(BoundModel model, IntegrationOptions options, double to, boolean keepAll) {
        Layout layout = model.layout();
        int n = layout.dimension();
        this.options = options;
        this.to = to;
        this.keepAll = keepAll;
        populations = layout.populations();
        t = options.from;
        timeAtPaceCheck = t;
        x = model.checkedStart(t);
        rate = new double[n];
        newX = new double[n];
        newRate = new double[n];
        Tolerance tolerance = Tolerance.of(
                model, options.relativeTolerance, options.absoluteTolerance, options.isAdaptive(), t, to - t);
        InitialPast initial = new InitialPast(model, t, x);
        store = new StepStore(n, MethodChoice.degree(layout, options.method, tolerance));
        delays = new Delays(model);
        system = new DelayedSystem(model, t, tolerance.relative(), initial, store, known);
        events = new Events(model, system);
        onlooker = options.outputs ? new DelayedSystem(model, t, tolerance.relative(), initial, store, known) : system;
        boolean watching = events.anyCondition()
                || system.bands.values.length > layout.events().size();
        crossings = watching ? new Crossings(system, store, events, n) : null;
        method = new MethodChoice(model, options.method, tolerance, system, store, delays.shortest());
        control = new StepControl(model, options, to);
        diagnosis = new Diagnosis(layout, system, options, x);
        notes = new RateNotes(model, system);

        // A first evaluation shows how far back the delays that vary reach.
        standStill();
        system.evaluate(model.kernel(Quantity.DRIFT), t, x, rate);
        double reach = longestDelay();
        boolean unbounded = layout.has(Layout.Reach.VARYING);
        initial.findBreaks(
                t - (reach == 0 && unbounded ? FIRST_REACH * (to - t) : reach),
                unbounded ? HISTORY_DOUBLINGS : 0,
                known);
        if (initial.variesSince(t - reach)) {
            control.watchHistory(reach);
        }
        roundingReach = Math.min(Math.min(delays.longestConstant(), MOST_RUNS_BACK * (to - t)), t - known.earliest(t));
        int order = method.current().errorOrder();
        breakpoints =
                new Breakpoints(known, delays.carriers(system.integrals.edgeDelays(t)), order, layout.isNeutral());
        events.begin(t, to, x, slack());
        restart();
        control.begin(x, rate);
    }

    double time() {
        return t;
    }

    double longestDelay() {
        return Math.max(delays.longestConstant(), system.longestDelay());
    }

    /** Evaluates a kernel at a time within the latest step. */
    void observe(Kernel kernel, double time, double[] state, double[] out) {
        onlooker.beginStep(time, 0, slack());
        onlooker.forgetTrouble();
        onlooker.evaluate(kernel, time, state, out);
        Optional<String> trouble = onlooker.trouble();
        if (trouble.isPresent() && !Numbers.allFinite(out)) {
            throw new ComputationException(
                    "at t = " + Numbers.show(time, 9) + " an output cannot be computed: " + trouble.get());
        }
    }

    /** The present state, which the caller may change before it calls {@link #restart}. */
    double[] state() {
        return x;
    }

    void advance(double end, Observer observer) {
        while (t < end) {
            double slack = slack();
            double stop = Math.min(end, events.nextDue());
            stop = end - stop <= slack ? end : stop;
            boolean breaks = Math.min(breakpoints.next(), events.nextDue()) <= stop + slack;
            stop = breakpoints.next() < stop - Discontinuities.slack(stop, roundingReach) ? breakpoints.next() : stop;
            boolean crossed = step(stop, slack);
            store.finish(t);
            if (options.outputs) {
                // An output whose delay vanishes reads a rounding error beyond the step.
                store.guessLine(t, 1, x, rate, 0);
            }
            observer.finished(store.open() - 1, t, slack());
            if (crossed || (t == stop && (breaks || Math.min(breakpoints.next(), events.nextDue()) <= t + slack()))) {
                restart();
            }
            tidyUp();
        }
        if (t == to) {
            diagnosis.requireClearOfBlowUp(t, x, rate);
        }
    }

    /** Takes one step, no further than the stop, and says whether a crossing cut it short. */
    private boolean step(double stop, double slack) {
        if (stop - t < SHORTEST_IN_SLACKS * slack && stop - t < control.wanted()) {
            // Too short to tell the sides of its breakpoints apart, and so short that a straight line is exact.
            system.beginStep(t, stop - t, slack);
            store.guessLine(t, stop - t, x, rate, 1);
            store.values(store.open(), stop, newX);
            System.arraycopy(rate, 0, newRate, 0, rate.length);
            return accept(stop, 0, 1, slack);
        }
        double mostRead = Math.max(
                Math.min(system.spanOfSteps(t, MOST_STEPS_READ), control.longestOverHistory(t)),
                CLEAR_OF_ROUNDING * slack);
        control.atLeast(DISTINCT_STAGES * Math.ulp(t));
        while (true) {
            Stepper stepper = method.current();
            double end = control.end(
                    t, delays.limit(Math.min(control.wanted(), mostRead), method.isExplicit()), stop, slack);
            system.beginStep(t, end - t, slack);
            double error = stepper.attempt(t, end, x, rate, smooth, newX, newRate);
            if (error <= 1) {
                return accept(end, error, stepper.errorOrder(), slack);
            }
            rejected++;
            control.rejected(end - t, error, stepper.errorOrder());
            if (error == Stepper.DIVERGED) {
                method.diverged();
            }
            // A step within a slack of its stop is stretched to it, so one of two slacks cannot be halved.
            if (!options.isAdaptive() || control.hasCollapsed(t) || (end == stop && end - t < 2 * slack)) {
                if (Double.isNaN(error) || !method.lastResort()) {
                    throw diagnosis.noStep(t, x, rate, error);
                }
                control.atLeast(CLEAR_OF_ROUNDING * Math.ulp(t));
            }
        }
    }

    private boolean accept(double end, double error, int order, double slack) {
        double crossing = crossings == null ? Double.NaN : crossings.first(t, end);
        boolean crossed = !Double.isNaN(crossing);
        control.accepted(
                end - t,
                error,
                order,
                crossings == null ? Double.POSITIVE_INFINITY : crossed ? 1 : crossings.allowedGrowth());
        method.accepted();
        crowdedCrossings =
                crossed && crossing - t < CROWDED * Math.max(slack, Math.ulp(end - t)) ? crowdedCrossings + 1 : 0;
        if (crossings != null && crowdedCrossings > MOST_CROWDED_CROSSINGS) {
            throw diagnosis.chattering(t, x, crossings.culprit());
        }
        if (crossed) {
            store.values(store.open(), crossing, newX);
        }
        t = crossed ? crossing : end;
        for (int i = 0; i < x.length; i++) {
            x[i] = populations[i] && newX[i] < 0 ? 0 : newX[i];
            rate[i] = newRate[i];
        }
        smooth = true;
        system.forgetTrouble();
        return crossed;
    }

    /** Fires the events that are due, chooses the sides and records the discontinuity, if there is one. */
    void restart() {
        double slack = slack();
        standStill();
        int arrived = breakpoints.arriving(t, slack);
        int begun = Discontinuities.SMOOTH;
        if (events.fire(t, x, slack)) {
            begun = 0;
            control.limit(events.shortestInterval() / 2);
            standStill();
        }
        breakpoints.pass(t, arrived, Math.min(begun, system.chooseSides(t, x, rate)), slack);
        if (crossings != null) {
            // The arguments' pieces now end at this discontinuity.
            system.chooseSides(t, x, rate);
            crossings.restart();
        }
        if (!Numbers.allFinite(rate)) {
            throw diagnosis.undefined(t, x, rate);
        }
        notes.check(t, x);
        smooth = false;
    }

    private void standStill() {
        system.beginStep(t, 0, slack());
        store.guessLine(t, 1, x, rate, 0);
    }

    private void tidyUp() {
        long steps = method.steps();
        if (steps % STEPS_PER_TIDYING != 0) {
            return;
        }
        double reach = Math.max(delays.reach(system, store), delays.reach(onlooker, store));
        double horizon = t - KEPT_REACH * reach - KEPT_SLACKS * slack();
        known.forgetBefore(horizon);
        if (!keepAll) {
            store.forgetBefore(horizon);
        }
        standStill();
        notes.check(t, x);
        if (steps % Integrations.STEPS_PER_REPORT == 0) {
            options.progress.reached((t - options.from) / (to - options.from));
        }
        if (steps % PACE_CHECK == 0 && options.isAdaptive()) {
            double pace = (t - timeAtPaceCheck) / PACE_CHECK;
            if (pace * MOST_STEPS < to - t) {
                throw diagnosis.crawling(t, x, pace);
            }
            timeAtPaceCheck = t;
        }
    }

    private double slack() {
        return Discontinuities.slack(t, Math.max(Math.abs(options.from), roundingReach));
    }

    Work work(List<String> moreNotes) {
        return new WorkDone(
                method.describe(),
                method.steps(),
                rejected,
                system.evaluations(),
                events.fired(),
                Notes.of(moreNotes).and(notes.sentences()));
    }
}

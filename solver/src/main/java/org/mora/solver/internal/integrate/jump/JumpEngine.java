package org.mora.solver.internal.integrate.jump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.ConditionTracker;
import org.mora.solver.internal.integrate.paths.Engine;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathRequest;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Feature;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Needs;

/**
 * Reads a model's reactions as a jump process. A pilot run estimates the number of events, which sets the memory of a
 * path and the point at which it counts as exploding. The step is only the longest time over which a rate that changes
 * between jumps is bounded.
 */
public record JumpEngine() implements Engine {
    public static final String STEP_UNUSED = "the step changes nothing here: the jump process takes no steps";

    /** Paths run one by one, so a block only spares the visitor some calls. */
    private static final int WIDEST = 8;

    /** Hours of work for one thread. */
    private static final double MOST_EVENTS = 2e11;

    /** A path may have this many events in any case, and otherwise this multiple of what the noise-free path has. */
    private static final double EVENTS_GRANTED = 5e7;

    private static final double LEEWAY = 20;

    /** A queue may hold this many numbers in any case, and never more than an array can double to. */
    private static final double WAITING_GRANTED = 1 << 21;

    private static final double MOST_WAITING = 1 << 28;

    /** The pilot's step does not resolve a changing history, so the longest delay is cut into this many windows. */
    private static final double WINDOWS_IN_HISTORY = 1000;

    private static final Needs NEEDS = Needs.refusing(
                    "the jump process (ssa) cannot be computed for {model}: it {cause}. It needs reactions alone, with constant delays; choose another method",
                    Feature.NO_REACTIONS)
            .or(Feature.EXTERNAL_NOISE, "has a noise term beside its reactions")
            .or(Feature.NON_POPULATION, "has a differential equation for {it} beside its reactions")
            .or(Feature.VARYING_DELAY);

    /** Whether the model is reactions alone, with constant delays. */
    public static boolean serves(BoundModel model) {
        return NEEDS.accepts(model);
    }

    @Override
    public Needs needs() {
        return NEEDS;
    }

    @Override
    public String manner(double step) {
        return "by the jump process";
    }

    @Override
    public Prepared prepare(PathRequest request, TimeGrid times, double window) {
        InitialCondition given = request.origin();
        double size = request.size();
        int paths = request.paths();
        List<String> notes = new ArrayList<>();
        InitialCondition origin = WholeCounts.rounded(given, size, notes);
        Layout layout = origin.model().layout();
        double[] lags = origin.model().lags();
        double span = times.to() - times.from();
        ReactionChannel[] channels = layout.noise().jumps().stream()
                .map(jump -> ReactionChannel.of(jump, lags))
                .toArray(ReactionChannel[]::new);
        PendingProducts[] pending = Arrays.stream(channels)
                .map(channel -> PendingProducts.of(origin, channel, size, times.to()))
                .toArray(PendingProducts[]::new);
        double[] delays =
                layout.taps().stream().mapToDouble(tap -> lags[tap.lag()]).toArray();
        StepChoice pilot = StepChoice.automatic(given.steady() ? given : origin, times.to());
        boolean readsTime = origin.model().structure().mayReadTime();
        PilotRun.Rates rates = pilot.rates();
        double events = rates.finite() ? size * rates.reactions() : 0;
        if (events * paths > MOST_EVENTS) {
            throw new InvalidInputException(
                    "the jump process would need about " + Numbers.show(events * paths, 1) + " reactions ("
                            + Numbers.show(events, 1) + " in each path), and the limit is " + Numbers.show(MOST_EVENTS)
                            + "; choose fewer paths, a smaller size or a shorter run. If the counts are large, the method leap or pc is close to exact");
        }
        double longest = Math.min(span, origin.model().longestLag());
        double waiting =
                Arrays.stream(pending).mapToDouble(PendingProducts::total).sum()
                        + (rates.finite() ? 2 * Math.min(events, size * rates.busiest() * longest) : 0);
        // A queue may be half empty, and is copied as it grows.
        double bytesPerPath =
                Double.BYTES * (3 * waiting + request.keptPerPath() + 32.0 * (channels.length + delays.length));
        int[] readTaps = ReactionNetwork.readTaps(origin);
        double forcedUntil = readsTime && !origin.steady()
                ? Double.POSITIVE_INFINITY
                : origin.from() + (ReactionNetwork.readsChangingHistory(origin, readTaps, delays) ? longest : 0);
        double bounded = Double.isNaN(window)
                ? Math.min(
                        pilot.step(),
                        readsTime || forcedUntil == origin.from() ? pilot.step() : longest / WINDOWS_IN_HISTORY)
                : window;
        double windows = forcedUntil > origin.from() ? Math.min(span, forcedUntil - origin.from()) / bounded : 0;
        if (windows * paths > MOST_EVENTS) {
            throw new InvalidInputException(
                    "a step of " + Numbers.show(bounded) + " is too short for this run; choose a longer one");
        }
        long mostEvents = (long) (windows + Math.max(EVENTS_GRANTED, LEEWAY * events * (1 + delays.length)));
        ReactionNetwork network = new ReactionNetwork(
                origin,
                size,
                times.to(),
                channels,
                pending,
                delays,
                readTaps,
                request.watched().past(),
                forcedUntil,
                bounded,
                mostEvents,
                Math.min(MOST_WAITING, Math.max(WAITING_GRANTED, 4 * waiting)));
        if (!Double.isNaN(window) && windows == 0 && !ConditionTracker.isNeeded(request)) {
            notes.add(STEP_UNUSED);
        }
        int width = Math.min(PathSource.narrowed(WIDEST, bytesPerPath), paths);
        return new Prepared(
                new JumpSource(request.from(origin), network, times, width, width * bytesPerPath),
                0,
                List.copyOf(notes));
    }
}

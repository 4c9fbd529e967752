package org.mora.solver.internal.integrate.jump;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.InvalidInputException;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.TimeGrid;
import org.mora.solver.internal.integrate.paths.InitialCondition;
import org.mora.solver.internal.integrate.paths.PathFailure;
import org.mora.solver.internal.integrate.paths.PathSource;
import org.mora.solver.internal.integrate.paths.PilotRun;
import org.mora.solver.internal.integrate.paths.StepChoice;
import org.mora.solver.internal.integrate.paths.Steps;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Layout;

/** Exact paths of a model's reactions. Its steps are only the times at which they are seen, and change no path. */
public final class JumpSource implements PathSource {
    private static final int WIDEST = 8;
    private static final double BYTES_PER_BLOCK = 24 << 20;
    private static final double MOST_EVENTS = 2e11;
    private static final double MOST_INDIVIDUALS = 1e15;
    /** A path may have this many events in any case, and otherwise this multiple of what the noise-free path has. */
    private static final double EVENTS_GRANTED = 5e7;

    private static final double LEEWAY = 20;
    private static final double WAITING_GRANTED = 1 << 21;

    private final Network network;
    private final TimeGrid times;
    private final int paths;
    private final long seed;
    private final int width;
    private final double bytesPerPath;
    private final List<String> notes = new ArrayList<>();

    /**
     * Refuses what is not a jump process, or has too many events.
     *
     * @param window the longest time over which a rate that reads the time is bounded; NaN lets the model decide
     * @param observedValues the numbers that an observer keeps for each path
     */
    public JumpSource(
            InitialCondition given,
            double size,
            double window,
            TimeGrid times,
            int paths,
            long seed,
            long observedValues) {
        Network.requireSupported(given.model());
        this.times = times;
        this.paths = paths;
        this.seed = seed;
        InitialCondition origin = rounded(given, size);
        Layout layout = origin.model().layout();
        double[] lags = origin.model().lags();
        double span = times.to() - times.from();
        Channel[] channels = layout.noise().jumps().stream()
                .map(jump -> Channel.of(jump, lags))
                .toArray(Channel[]::new);
        Backlog[] backlogs = Arrays.stream(channels)
                .map(channel -> Backlog.of(origin, channel, size, times.to()))
                .toArray(Backlog[]::new);
        double[] delays =
                layout.taps().stream().mapToDouble(tap -> lags[tap.lag()]).toArray();
        StepChoice pilot = StepChoice.automatic(given.steady() ? given : origin, times.to());
        PilotRun.Flight flight = pilot.flight();
        double events = flight.finite() ? size * flight.reactions() : 0;
        if (events * paths > MOST_EVENTS) {
            throw new InvalidInputException(
                    "the jump process would need about " + Numbers.show(events * paths, 1) + " reactions ("
                            + Numbers.show(events, 1) + " in each path), and the limit is " + Numbers.show(MOST_EVENTS)
                            + ". Choose a smaller size, fewer paths or a shorter run; with so many individuals the method pc is close to exact");
        }
        double longest = Math.min(span, Arrays.stream(lags).max().orElse(0));
        double waiting = Arrays.stream(backlogs).mapToDouble(Backlog::total).sum()
                + (flight.finite() ? 2 * Math.min(events, size * flight.busiest() * longest) : 0);
        // A queue may be half empty, and is copied as it grows.
        bytesPerPath = Double.BYTES * (3 * waiting + observedValues + 32.0 * (channels.length + delays.length));
        int fitting = WIDEST;
        while (fitting > 1 && fitting * bytesPerPath > BYTES_PER_BLOCK) {
            fitting /= 2;
        }
        width = Math.min(fitting, paths);
        double forcedUntil = origin.mayReadTime() && !origin.steady()
                ? Double.POSITIVE_INFINITY
                : origin.from() + (Network.readsChangingHistory(origin, delays) ? longest : 0);
        double bounded = Double.isNaN(window)
                ? Math.min(pilot.step(), origin.mayReadTime() ? pilot.step() : longest / 1000)
                : window;
        double windows = forcedUntil > origin.from() ? Math.min(span, forcedUntil - origin.from()) / bounded : 0;
        if (windows * paths > MOST_EVENTS) {
            throw new InvalidInputException(
                    "a step of " + Numbers.show(bounded) + " is too short for this run; choose a longer one");
        }
        long mostEvents = (long) (windows + Math.max(EVENTS_GRANTED, LEEWAY * events * (1 + delays.length)));
        network = new Network(
                origin,
                size,
                times.to(),
                channels,
                backlogs,
                delays,
                Network.readTaps(origin),
                forcedUntil,
                bounded,
                mostEvents,
                Math.min(1 << 28, Math.max(WAITING_GRANTED, 4 * waiting)));
        if (!Double.isNaN(window) && windows == 0) {
            notes.add("the step changes nothing here: the jump process takes no steps");
        }
    }

    public static void requireSupported(BoundModel model) {
        Network.requireSupported(model);
    }

    /** What was changed or ignored. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    private InitialCondition rounded(InitialCondition origin, double size) {
        double[] start = origin.start().clone();
        for (int i = 0; i < start.length; i++) {
            double count = start[i] * size;
            String name = origin.model().variables().get(i);
            if (count > MOST_INDIVIDUALS) {
                throw new InvalidInputException(name + " starts with " + Numbers.show(count, 2)
                        + " individuals, too many to count one by one; choose a smaller size or the method pc");
            }
            double whole = Math.floor(count + 0.5);
            if (Math.abs(count - whole) > 1e-13 * count) {
                notes.add(name + " starts with " + Numbers.show(count, 12) + " individuals at size "
                        + Numbers.show(size) + ", which is rounded to " + Numbers.show(whole, 15));
            }
            start[i] = whole / size;
        }
        return new InitialCondition(origin.model(), origin.from(), start, origin.steady());
    }

    @Override
    public int paths() {
        return paths;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public long steps() {
        return times.rows() - 1;
    }

    @Override
    public double bytesPerBlock() {
        return width * bytesPerPath;
    }

    @Override
    public double time(long step) {
        return times.time(step);
    }

    @Override
    public Steps position(TimeGrid grid, long row) {
        return new Steps(row, 0);
    }

    @Override
    public boolean reportsFalls() {
        return true;
    }

    @Override
    public @Nullable PathFailure run(int block, long lastStep, Visitor visitor) {
        JumpPath[] running = new JumpPath[pathsIn(block)];
        Arrays.setAll(running, k -> new JumpPath(network, seed, block * width + k));
        double[][] state = new double[network.origin().start().length][running.length];
        for (long step = 0, seen = -1; step > seen && step <= lastStep; step = visitor.visit(step, state)) {
            double time = times.time(step);
            for (int k = 0; k < running.length; k++) {
                String trouble = running[k].advance(time);
                if (trouble != null) {
                    reportFalls(running, visitor);
                    return new PathFailure(seen, trouble);
                }
                for (int i = 0; i < state.length; i++) {
                    state[i][k] = running[k].value(i);
                }
            }
            seen = step;
            if (step == lastStep) {
                reportFalls(running, visitor);
            }
        }
        return null;
    }

    private void reportFalls(JumpPath[] running, Visitor visitor) {
        for (int k = 0; k < running.length; k++) {
            for (int i = 0; i < network.origin().start().length; i++) {
                visitor.fell(i, k, running[k].fall(i));
            }
        }
    }
}

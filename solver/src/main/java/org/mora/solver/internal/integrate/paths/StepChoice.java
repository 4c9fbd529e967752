package org.mora.solver.internal.integrate.paths;

import java.util.List;
import org.mora.solver.internal.Numbers;

/** A step, and what the noise-free path showed with it. */
public record StepChoice(double step, PilotRun.Flight flight) {
    private static final double SHARE_OF_FASTEST_TIME = 0.05;
    private static final double RISKY_SHARE = 0.5;
    private static final int FEWEST_STEPS = 1000;

    public static StepChoice given(InitialCondition origin, double step, double to) {
        return new StepChoice(step, new PilotRun(origin, to).fly(step));
    }

    /** A round step that is short beside the model's rates, at the start and along the noise-free path. */
    public static StepChoice automatic(InitialCondition origin, double to) {
        PilotRun pilot = new PilotRun(origin, to);
        double span = to > origin.from() ? to - origin.from() : 1;
        double first = Numbers.roundDown(Math.min(span / FEWEST_STEPS, SHARE_OF_FASTEST_TIME / pilot.rateAtStart()));
        double shortest = Math.min(first, Numbers.roundDown(span / PilotRun.MOST_STEPS));
        double step = first;
        while (true) {
            PilotRun.Flight flight = pilot.fly(step);
            // A step that is far too long exaggerates the rates, so it is shortened by degrees.
            double wanted = flight.finite() ? Math.min(step, SHARE_OF_FASTEST_TIME / flight.rate()) : 0;
            double shorter = Numbers.roundDown(Math.max(shortest, Math.max(step / 10, wanted)));
            if (shorter >= step) {
                // If no step keeps the path finite, the model is at fault and a short step would only delay the news.
                return new StepChoice(meetingEvents(origin, flight.finite() ? step : first, to), flight);
            }
            step = shorter;
        }
    }

    /** A slightly shorter round step, if that puts the events on steps. */
    private static double meetingEvents(InitialCondition origin, double step, double to) {
        EventSchedule timetable = new EventSchedule(origin, to);
        for (double shorter = step; shorter > 0.19 * step; shorter = Numbers.roundDown(0.9 * shorter)) {
            if (timetable.fits(shorter, to)) {
                return shorter;
            }
        }
        return step;
    }

    public List<String> warnings() {
        if (step * flight.rate() <= RISKY_SHARE) {
            return List.of();
        }
        return List.of("the step of " + Numbers.show(step) + " is long for this model, whose rates reach "
                + Numbers.show(flight.rate(), 2) + ", so the results may be far off; compare them with a step of "
                + Numbers.show(Numbers.roundDown(SHARE_OF_FASTEST_TIME / flight.rate())));
    }
}

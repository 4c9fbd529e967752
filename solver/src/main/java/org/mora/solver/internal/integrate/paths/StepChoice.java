package org.mora.solver.internal.integrate.paths;

import java.util.List;
import org.mora.solver.internal.Numbers;

/** A step, and what the noise-free path showed with it. */
public record StepChoice(double step, PilotRun.Rates rates) {
    /** A first-order method then changes the fastest rate by at most 2.5%. */
    private static final double SHARE_OF_FASTEST_TIME = 0.05;

    /** Here it changes that rate by a quarter. */
    private static final double RISKY_SHARE = 0.5;

    /** So that the default rows, a thousand or more, are not mostly interpolated. */
    private static final int FEWEST_STEPS = 1000;

    /** Meeting the events may cost five times the steps; a little under 1/5, so that rounding cannot exclude it. */
    private static final double SHORTEST_FOR_EVENTS = 0.19;

    /** Some hundredths of a second for each attempt, and enough attempts to shorten the step by 10¹². */
    private static final int STEPS_OF_SURVEY = 200_000;

    private static final int MOST_SURVEYS = 12;

    public static StepChoice given(InitialCondition origin, double step, double to) {
        return new StepChoice(step, new PilotRun(origin, to).follow(step, PilotRun.MOST_STEPS));
    }

    /** A round step that is short beside the model's rates, at the start and along the noise-free path. */
    public static StepChoice automatic(InitialCondition origin, double to) {
        PilotRun pilot = new PilotRun(origin, to);
        double span = to > origin.from() ? to - origin.from() : 1;
        double first = Numbers.roundDown(Math.min(span / FEWEST_STEPS, SHARE_OF_FASTEST_TIME / pilot.rateAtStart()));
        double shortest = Math.min(first, Numbers.roundDown(span / PilotRun.MOST_STEPS));
        double step = first;
        while (true) {
            PilotRun.Rates rates = pilot.follow(step, PilotRun.MOST_STEPS);
            // A step that is far too long exaggerates the rates, so it is shortened by degrees.
            double wanted = rates.finite() ? Math.min(step, SHARE_OF_FASTEST_TIME / rates.fastest()) : 0;
            double shorter = Numbers.roundDown(Math.max(shortest, Math.max(step / 10, wanted)));
            if (shorter >= step) {
                // If no step keeps the path finite, the model is at fault and a short step would only delay the news.
                return new StepChoice(meetingEvents(origin, rates.finite() ? step : first, to), rates);
            }
            step = shorter;
        }
    }

    /** The rates along the noise-free path, in stable steps however stiff it is. If those are many, the path is cut short. */
    public static PilotRun.Rates survey(InitialCondition origin, double to) {
        PilotRun pilot = new PilotRun(origin, to);
        double span = to > origin.from() ? to - origin.from() : 1;
        double step = Math.min(span / FEWEST_STEPS, RISKY_SHARE / 2 / pilot.rateAtStart());
        PilotRun.Rates rates = pilot.follow(step, STEPS_OF_SURVEY);
        for (int attempt = 0;
                attempt < MOST_SURVEYS && !(rates.finite() && step * rates.fastest() <= RISKY_SHARE);
                attempt++) {
            step = Math.max(step / 10, rates.finite() ? RISKY_SHARE / 2 / rates.fastest() : 0);
            rates = pilot.follow(step, STEPS_OF_SURVEY);
        }
        return rates;
    }

    /** A slightly shorter round step, if that puts the events on steps. */
    public static double meetingEvents(InitialCondition origin, double step, double to) {
        EventSchedule events = new EventSchedule(origin, to);
        for (double shorter = step; shorter > SHORTEST_FOR_EVENTS * step; shorter = Numbers.roundDown(0.9 * shorter)) {
            if (events.fits(shorter, to)) {
                return shorter;
            }
        }
        return step;
    }

    public List<String> warnings() {
        if (step * rates.fastest() <= RISKY_SHARE) {
            return List.of();
        }
        return List.of("the step of " + Numbers.show(step) + " is long for this model, whose rates reach "
                + Numbers.show(rates.fastest(), 2) + ", so the results may be far off; compare them with a step of "
                + Numbers.show(Numbers.roundDown(SHARE_OF_FASTEST_TIME / rates.fastest())));
    }
}

package org.mora.solver.internal.sdde;

import java.util.List;
import org.mora.solver.internal.Numbers;

/** A step, and the fastest rate that the model showed with it. */
record StepChoice(double step, double rate) {
    private static final double SHARE_OF_FASTEST_TIME = 0.05;
    private static final double RISKY_SHARE = 0.5;
    private static final int FEWEST_STEPS = 1000;

    static StepChoice given(Origin origin, double step, double to) {
        return new StepChoice(step, new Pilot(origin).fly(step, to).rate());
    }

    /** A round step that is short beside the model's rates, at the start and along the noise-free path. */
    static StepChoice automatic(Origin origin, double to) {
        Pilot pilot = new Pilot(origin);
        double span = to > 0 ? to : 1;
        double first = Numbers.roundDown(Math.min(span / FEWEST_STEPS, SHARE_OF_FASTEST_TIME / pilot.rateAtStart()));
        double shortest = Math.min(first, Numbers.roundDown(span / Pilot.MOST_STEPS));
        double step = first;
        while (true) {
            Pilot.Flight flight = pilot.fly(step, to);
            // A step that is far too long exaggerates the rates, so it is shortened by degrees.
            double wanted = flight.finite() ? Math.min(step, SHARE_OF_FASTEST_TIME / flight.rate()) : 0;
            double shorter = Numbers.roundDown(Math.max(shortest, Math.max(step / 10, wanted)));
            if (shorter >= step) {
                // If no step keeps the path finite, the model is at fault and a short step would only delay the news.
                return new StepChoice(flight.finite() ? step : first, flight.rate());
            }
            step = shorter;
        }
    }

    List<String> warnings() {
        if (step * rate <= RISKY_SHARE) {
            return List.of();
        }
        return List.of("the step of " + Numbers.show(step) + " is long for this model, whose rates reach "
                + Numbers.show(rate, 2) + ", so the results may be far off; compare them with a step of "
                + Numbers.show(Numbers.roundDown(SHARE_OF_FASTEST_TIME / rate)));
    }
}

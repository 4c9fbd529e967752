package org.mora.solver.internal.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mora.solver.InvalidInputException;

/**
 * What an analysis accepts, declared as the features that it refuses, in the order in which they are looked for.
 *
 * <pre>{@code
 * static final Needs NEEDS = Needs.refusing("{model} has no spectrum: it {cause}. Simulate it", FORCING, PAST_RATE)
 *         .or(EVENT, "is disturbed by '{it}'");
 * }</pre>
 *
 * A message names the model, the cause and a remedy. "{it}" is the event, formula or variable at fault.
 */
public final class Needs {
    public static final Needs NONE = refusing("");

    /** For every analysis that starts from an equilibrium. */
    public static final Needs AUTONOMY = refusing(
                    "{model} {cause}, so it has no equilibria. Replace the forcing by a constant, or simulate the model",
                    Feature.FORCING)
            .and(refusing(
                    "the event '{it}' disturbs {model} for ever, so it has no equilibria. Remove the event, or simulate the model",
                    Feature.PERIODIC_EVENT));

    private record Refusal(Feature feature, String message) {}

    private final String message;
    private final List<Refusal> refusals;

    private Needs(String message, List<Refusal> refusals) {
        this.message = message;
        this.refusals = refusals;
    }

    /** Refuses these features with a message in which "{cause}" stands for each one's usual words. */
    public static Needs refusing(String message, Feature... features) {
        Needs needs = new Needs(message, List.of());
        for (Feature feature : features) {
            needs = needs.or(feature);
        }
        return needs;
    }

    /** For variational equations, which would miss a term if the state moved a jump or a limit. The subject is plural. */
    public static Needs smoothness(String subject) {
        return refusing(subject + " need equations that depend smoothly on the state, but {cause}."
                        + " Replace it by a smooth formula, such as a steep tanh")
                .or(Feature.CONDITIONAL_EVENT, "the event '{it}' has a condition")
                .or(Feature.STATE_DEPENDENT_PAST_RATE, "a past rate is read at a time that depends on the state")
                .or(Feature.STATE_DEPENDENT_JUMP, "the jump at '{it}' depends on the state")
                .or(Feature.STATE_DEPENDENT_INTEGRAL, "the reach of an integral depends on the state");
    }

    /** Refuses one more feature with the latest message. */
    public Needs or(Feature feature) {
        return or(feature, feature.cause());
    }

    /** The same, with other words for the cause. */
    public Needs or(Feature feature, String cause) {
        return and(new Needs(message, List.of(new Refusal(feature, message.replace("{cause}", cause)))));
    }

    /** These needs, and then the others. */
    public Needs and(Needs others) {
        List<Refusal> all = new ArrayList<>(refusals);
        all.addAll(others.refusals);
        return new Needs(others.message, all);
    }

    public boolean accepts(BoundModel model) {
        return refusals.stream().map(Refusal::feature).noneMatch(model.structure()::has);
    }

    /** Throws {@link InvalidInputException} for the first refused feature that the model has. */
    public void check(BoundModel model) {
        Structure structure = model.structure();
        for (Refusal refusal : refusals) {
            Optional<String> found = structure.find(refusal.feature());
            if (found.isPresent()) {
                // The model's name goes in last, since it alone can hold braces.
                throw new InvalidInputException(
                        refusal.message().replace("{it}", found.get()).replace("{model}", model.name()));
            }
        }
    }
}

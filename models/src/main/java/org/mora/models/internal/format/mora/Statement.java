package org.mora.models.internal.format.mora;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.models.internal.format.Place;
import org.mora.solver.InvalidInputException;

/** One thing that a model's text says. */
public sealed interface Statement {
    /** A name where it was written. */
    record Name(String text, Place place) {
        public InvalidInputException error(String message) {
            return place.error(message);
        }
    }

    /** A name and its formula. */
    record Assignment(Name name, Expression value) {}

    /** What a {@link Definition} defines. */
    enum Role {
        PARAMETER,
        STATE,
        HISTORY,
        LET,
        DERIVATIVE,
        NEXT,
        OUTPUT,
        DEFAULT
    }

    /** Gives a formula to a name. Only a function has formals. */
    record Definition(Role role, Name name, List<Name> formals, Expression value) implements Statement {}

    /** Declares a unit white noise. */
    record WhiteNoise(Name name) implements Statement {}

    /** Declares a random variable of a map. */
    record Draw(Name name, Expression distribution) implements Statement {}

    /** Says that a variable without reactions is never negative. */
    record Population(Name name) implements Statement {}

    /** So many individuals of a population. */
    record Group(int count, Name name) {}

    /** Turns reactants into products. */
    record Reaction(
            List<Group> reactants,
            List<Group> products,
            Expression rate,
            @Nullable Expression delay,
            @Nullable Expression chance,
            String text,
            int line)
            implements Statement {}

    /** An event, whose trigger is a period or a condition. */
    record Event(boolean periodic, Expression trigger, List<Assignment> changes, String text) implements Statement {}

    /** A named guess at an equilibrium. */
    record Guess(Name name, List<Assignment> values) implements Statement {}
}

package org.mora.solver.internal.system;

/** Something about a model that an analysis may be unable to take. {@link Structure} finds it; {@link Needs} refuses it. */
public enum Feature {
    DISCRETE_TIME("is a map, written with 'next'"),
    /** The equations read the time itself, other than as "t minus a constant delay". */
    FORCING("depends on the time t"),
    FORCED_NOISE("has noise that depends on the time t"),

    EVENT("has the event '{it}'"),
    PERIODIC_EVENT("has the periodic event '{it}'"),
    CONDITIONAL_EVENT("has the conditional event '{it}'"),

    CORNER("has a corner at '{it}'"),
    JUMP("has a jump at '{it}'"),
    STATE_DEPENDENT_JUMP("has a jump at '{it}', which depends on the state"),

    VARYING_DELAY("reads the past at {it}, which is not a constant delay ago"),
    STATE_DEPENDENT_DELAY("reads the past at {it}, which depends on the state"),
    DISTRIBUTED_DELAY("has a distributed delay"),
    /** The state moves a limit of an integral, or a time at which its integrand reads the past. */
    STATE_DEPENDENT_INTEGRAL("has an integral whose reach depends on the state"),
    /** The equation is neutral. For this feature and the next two, "it" is the variable whose derivative is read. */
    PAST_RATE("reads a past derivative"),
    VARYING_PAST_RATE("reads {it}' at a varying or distributed delay"),
    STATE_DEPENDENT_PAST_RATE("reads {it}' at a time that depends on the state"),

    NO_NOISE("has no noise"),
    NO_REACTIONS("has no reactions"),
    /** Noise that does not come from reactions. */
    EXTERNAL_NOISE("has a noise term"),
    DELAYED_NOISE("has a reaction that takes now and gives later"),
    NON_POPULATION("has the variable {it}, which is not a population");

    private final String cause;

    Feature(String cause) {
        this.cause = cause;
    }

    /** What is said of a model that has it. "{it}" stands for the event, formula or variable in question. */
    String cause() {
        return cause;
    }
}

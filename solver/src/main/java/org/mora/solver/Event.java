package org.mora.solver;

/** An event of a model under construction. */
public interface Event {
    /** Gives a variable a new value. All of an event's formulas read the state as it was before the event. */
    Event set(Variable variable, Formula value);
}

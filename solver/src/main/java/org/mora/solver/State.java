package org.mora.solver;

/** What a {@link Formula} can read. Valid only during the call. */
public interface State {
    double time();

    /** The present value of a variable, a parameter or any other formula. */
    default double get(Formula formula) {
        return formula.at(this);
    }

    /** The value of a variable one delay ago. */
    double delayed(Variable variable, Delay delay);
}

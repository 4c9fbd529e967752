package org.mora.solver;

/** What an integration cost. */
public interface Work {
    /** The method that was used, in words. */
    String method();

    long steps();

    long rejectedSteps();

    /** How often the equations were evaluated. */
    long evaluations();
}

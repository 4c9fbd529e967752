package org.mora.solver;

import java.util.List;

/** What an integration cost. */
public interface Work {
    /** The method that was used, in words. */
    String method();

    long steps();

    long rejectedSteps();

    /** How often the equations were evaluated. */
    long evaluations();

    /** How many events fired. */
    long events();

    /** What the user should know about the result, as sentences. */
    List<String> notes();
}

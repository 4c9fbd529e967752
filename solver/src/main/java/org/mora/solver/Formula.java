package org.mora.solver;

/** A quantity in a model written with lambdas. It may be called from several threads, so it must keep no state. */
@FunctionalInterface
public interface Formula {
    double at(State state);
}

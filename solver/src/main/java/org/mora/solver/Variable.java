package org.mora.solver;

/** A variable of a model under construction. */
public interface Variable extends Formula {}

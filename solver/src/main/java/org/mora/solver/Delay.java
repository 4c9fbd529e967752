package org.mora.solver;

/** A constant delay of a model under construction. */
public interface Delay {}

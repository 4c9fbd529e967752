package org.mora.cli.internal;

/**
 * Marks a {@link TableCommand} whose work is cut into workloads of its own model. Such a command gets --checkpoint, and
 * runs on a cluster.
 */
public interface Divisible {}

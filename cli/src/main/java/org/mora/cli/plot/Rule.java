package org.mora.cli.plot;

/** A line across the whole figure or, if {@code to} differs from {@code from}, a shaded strip. */
record Rule(String label, Ink ink, boolean vertical, double from, double to) {}

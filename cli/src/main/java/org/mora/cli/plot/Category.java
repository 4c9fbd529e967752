package org.mora.cli.plot;

/** One kind of cell in a map: its entry in the legend, the word written on its region, and its colour. */
public record Category(String label, String word, int rgb) {}

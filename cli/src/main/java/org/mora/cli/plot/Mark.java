package org.mora.cli.plot;

/** A series, in the units of the data. {@code low} and {@code high} are its vertical extent at each x. */
record Mark(Kind kind, String label, Ink ink, double[] x, double[] y, double[] low, double[] high) {
    enum Kind {
        LINE,
        BAND,
        POINTS,
        ERROR_BARS,
        NOTE
    }

    Mark {
        if (y.length != x.length || low.length != x.length || high.length != x.length) {
            throw new IllegalArgumentException("the columns of the series '" + label + "' differ in length");
        }
    }

    Mark(Kind kind, String label, Ink ink, double[] x, double[] y) {
        this(kind, label, ink, x, y, y, y);
    }
}

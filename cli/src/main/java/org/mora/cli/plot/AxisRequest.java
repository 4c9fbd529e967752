package org.mora.cli.plot;

import java.util.List;

/** What a figure asks of an axis; the data decide the rest. */
final class AxisRequest {
    final String label;
    double from = Double.NaN;
    double to = Double.NaN;
    boolean logarithmic;
    List<String> names = List.of();

    AxisRequest(String label) {
        this.label = label;
    }

    void fix(double one, double other) {
        from = other < one ? other : one;
        to = other < one ? one : other;
    }
}

package org.mora.cli.output;

import java.util.OptionalDouble;

/** Receives a table cell by cell. */
public interface Rows {
    /** Adds a number; NaN stands for no value. */
    Rows add(double number);

    /** Adds a text; the empty one stands for no value. */
    Rows add(String text);

    Rows add(boolean truth);

    default Rows add(OptionalDouble number) {
        return add(number.orElse(Double.NaN));
    }

    default Rows add(double[] numbers) {
        for (double number : numbers) {
            add(number);
        }
        return this;
    }

    void endRow();
}

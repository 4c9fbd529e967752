package org.mora.models.internal.format.xpp;

/** A formula in the model language, and how tightly its outermost operator binds. */
record Code(String text, Binding binding) {
    /** From the loosest. */
    enum Binding {
        OR,
        AND,
        NOT,
        COMPARISON,
        SUM,
        PRODUCT,
        SIGN,
        POWER,
        ATOM
    }

    static Code atom(String text) {
        return new Code(text, Binding.ATOM);
    }

    static Code of(double value) {
        return new Code(number(value), value < 0 ? Binding.SIGN : Binding.ATOM);
    }

    static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? String.valueOf((long) value)
                : String.valueOf(value).replace(".0E", "E").replace('E', 'e');
    }

    /** The text, in brackets unless it binds at least this tightly. */
    String within(Binding least) {
        return binding.compareTo(least) < 0 ? "(" + text + ")" : text;
    }
}

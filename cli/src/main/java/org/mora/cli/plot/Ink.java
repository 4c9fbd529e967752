package org.mora.cli.plot;

import java.util.List;

/** How a series looks. Colours are Okabe and Ito's; dashes and markers tell series apart without them. */
public record Ink(int rgb, Dash dash, Marker marker, double weight, boolean filled) {
    public static final Ink BLUE = plain(0x0072B2);
    public static final Ink VERMILION = plain(0xD55E00);
    public static final Ink GREEN = plain(0x009E73);
    public static final Ink PURPLE = plain(0xCC79A7);
    public static final Ink ORANGE = plain(0xE69F00);
    public static final Ink SKY = plain(0x56B4E9);
    public static final Ink BLACK = plain(0x111111);
    public static final Ink GREY = plain(0x777777);

    private static final List<Ink> CYCLE = List.of(BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, BLACK);

    /** The pattern of a line. */
    public enum Dash {
        SOLID,
        DASHED,
        DASH_DOT,
        DOTTED,
        LONG
    }

    /** The shape of a point. */
    public enum Marker {
        CIRCLE,
        SQUARE,
        TRIANGLE,
        DIAMOND,
        STAR
    }

    private static Ink plain(int rgb) {
        return new Ink(rgb, Dash.SOLID, Marker.CIRCLE, 1, true);
    }

    /** The ink of the series with this index. Seven colours and five patterns make 35 that differ. */
    public static Ink series(int index) {
        return CYCLE.get(index % CYCLE.size())
                .with(Dash.values()[index % Dash.values().length])
                .with(Marker.values()[index % Marker.values().length]);
    }

    public Ink with(Dash pattern) {
        return new Ink(rgb, pattern, marker, weight, filled);
    }

    public Ink with(Marker shape) {
        return new Ink(rgb, dash, shape, weight, filled);
    }

    /** Lines and markers this many times their usual size. */
    public Ink weight(double factor) {
        return new Ink(rgb, dash, marker, factor, filled);
    }

    /** Markers that are white inside. */
    public Ink hollow() {
        return new Ink(rgb, dash, marker, weight, false);
    }
}

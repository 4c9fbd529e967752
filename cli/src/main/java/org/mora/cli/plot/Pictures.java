package org.mora.cli.plot;

import java.util.List;
import java.util.stream.Collectors;

/** Draws figures. No graphics class is loaded before the first picture is asked for, and no display is needed. */
public final class Pictures {
    static {
        System.setProperty("java.awt.headless", "true");
    }

    private Pictures() {}

    /** The figures side by side and in rows, at twice their nominal size so that they print well. */
    public static byte[] png(List<Figure> figures) {
        return new Sheet(figures).png();
    }

    /** The same as a whole SVG file. */
    public static String svg(List<Figure> figures) {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + element(figures, "mora") + "\n";
    }

    /** An {@code svg} element for a web page. Its ids start with {@code id}, which must be unique on that page. */
    public static String inline(Figure figure, String id) {
        return element(List.of(figure), id);
    }

    private static String element(List<Figure> figures, String id) {
        Sheet sheet = new Sheet(figures);
        String description = figures.stream().map(figure -> figure.title).collect(Collectors.joining("; "));
        return Svg.element(sheet, description, id);
    }
}

package org.mora.cli.plot;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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

    /** The same with this many figures in a row. */
    public static byte[] png(List<Figure> figures, int columns) {
        return new Sheet(figures, columns).png();
    }

    /** The same as a whole SVG file. */
    public static String svg(List<Figure> figures) {
        Sheet sheet = new Sheet(figures);
        String description = figures.stream().map(figure -> figure.title).collect(Collectors.joining("; "));
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + Svg.element(sheet, description, "mora") + "\n";
    }

    /**
     * An {@code svg} element for each figure, with their frames at one height so that they line up on a web page. Their
     * ids start with {@code id}, which must be unique on that page.
     */
    public static List<String> inline(List<Figure> figures, String id) {
        List<Sheet> sheets = new Sheet(figures).apart();
        return IntStream.range(0, figures.size())
                .mapToObj(i -> Svg.element(sheets.get(i), figures.get(i).title, id + "-" + (i + 1)))
                .toList();
    }
}

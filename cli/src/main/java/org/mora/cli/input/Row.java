package org.mora.cli.input;

import java.util.List;

/** One of the first lines of a file, kept to work out its layout. A comment has one cell, without its mark. */
record Row(long line, List<String> cells, boolean comment) {
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Text from a file, quoted and cut short for a message. */
    static String quote(String text) {
        return "'" + (text.length() > 40 ? text.substring(0, 37) + "..." : text).replaceAll("\\p{Cc}", " ") + "'";
    }
}

package org.mora.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The key below a figure, in as many rows as it needs. */
final class Legend {
    private static final int ROW = 18;
    private static final int SAMPLE = 26;
    private static final int BOX = 14;
    private static final int GAP = 16;

    private enum Sample {
        LINE,
        POINT,
        TINT,
        CELL
    }

    private record Entry(String label, Sample sample, Ink ink, double left, int row) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Style style;
    private final double width;
    private double cursor;
    private int row;

    Legend(Figure figure, Style style, double width) {
        this.style = style;
        this.width = width;
        if (figure.cells instanceof MapCells.Categories map) {
            Arrays.stream(map.values()).filter(i -> i >= 0).distinct().sorted().forEach(i -> {
                Category category = map.categories().get(i);
                add(category.label(), Sample.CELL, new Ink(category.rgb(), Ink.Dash.SOLID, Ink.Marker.SQUARE, 1, true));
            });
        }
        for (Mark mark : figure.marks) {
            switch (mark.kind()) {
                case LINE -> add(mark.label(), Sample.LINE, mark.ink());
                case BAND -> add(mark.label(), Sample.TINT, mark.ink());
                case POINTS, ERROR_BARS -> add(mark.x().length == 0 ? "" : mark.label(), Sample.POINT, mark.ink());
                case NOTE -> {}
            }
        }
        for (Rule rule : figure.rules) {
            add(rule.label(), rule.from() == rule.to() ? Sample.LINE : Sample.TINT, rule.ink());
        }
    }

    private void add(String label, Sample sample, Ink ink) {
        if (label.isEmpty() || entries.containsKey(label)) {
            return;
        }
        double needed = indent(sample) + Style.width(label, style.small);
        if (cursor > 0 && cursor + needed > width) {
            cursor = 0;
            row++;
        }
        entries.put(label, new Entry(Style.printable(label), sample, ink, cursor, row));
        cursor += needed + GAP;
    }

    private static int indent(Sample sample) {
        return (sample == Sample.LINE ? SAMPLE : BOX) + 5;
    }

    int height() {
        return entries.isEmpty() ? 0 : (row + 1) * ROW + 4;
    }

    void draw(Graphics2D graphics, double left, double top) {
        graphics.setFont(style.small);
        for (Entry entry : entries.values()) {
            double x = left + entry.left();
            double y = top + (entry.row() + 0.5) * ROW;
            Rectangle2D box = new Rectangle2D.Double(x, y - 5.5, BOX, 11);
            graphics.setPaint(entry.sample() == Sample.TINT ? Style.tint(entry.ink()) : Style.colour(entry.ink()));
            switch (entry.sample()) {
                case LINE -> {
                    graphics.setStroke(Style.stroke(entry.ink()));
                    graphics.draw(new Line2D.Double(x, y, x + SAMPLE, y));
                }
                case POINT -> marker(graphics, entry.ink(), x + BOX / 2.0, y);
                case TINT -> graphics.fill(box);
                case CELL -> {
                    graphics.fill(box);
                    graphics.setPaint(Color.GRAY);
                    graphics.setStroke(Style.HAIRLINE);
                    graphics.draw(box);
                }
            }
            graphics.setPaint(Style.TEXT);
            graphics.drawString(entry.label(), (float) x + indent(entry.sample()), (float) y + 4);
        }
    }

    static void marker(Graphics2D graphics, Ink ink, double x, double y) {
        Shape shape = AffineTransform.getTranslateInstance(x, y).createTransformedShape(Style.marker(ink));
        graphics.setPaint(Style.inside(ink));
        graphics.fill(shape);
        if (!ink.filled()) {
            graphics.setPaint(Style.colour(ink));
            graphics.setStroke(new BasicStroke(1.2f));
            graphics.draw(shape);
        }
    }
}

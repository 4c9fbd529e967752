package org.mora.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.mora.solver.Range;

/** Writes notes and the names of regions inside a frame, clear of the points and of each other. */
final class LabelPlacer {
    private static final int HEIGHT = 15;
    private static final int STEP = 5;
    private static final Color VEIL = new Color(255, 255, 255, 205);

    private final Graphics2D graphics;
    private final Frame frame;
    private final Style style;
    private final List<Rectangle2D> taken = new ArrayList<>();
    private final List<Line2D> lines = new ArrayList<>();

    LabelPlacer(Graphics2D graphics, Frame frame, Style style) {
        this.graphics = graphics;
        this.frame = frame;
        this.style = style;
    }

    void avoid(Mark points) {
        for (int i = 0; i < Math.min(points.x().length, 100); i++) {
            taken.add(new Rectangle2D.Double(frame.pixelX(points.x()[i]) - 6, frame.pixelY(points.y()[i]) - 6, 12, 12));
        }
    }

    /** Only the names of regions keep off lines; a note has its own background. */
    void avoidLine(Mark line) {
        for (int i = 1; i < line.x().length; i++) {
            lines.add(new Line2D.Double(
                    frame.pixelX(line.x()[i - 1]),
                    frame.pixelY(line.y()[i - 1]),
                    frame.pixelX(line.x()[i]),
                    frame.pixelY(line.y()[i])));
        }
    }

    /** Tries the four corners around the place. A note that fits in none is left out. */
    void note(Mark note) {
        double x = frame.pixelX(note.x()[0]);
        double y = frame.pixelY(note.y()[0]);
        double width = Style.width(note.label(), style.small) + 6;
        for (int corner = 0; corner < 4; corner++) {
            Rectangle2D box = new Rectangle2D.Double(
                    corner % 2 == 0 ? x + 7 : x - 7 - width, corner < 2 ? y - 3 - HEIGHT : y + 3, width, HEIGHT);
            if (isFree(box)) {
                graphics.setPaint(VEIL);
                graphics.fill(new RoundRectangle2D.Double(box.getX(), box.getY(), width, HEIGHT, 4, 4));
                write(note.label(), box);
                return;
            }
        }
    }

    /** Names each category where its region has most room, so that the map can be read without its colours. */
    void regions(MapCells.Categories map) {
        Rectangle2D area = frame.area();
        int columns = (int) (area.getWidth() / STEP);
        int rows = (int) (area.getHeight() / STEP);
        int[][] kind = new int[rows][columns];
        for (int row = 0; row < rows; row++) {
            int j = nearest(area.getY() + (row + 0.5) * STEP, map.y(), frame::pixelY);
            for (int column = 0; column < columns; column++) {
                int i = nearest(area.getX() + (column + 0.5) * STEP, map.x(), frame::pixelX);
                kind[row][column] = map.values()[j * map.x().count() + i];
            }
        }
        for (int category = 0; category < map.categories().size(); category++) {
            name(kind, category, map.categories().get(category).word());
        }
    }

    private void name(int[][] kind, int category, String word) {
        double width = Style.width(word, style.small) + 6;
        int across = (int) Math.ceil(width / 2 / STEP);
        int room = 0;
        Rectangle2D best = null;
        for (int row = 0; row < kind.length; row++) {
            for (int column = 0; column < kind[row].length; column++) {
                Rectangle2D box = new Rectangle2D.Double(
                        frame.area().getX() + (column + 0.5) * STEP - width / 2,
                        frame.area().getY() + (row + 0.5) * STEP - HEIGHT / 2.0,
                        width,
                        HEIGHT);
                while (isAll(kind, category, row, column, 1 + room, across + room)
                        && isFree(box)
                        && lines.stream().noneMatch(box::intersectsLine)) {
                    best = box;
                    room++;
                }
            }
        }
        if (best != null) {
            write(word, best);
        }
    }

    private static boolean isAll(int[][] kind, int category, int row, int column, int down, int across) {
        if (row < down || column < across || row + down >= kind.length || column + across >= kind[0].length) {
            return false;
        }
        for (int j = row - down; j <= row + down; j++) {
            for (int i = column - across; i <= column + across; i++) {
                if (kind[j][i] != category) {
                    return false;
                }
            }
        }
        return true;
    }

    private static int nearest(double pixel, Range range, DoubleUnaryOperator toPixel) {
        double first = toPixel.applyAsDouble(range.from());
        double share = (pixel - first) / (toPixel.applyAsDouble(range.to()) - first);
        return (int) Math.max(0, Math.min(range.count() - 1, Math.round(share * (range.count() - 1))));
    }

    private boolean isFree(Rectangle2D box) {
        return frame.area().contains(box) && taken.stream().noneMatch(box::intersects);
    }

    private void write(String text, Rectangle2D box) {
        taken.add(box);
        graphics.setFont(style.small);
        graphics.setPaint(Style.TEXT);
        graphics.drawString(Style.printable(text), (float) box.getX() + 3, (float) box.getMaxY() - 3.5f);
    }
}

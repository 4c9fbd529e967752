package org.mora.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.mora.solver.ComputationException;

/** Panels in rows, about as many across as down. */
final class Sheet {
    private static final int PIXELS_PER_POINT = 2;

    private final List<List<Panel>> rows = new ArrayList<>();
    private final int columnWidth;
    private final int head;

    Sheet(List<Figure> figures) {
        this(figures, figures.size() == 3 ? 3 : (int) Math.ceil(Math.sqrt(figures.size())));
    }

    Sheet(List<Figure> figures, int columns) {
        if (figures.isEmpty()) {
            throw new ComputationException("there is nothing to draw");
        }
        Style style = new Style();
        List<Panel> panels =
                figures.stream().map(figure -> new Panel(figure, style)).toList();
        for (int first = 0; first < panels.size(); first += columns) {
            rows.add(panels.subList(first, Math.min(first + columns, panels.size())));
        }
        columnWidth = largest(panels, Panel::width);
        head = largest(panels, Panel::head);
    }

    private Sheet(Panel panel, int head) {
        rows.add(List.of(panel));
        columnWidth = panel.width();
        this.head = head;
    }

    /** A sheet for each panel. */
    List<Sheet> apart() {
        return rows.stream()
                .flatMap(List::stream)
                .map(panel -> new Sheet(panel, head))
                .toList();
    }

    private static int largest(List<Panel> panels, Function<Panel, Integer> measure) {
        return panels.stream().map(measure).reduce(0, Math::max);
    }

    private int height(List<Panel> row) {
        return head + largest(row, Panel::body);
    }

    int width() {
        return rows.get(0).size() * columnWidth;
    }

    int height() {
        return rows.stream().mapToInt(this::height).sum();
    }

    void draw(Graphics2D graphics) {
        Style.smooth(graphics);
        graphics.setPaint(Color.WHITE);
        graphics.fillRect(0, 0, width(), height());
        int top = 0;
        for (List<Panel> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                Graphics2D moved = (Graphics2D) graphics.create();
                moved.translate(column * columnWidth, top);
                row.get(column).draw(moved, head);
                moved.dispose();
            }
            top += height(row);
        }
    }

    byte[] png() {
        BufferedImage image =
                new BufferedImage(PIXELS_PER_POINT * width(), PIXELS_PER_POINT * height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        draw(graphics);
        graphics.dispose();
        return png(image);
    }

    static byte[] png(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // ImageIO's own stream would go through a temporary file.
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}

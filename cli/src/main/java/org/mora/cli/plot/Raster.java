package org.mora.cli.plot;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.function.IntUnaryOperator;

/** A grid of colours drawn as one image, each cell centred on its grid point. */
final class Raster {
    private static final int SUBPIXELS = 10;

    private Raster() {}

    static void draw(Graphics2D graphics, Frame frame, MapCells cells, IntUnaryOperator argb) {
        int columns = cells.x().count();
        int rows = cells.y().count();
        BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB);
        boolean rightwards = cells.x().from() <= cells.x().to();
        boolean upwards = cells.y().from() <= cells.y().to();
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                image.setRGB(
                        rightwards ? column : columns - 1 - column,
                        upwards ? rows - 1 - row : row,
                        argb.applyAsInt(row * columns + column));
            }
        }
        Rectangle2D area = frame.area();
        double[] across =
                extent(frame.pixelX(cells.x().from()), frame.pixelX(cells.x().to()), columns, area.getWidth());
        double[] down =
                extent(frame.pixelY(cells.y().from()), frame.pixelY(cells.y().to()), rows, area.getHeight());
        stretch(graphics, image, new Rectangle2D.Double(across[0], down[0], across[1], down[1]));
    }

    private static double[] extent(double first, double last, int count, double whole) {
        double cell = first == last ? whole : Math.abs(last - first) / (count - 1);
        return new double[] {Math.min(first, last) - cell / 2, Math.abs(last - first) + cell};
    }

    /** Images are placed at whole coordinates, so the coordinates are made finer first. */
    static void stretch(Graphics2D graphics, BufferedImage image, Rectangle2D place) {
        AffineTransform saved = graphics.getTransform();
        graphics.scale(1.0 / SUBPIXELS, 1.0 / SUBPIXELS);
        graphics.drawImage(
                image, fine(place.getX()), fine(place.getY()), fine(place.getWidth()), fine(place.getHeight()), null);
        graphics.setTransform(saved);
    }

    private static int fine(double pixels) {
        return (int) Math.round(pixels * SUBPIXELS);
    }
}

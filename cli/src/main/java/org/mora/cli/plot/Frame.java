package org.mora.cli.plot;

import java.awt.geom.Rectangle2D;

/** The rectangle that holds the data, and the scales along its sides. */
record Frame(Rectangle2D area, Scale x, Scale y) {
    double pixelX(double value) {
        return area.getMinX() + x.share(x.position(value)) * area.getWidth();
    }

    double pixelY(double value) {
        return area.getMaxY() - y.share(y.position(value)) * area.getHeight();
    }

    /** Whether a pixel is inside or on the edge. */
    boolean holds(double pixelX, double pixelY) {
        return area.intersects(pixelX - 0.5, pixelY - 0.5, 1, 1);
    }
}

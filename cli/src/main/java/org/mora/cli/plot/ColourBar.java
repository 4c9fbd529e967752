package org.mora.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import org.jfree.chart.ui.RectangleEdge;

/** The scale beside a heat map. A pointed end says that some cells lie beyond it. */
final class ColourBar {
    private static final int GAP = 12;
    private static final int WIDTH = 13;
    private static final int LEVELS = 256;

    private final ColourScale colours;
    private final TickedAxis axis;

    ColourBar(String label, ColourScale colours, Style style) {
        this.colours = colours;
        axis = new TickedAxis(label, colours.scale(), Ticks.along(colours.scale(), 7), style);
        // JFreeChart turns a label on the right the other way than one on the left.
        axis.setLabelAngle(Math.PI);
    }

    double width() {
        return GAP + WIDTH + Math.max(axis.widestLabel(), 28) + 38;
    }

    void draw(Graphics2D graphics, Rectangle2D beside) {
        double top = beside.getMinY() + (colours.cutAbove() ? WIDTH : 0);
        double bottom = beside.getMaxY() - (colours.cutBelow() ? WIDTH : 0);
        Rectangle2D bar = new Rectangle2D.Double(beside.getMaxX() + GAP, top, WIDTH, bottom - top);
        Path2D outline = new Path2D.Double();
        outline.moveTo(bar.getMinX(), top);
        outline.lineTo(bar.getCenterX(), beside.getMinY());
        outline.lineTo(bar.getMaxX(), top);
        graphics.setPaint(new Color(ColourScale.viridis(1)));
        graphics.fill(outline);
        Path2D foot = new Path2D.Double();
        foot.moveTo(bar.getMaxX(), bottom);
        foot.lineTo(bar.getCenterX(), beside.getMaxY());
        foot.lineTo(bar.getMinX(), bottom);
        graphics.setPaint(new Color(ColourScale.viridis(0)));
        graphics.fill(foot);
        outline.append(foot, true);
        outline.closePath();

        BufferedImage ramp = new BufferedImage(1, LEVELS, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < LEVELS; i++) {
            ramp.setRGB(0, i, ColourScale.viridis(1 - i / (LEVELS - 1.0)));
        }
        Raster.stretch(graphics, ramp, bar);
        graphics.setPaint(Style.TEXT);
        graphics.setStroke(Style.HAIRLINE);
        graphics.draw(outline);
        axis.draw(graphics, bar.getMaxX(), bar, bar, RectangleEdge.RIGHT, null);
    }
}

package org.mora.cli.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** An axis with our own ticks, since JFreeChart's depend on the locale and are untidy on logarithmic scales. */
final class TickedAxis extends NumberAxis {
    private static final long serialVersionUID = 1;

    static {
        // The workaround would turn upright labels into outlines.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private final transient Ticks ticks;

    TickedAxis(String label, Scale scale, Ticks ticks, Style style) {
        super(Style.printable(label) + ticks.factor());
        this.ticks = ticks;
        setAutoRange(false);
        setRange(scale.from(), scale.to());
        setAxisLineVisible(false);
        setLabelFont(style.label);
        setLabelPaint(Style.TEXT);
        setLabelInsets(new RectangleInsets(3, 3, 3, 3));
        setTickLabelFont(style.small);
        setTickLabelPaint(Style.TEXT);
        setTickLabelInsets(new RectangleInsets(6, 7, 0, 7));
        setTickMarkPaint(Style.TEXT);
        setTickMarkStroke(Style.HAIRLINE);
        setTickMarkOutsideLength(4);
        setMinorTickMarksVisible(true);
        setMinorTickMarkOutsideLength(2.2f);
    }

    double widestLabel() {
        return ticks.ticks().stream()
                .mapToDouble(tick -> Style.width(tick.label(), getTickLabelFont()))
                .max()
                .orElse(0);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        TextAnchor anchor = RectangleEdge.isTopOrBottom(edge)
                ? TextAnchor.TOP_CENTER
                : edge.equals(RectangleEdge.LEFT) ? TextAnchor.CENTER_RIGHT : TextAnchor.CENTER_LEFT;
        return ticks.ticks().stream()
                .map(tick -> new NumberTick(
                        tick.label().isEmpty() ? TickType.MINOR : TickType.MAJOR,
                        tick.position(),
                        Style.printable(tick.label()),
                        anchor,
                        anchor,
                        0))
                .toList();
    }
}

package org.mora.cli.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** One figure, laid out: titles above the frame, the colour scale beside it and the legend below. */
final class Panel {
    private static final int MARGIN = 8;
    private static final int TITLE_ROW = 19;
    private static final int SUBTITLE_ROW = 15;
    private static final int BELOW_FRAME = 48;

    private final Figure figure;
    private final Style style;
    private final Scale x;
    private final Scale y;
    private final TickedAxis xAxis;
    private final TickedAxis yAxis;
    private final @Nullable ColourScale colours;
    private final @Nullable ColourBar bar;
    private final double left;
    private final double right;
    private final List<String> title;
    private final List<String> subtitle;
    private final Legend legend;

    Panel(Figure figure, Style style) {
        this.figure = figure;
        this.style = style;
        boolean onlyCurves = figure.marks.stream().allMatch(Panel::spansItsAxis);
        x = Scale.covering(
                figure.x, figure.marks.stream().flatMapToDouble(m -> Arrays.stream(m.x())), onlyCurves ? 0 : 0.05);
        y = Scale.covering(figure.y, heights(figure, x), 0.06);
        List<String> rows = figure.y.names;
        Ticks upright = rows.isEmpty() ? Ticks.along(y, figure.plotHeight / 40) : Ticks.named(rows, rows.size());
        yAxis = new TickedAxis(figure.y.label, y, upright, style);
        colours = figure.cells instanceof MapCells.Heat heat ? ColourScale.of(heat) : null;
        bar = figure.cells instanceof MapCells.Heat heat && colours != null && !colours.empty()
                ? new ColourBar(heat.label(), colours, style)
                : null;
        left = Math.ceil(Math.max(yAxis.widestLabel(), 26)) + (rows.isEmpty() ? 38 : 20);
        right = Math.floor(figure.width - (bar == null ? 20 : bar.width()));
        xAxis = horizontalAxis(figure.x, x, right - left, style);
        double room = figure.width - left - MARGIN;
        title = wrap(figure.title, style.title, room);
        subtitle = wrap(figure.subtitle, style.small, room);
        legend = new Legend(figure, style, room);
    }

    /** A function of x may touch the sides of the frame; points and loops need air around them. */
    private static boolean spansItsAxis(Mark mark) {
        double[] xs = mark.x();
        return (mark.kind() == Mark.Kind.LINE || mark.kind() == Mark.Kind.BAND)
                && IntStream.range(1, xs.length).noneMatch(i -> xs[i] < xs[i - 1]);
    }

    private static DoubleStream heights(Figure figure, Scale x) {
        DoubleStream.Builder heights = DoubleStream.builder();
        for (Mark mark : figure.marks) {
            for (int i = 0; i < mark.x().length; i++) {
                if (Math.abs(x.share(x.position(mark.x()[i])) - 0.5) <= 0.501) {
                    heights.add(mark.y()[i]).add(mark.low()[i]).add(mark.high()[i]);
                }
            }
        }
        figure.rules.stream().filter(rule -> !rule.vertical()).forEach(rule -> heights.add(rule.from()));
        return heights.build();
    }

    private static TickedAxis horizontalAxis(AxisRequest request, Scale scale, double length, Style style) {
        for (int most = request.names.isEmpty() ? (int) (length / 52) : request.names.size(); ; most--) {
            Ticks ticks = request.names.isEmpty() ? Ticks.along(scale, most) : Ticks.named(request.names, most);
            TickedAxis axis = new TickedAxis(request.label, scale, ticks, style);
            if (most <= 2 || (axis.widestLabel() + 6) * most <= length) {
                return axis;
            }
        }
    }

    private static List<String> wrap(String text, Font font, double room) {
        List<String> rows = new ArrayList<>();
        String rest = Style.printable(text).strip();
        while (!rest.isEmpty()) {
            int end = rest.length();
            while (Style.width(rest.substring(0, end), font) > room && rest.codePointCount(0, end) > 1) {
                // Lines break between words, but not around the sign of "a = 1".
                int space = rest.lastIndexOf(' ', end - 1);
                while (space > 0 && (rest.charAt(space - 1) == '=' || rest.charAt(space + 1) == '=')) {
                    space = rest.lastIndexOf(' ', space - 1);
                }
                end = space > 0 ? space : rest.offsetByCodePoints(end, -1);
            }
            int clause = rest.lastIndexOf("; ", end - 1) + 1;
            end = end < rest.length() && 3 * clause > 2 * end ? clause : end;
            rows.add(rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        return rows;
    }

    int width() {
        return figure.width;
    }

    /** The height above the frame. */
    int head() {
        return MARGIN + title.size() * TITLE_ROW + subtitle.size() * SUBTITLE_ROW + 8;
    }

    /** The height from the top of the frame down. */
    int body() {
        return figure.plotHeight + BELOW_FRAME + legend.height() + 4;
    }

    /** Draws with the top of the frame at {@code top}, so that panels side by side line up. */
    void draw(Graphics2D graphics, int top) {
        Frame frame = new Frame(new Rectangle2D.Double(left, top, right - left, figure.plotHeight), x, y);
        drawTitles(graphics, top - head() + MARGIN);
        Shape clip = graphics.getClip();
        graphics.clip(frame.area());
        if (figure.cells instanceof MapCells.Categories map) {
            Raster.draw(
                    graphics,
                    frame,
                    map,
                    i -> map.values()[i] < 0
                            ? 0
                            : 0xFF000000 | map.categories().get(map.values()[i]).rgb());
        } else if (figure.cells instanceof MapCells.Heat heat && colours != null) {
            Raster.draw(graphics, frame, heat, i -> colours.argb(heat.values()[i]));
        }
        graphics.setClip(clip);
        drawPlot(graphics, frame);
        drawPointsAndWords(graphics, frame);
        if (bar != null) {
            bar.draw(graphics, frame.area());
        }
        legend.draw(graphics, left, frame.area().getMaxY() + BELOW_FRAME);
    }

    private void drawTitles(Graphics2D graphics, int top) {
        int baseline = top - 4;
        graphics.setFont(style.title);
        graphics.setPaint(Style.TEXT);
        for (String row : title) {
            baseline += TITLE_ROW;
            graphics.drawString(row, (int) left, baseline);
        }
        graphics.setFont(style.small);
        graphics.setPaint(Style.QUIET);
        for (String row : subtitle) {
            baseline += SUBTITLE_ROW;
            graphics.drawString(row, (int) left, baseline + 1);
        }
    }

    private void drawPlot(Graphics2D graphics, Frame frame) {
        XYPlot plot = new XYPlot(null, xAxis, yAxis, null);
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setFixedDomainAxisSpace(new AxisSpace());
        plot.setFixedRangeAxisSpace(new AxisSpace());
        plot.setBackgroundPaint(null);
        plot.setOutlinePaint(Style.TEXT);
        plot.setOutlineStroke(Style.HAIRLINE);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(figure.cells == null);
        plot.setRangeGridlinePaint(new Color(0xECECEC));
        plot.setRangeGridlineStroke(Style.HAIRLINE);
        plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        SeriesRenderer series = new SeriesRenderer(plot, x, y);
        figure.marks.forEach(series::add);
        figure.rules.forEach(series::add);
        plot.draw(graphics, (Rectangle2D) frame.area().clone(), null, null, null);
    }

    /** Markers are not clipped, so one on the edge of the frame stays whole. */
    private void drawPointsAndWords(Graphics2D graphics, Frame frame) {
        LabelPlacer words = new LabelPlacer(graphics, frame, style);
        for (Mark mark : figure.marks) {
            if (mark.kind() == Mark.Kind.POINTS || mark.kind() == Mark.Kind.ERROR_BARS) {
                words.avoid(mark);
                Set<Long> drawn = new HashSet<>();
                for (int i = 0; i < mark.x().length; i++) {
                    double pixelX = frame.pixelX(mark.x()[i]);
                    double pixelY = frame.pixelY(mark.y()[i]);
                    if (frame.holds(pixelX, pixelY) && drawn.add((Math.round(pixelX) << 32) + Math.round(pixelY))) {
                        Legend.marker(graphics, mark.ink(), pixelX, pixelY);
                    }
                }
            }
        }
        figure.marks.stream().filter(mark -> mark.kind() == Mark.Kind.NOTE).forEach(words::note);
        if (figure.cells instanceof MapCells.Categories map) {
            figure.marks.stream().filter(mark -> mark.kind() == Mark.Kind.LINE).forEach(words::avoidLine);
            words.regions(map);
        }
    }
}

package org.mora.cli.plot;

import java.awt.BasicStroke;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jfree.chart.annotations.XYPolygonAnnotation;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.Marker;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.DefaultXYDataset;

/** Hands a figure's lines, bands, bars and rules to a JFreeChart plot. */
final class SeriesRenderer {

    /** About the pixels across a frame in a PNG. */
    private static final int COLUMNS = 1100;

    private final XYPlot plot;
    private final Scale x;
    private final Scale y;
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
    private final DefaultXYDataset lines = new DefaultXYDataset();

    SeriesRenderer(XYPlot plot, Scale x, Scale y) {
        this.plot = plot;
        this.x = x;
        this.y = y;
        // Drawn segment by segment, a line would start its dashes anew at each point.
        renderer.setDrawSeriesLineAsPath(true);
        plot.setRenderer(renderer);
        plot.setDataset(lines);
    }

    void add(Mark mark) {
        switch (mark.kind()) {
            case LINE -> line(x.positions(mark.x()), y.positions(mark.y()), mark.ink());
            case BAND -> band(mark);
            case ERROR_BARS -> bars(mark);
            case POINTS, NOTE -> {}
        }
    }

    void add(Rule rule) {
        Scale scale = rule.vertical() ? x : y;
        double from = lowerEnd(scale, rule.from());
        double to = scale.position(rule.to());
        if (Double.isNaN(from + to)) {
            return;
        }
        Marker marker = rule.from() == rule.to()
                ? new ValueMarker(to, Style.colour(rule.ink()), Style.stroke(rule.ink()))
                : new IntervalMarker(from, to, Style.tint(rule.ink()), new BasicStroke(), null, null, 1);
        marker.setAlpha(1);
        if (rule.vertical()) {
            plot.addDomainMarker(marker, Layer.BACKGROUND);
        } else {
            plot.addRangeMarker(marker, Layer.BACKGROUND);
        }
    }

    private void line(double[] xs, double[] ys, Ink ink) {
        int[] kept = thin(xs, ys);
        int index = lines.getSeriesCount();
        lines.addSeries(index, new double[][] {
            Arrays.stream(kept).mapToDouble(i -> xs[i]).toArray(),
            Arrays.stream(kept).mapToDouble(i -> ys[i]).toArray()
        });
        renderer.setSeriesPaint(index, Style.colour(ink));
        renderer.setSeriesStroke(index, Style.stroke(ink));
    }

    private int[] thin(double[] xs, double[] ys) {
        return Thinning.keep(xs, ys, (x.to() - x.from()) / COLUMNS);
    }

    private void bars(Mark mark) {
        double[] xs = new double[3 * mark.x().length];
        double[] ys = new double[xs.length];
        for (int i = 0; i < mark.x().length; i++) {
            Arrays.fill(xs, 3 * i, 3 * i + 3, x.position(mark.x()[i]));
            ys[3 * i] = lowerEnd(y, mark.low()[i]);
            ys[3 * i + 1] = y.position(mark.high()[i]);
            ys[3 * i + 2] = Double.NaN;
        }
        line(xs, ys, mark.ink().with(Ink.Dash.SOLID).weight(0.7 * mark.ink().weight()));
    }

    private void band(Mark mark) {
        double[] xs = x.positions(mark.x());
        double[] low = Arrays.stream(mark.low()).map(v -> lowerEnd(y, v)).toArray();
        double[] high = y.positions(mark.high());
        int start = 0;
        for (int end = 0; end <= xs.length; end++) {
            if (end == xs.length || Double.isNaN(xs[end] + low[end] + high[end])) {
                if (end > start) {
                    double[] run = Arrays.copyOfRange(xs, start, end);
                    DoubleStream.Builder outline = DoubleStream.builder();
                    for (int i : thin(run, Arrays.copyOfRange(high, start, end))) {
                        outline.add(run[i]).add(high[start + i]);
                    }
                    int[] back = thin(run, Arrays.copyOfRange(low, start, end));
                    for (int k = back.length - 1; k >= 0; k--) {
                        outline.add(run[back[k]]).add(low[start + back[k]]);
                    }
                    renderer.addAnnotation(
                            new XYPolygonAnnotation(outline.build().toArray(), null, null, Style.tint(mark.ink())),
                            Layer.BACKGROUND);
                }
                start = end + 1;
            }
        }
    }

    /** On a logarithmic axis, an interval that reaches zero runs off the end. */
    private static double lowerEnd(Scale scale, double value) {
        return scale.logarithmic() && value <= 0 ? scale.from() - 1 : scale.position(value);
    }
}

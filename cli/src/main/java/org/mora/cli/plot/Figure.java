package org.mora.cli.plot;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mora.solver.Range;

/**
 * What one panel shows. It only collects data; {@link Pictures} draws it, later series over earlier ones.
 *
 * <p>A series with an empty label stays out of the legend, and those that share a label have one entry. A value that is
 * NaN or infinite, or not positive on a logarithmic axis, leaves a gap.
 */
public final class Figure {
    final String title;
    final AxisRequest x;
    final AxisRequest y;
    final List<Mark> marks = new ArrayList<>();
    final List<Rule> rules = new ArrayList<>();
    String subtitle = "";

    @Nullable
    MapCells cells;

    int width = 540;
    int plotHeight = 290;

    public Figure(String title, String xLabel, String yLabel) {
        this.title = title;
        this.x = new AxisRequest(xLabel);
        this.y = new AxisRequest(yLabel);
    }

    public Figure subtitle(String text) {
        subtitle = text;
        return this;
    }

    /** The width of the whole figure and the height of its frame, in pixels. Titles and legend add to the height. */
    public Figure size(int wholeWidth, int frameHeight) {
        width = wholeWidth;
        plotHeight = frameHeight;
        return this;
    }

    /** Fixes the ends of the axis. An end that is NaN follows the data. */
    public Figure xRange(double from, double to) {
        x.fix(from, to);
        return this;
    }

    public Figure yRange(double from, double to) {
        y.fix(from, to);
        return this;
    }

    public Figure logX() {
        x.logarithmic = true;
        return this;
    }

    public Figure logY() {
        y.logarithmic = true;
        return this;
    }

    /** Names the positions 0, 1, 2, ... of the horizontal axis. */
    public Figure xNames(List<String> names) {
        x.names = List.copyOf(names);
        return xRange(-0.5, names.size() - 0.5);
    }

    /** Names the positions 0, 1, 2, ... of the vertical axis. */
    public Figure yNames(List<String> names) {
        y.names = List.copyOf(names);
        return yRange(-0.5, names.size() - 0.5);
    }

    public Figure line(String label, double[] xs, double[] ys, Ink ink) {
        return add(new Mark(Mark.Kind.LINE, label, ink, xs, ys));
    }

    public Figure band(String label, double[] xs, double[] low, double[] high, Ink ink) {
        return add(new Mark(Mark.Kind.BAND, label, ink, xs, low, low, high));
    }

    public Figure points(String label, double[] xs, double[] ys, Ink ink) {
        return add(new Mark(Mark.Kind.POINTS, label, ink, xs, ys));
    }

    public Figure point(String label, double atX, double atY, Ink ink) {
        return points(label, new double[] {atX}, new double[] {atY}, ink);
    }

    /** Points with a bar from low to high. */
    public Figure errorBars(String label, double[] xs, double[] ys, double[] low, double[] high, Ink ink) {
        return add(new Mark(Mark.Kind.ERROR_BARS, label, ink, xs, ys, low, high));
    }

    /** Words beside a place. */
    public Figure note(String text, double atX, double atY) {
        return add(new Mark(Mark.Kind.NOTE, text, Ink.BLACK, new double[] {atX}, new double[] {atY}));
    }

    public Figure verticalRule(String label, double atX, Ink ink) {
        return strip(label, atX, atX, ink);
    }

    public Figure horizontalRule(String label, double atY, Ink ink) {
        rules.add(new Rule(label, ink, false, atY, atY));
        return this;
    }

    /** Shades an interval of the horizontal axis. */
    public Figure strip(String label, double fromX, double toX, Ink ink) {
        rules.add(new Rule(label, ink, true, fromX, toX));
        return this;
    }

    /** Colours a grid of values, at {@code row * xs.count() + column}. A few extreme cells do not stretch the scale. */
    public Figure heatMap(String label, Range xs, Range ys, double[] values) {
        return heatMap(label, xs, ys, values, Double.NaN, Double.NaN);
    }

    /** A heat map whose scale has fixed ends. An end that is NaN follows the data. */
    public Figure heatMap(String label, Range xs, Range ys, double[] values, double from, double to) {
        return fill(new MapCells.Heat(xs, ys, values, label, false, from, to), values.length);
    }

    public Figure logHeatMap(String label, Range xs, Range ys, double[] values) {
        return fill(new MapCells.Heat(xs, ys, values, label, true, Double.NaN, Double.NaN), values.length);
    }

    /** Colours a grid of indices into the categories. A negative index leaves its cell blank. */
    public Figure categoryMap(Range xs, Range ys, int[] indices, List<Category> categories) {
        return fill(new MapCells.Categories(xs, ys, indices, List.copyOf(categories)), indices.length);
    }

    private Figure fill(MapCells grid, int count) {
        if (count != grid.x().count() * grid.y().count()) {
            throw new IllegalArgumentException("the map '" + title + "' needs one value for each cell");
        }
        cells = grid;
        plotHeight = Math.max(plotHeight, 340);
        return xRange(grid.x().from(), grid.x().to())
                .yRange(grid.y().from(), grid.y().to());
    }

    private Figure add(Mark mark) {
        marks.add(mark);
        return this;
    }
}

package org.mora.solver.internal.bifurcation.chart;

import org.mora.solver.Chart;
import org.mora.solver.internal.steady.roots.Stability;
import org.mora.solver.internal.work.Codec;
import org.mora.solver.internal.work.Codecs;

/** The one implementation of {@link Chart.Cell}. */
record ChartCell(
        double x, double y, Chart.Verdict state, int unstable, double re, double im, boolean marginal, String reason)
        implements Chart.Cell {
    private static final Codec<Chart.Verdict> VERDICT = Codecs.named(Chart.Verdict.class);

    static final Codec<Chart.Cell> CODEC = Codec.of(
            (cell, out) -> {
                out.writeDouble(cell.x());
                out.writeDouble(cell.y());
                VERDICT.write(cell.state(), out);
                out.writeInt(cell.unstable());
                out.writeDouble(cell.re());
                out.writeDouble(cell.im());
                out.writeBoolean(cell.marginal());
                Codecs.TEXT.write(cell.reason(), out);
            },
            in -> new ChartCell(
                    in.readDouble(),
                    in.readDouble(),
                    VERDICT.read(in),
                    in.readInt(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readBoolean(),
                    Codecs.TEXT.read(in)));

    static ChartCell of(double x, double y, Stability roots) {
        return new ChartCell(
                x,
                y,
                roots.unstable() == 0 ? Chart.Verdict.STABLE : Chart.Verdict.UNSTABLE,
                roots.unstable(),
                roots.re() + 0.0,
                roots.im(),
                roots.marginal(),
                roots.marginal() ? roots.marginalNote() : "");
    }

    static ChartCell withoutRoots(double x, double y, Chart.Verdict state, String reason) {
        return new ChartCell(x, y, state, -1, Double.NaN, Double.NaN, false, reason);
    }
}

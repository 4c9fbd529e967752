package org.mora.cli;

import java.util.List;
import org.mora.cli.output.Terminal;
import org.mora.cli.plot.Figure;
import org.mora.cli.plot.Ink;
import org.mora.cli.plot.Pictures;
import org.mora.solver.ComputationException;

/** Runs the short commands once, so that the launcher can record the classes they load and archive them. */
public final class Rehearsal {
    private static final List<String> LINES = List.of(
            "--help",
            "roots --help",
            "models",
            "simulate holling3 --to 1 --set tau=0.3",
            "ensemble holling3 --to 1 --paths 2000 --size 1000",
            "equilibria holling3",
            "roots holling3",
            "roots holling3 --at u=8,v=2 --right-of -5",
            "chart holling3 --x tau=0:1:20 --y a=0:10:20",
            "boundaries holling3 --x tau=0.3:0.5:4 --y a=5:7:4",
            "spectrum holling3 --omega 0:1:3",
            "moments holling3",
            "coherence holling3 --x tau=0.4:0.5:2 --y a=4:5:2 --of u");

    private Rehearsal() {}

    public static void main(String[] arguments) {
        Terminal terminal = Main.terminal();
        for (String line : LINES) {
            Main.run(terminal, line.split(" ", -1));
        }
        try {
            double[] values = {1, 2};
            List<Figure> figures = List.of(new Figure("", "x", "y").line("y", values, values, Ink.BLUE));
            Pictures.svg(figures);
            Pictures.png(figures);
        } catch (ComputationException noFonts) {
            terminal.tell(String.valueOf(noFonts.getMessage()));
        }
    }
}

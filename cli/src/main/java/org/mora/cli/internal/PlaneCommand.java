package org.mora.cli.internal;

import java.util.List;
import org.mora.cli.internal.options.AtOption;
import org.mora.cli.internal.options.PlaneOptions;
import org.mora.cli.output.Terminal;
import org.mora.solver.Model;
import org.mora.solver.Plane;
import org.mora.solver.Range;
import picocli.CommandLine.Mixin;

/** A command that follows an equilibrium over a plane of two parameters. */
public abstract class PlaneCommand extends TableCommand {
    @Mixin
    protected PlaneOptions axes = new PlaneOptions();

    @Mixin
    protected AtOption at = new AtOption();

    protected abstract void sweep(Model model, Plane plane, Terminal terminal);

    @Override
    public final int run(Terminal terminal) {
        Model model = input.load(axes.x(), axes.y());
        for (String change : input.changes()) {
            String name = change.split("=", 2)[0].strip();
            if (name.equals(axes.x().name()) || name.equals(axes.y().name())) {
                terminal.note("the range of " + name + " takes the place of --set " + change.strip());
            }
        }
        Plane plane = Plane.of(model, axes.x(), axes.y()).threads(run.threads()).progress(terminal.progress(name()));
        sweep(model, at.follow(plane), terminal);
        return Status.DONE;
    }

    @Override
    protected final List<Range> swept() {
        return List.of(axes.x(), axes.y());
    }
}

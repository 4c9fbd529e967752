package org.mora.models.internal.format.xpp;

import java.util.regex.Pattern;
import org.mora.solver.internal.Numbers;

/** The lines of an .ode file that start with '@'. */
final class Options {
    /** Those of XPPAUT's windows, of AUTO, of its storage and of its own integrators. They are known by their start. */
    private static final Pattern WITHOUT_EFFECT = Pattern.compile(
            "[xyz](?:p|lo|hi|min|max)|[xy]nc|nplot|axes|phi|theta|lt|but|back|fore|small|big|bell|grads|[md]wcolor|width"
                    + "|height|colormap|color|ps_|[us]mc|ncdraw|df|nmesh|runnow|quiet|logfile|output|plotfmt|simplot"
                    + "|multiwin|tutorial|userbut|auto|ntst|nmax|npr|ncol|ds|par(?:min|max)|norm|eps|[su][ep]c"
                    + "|maxstor|bound|a?tol|dtm|newt_|jac_eps|band|vmaxpts|seed|tor_per|poi[vsp]|range[a-z]|s[1-3]|s[lh][oi]");

    private static final Pattern UNSUPPORTED = Pattern.compile("fold|poimap|range|stoch|dll_|postprocess");
    private static final double DEFAULT_STEP = 0.05;

    boolean discrete;
    boolean euler;
    boolean keepsPast;
    double from;
    private double total = 20;
    private double step = Double.NaN;
    private double stride = 1;
    private final Notes notes;

    Options(Notes notes) {
        this.notes = notes;
    }

    void set(Line name, Line value) {
        String key = name.key();
        if (WITHOUT_EFFECT.matcher(key).lookingAt()) {
            return;
        }
        if (UNSUPPORTED.matcher(key).lookingAt()) {
            if (!value.text().equals("0")) {
                throw name.error("XPPAUT's option '" + name.text() + "' changes the results, and is not supported");
            }
        } else if (key.startsWith("meth")) {
            discrete |= value.key().startsWith("d");
            euler = value.key().startsWith("e");
        } else if (key.startsWith("total")) {
            total = positive(value);
        } else if (key.equals("dt")) {
            step = positive(value);
        } else if (key.equals("nout") || key.equals("njmp")) {
            stride = Math.max(1, Math.floor(positive(value)));
        } else if (key.equals("t0")) {
            from = OdeFile.number(value);
        } else if (key.startsWith("delay")) {
            keepsPast = OdeFile.number(value) > 0;
        } else if (!key.startsWith("trans")) {
            notes.add(name.place(0), "the option '" + name.text() + "' is unknown and has no effect");
        } else if (OdeFile.number(value) != 0) {
            notes.add(name.place(0), "XPPAUT hides the rows before t = " + value.text() + "; Mora writes them too");
        }
    }

    private static double positive(Line value) {
        double number = OdeFile.number(value);
        if (number <= 0) {
            throw value.error("this must be positive: Mora integrates forwards only");
        }
        return number;
    }

    /** The statement that gives the times their defaults. */
    String defaults() {
        double spacing = discrete ? stride : stride * (Double.isNaN(step) ? DEFAULT_STEP : step);
        return "default " + (from == 0 ? "" : "from = " + Code.number(from) + ", ")
                + "to = " + Code.number(Numbers.tidy(from + total, Math.abs(from) + total))
                + ", every = " + Code.number(Numbers.tidy(spacing, spacing))
                + (discrete || Double.isNaN(step) ? "" : ", dt = " + Code.number(step));
    }
}

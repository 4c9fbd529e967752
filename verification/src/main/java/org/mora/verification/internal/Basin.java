package org.mora.verification.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.mora.solver.internal.Numbers;
import org.mora.solver.internal.steady.equilibria.ConservedTotals;
import org.mora.solver.internal.system.BoundModel;
import org.mora.solver.internal.system.Kernel;
import org.mora.solver.internal.system.Layout;
import org.mora.solver.internal.system.Past;
import org.mora.solver.internal.system.Quantity;

/**
 * Tells which paths have left a stable equilibrium's basin, by going on from their ends without noise. Their history is
 * a row of samples, which the adaptive solvers do not take, so the steps are Heun's.
 */
final class Basin {
    /** A path has returned once it stays within this share of the typical distance at the paths' ends. */
    private static final double NEAR = 0.1;

    /** In decay times. Only a path that starts within rounding of the basin's edge would need longer. */
    private static final double PATIENCE = 40;

    /** Paths are tried from the farthest inwards, until this many in a row return, or this many have not. */
    private static final int RETURNS_IN_A_ROW = 4;

    private static final int MOST_ESCAPES = 32;

    /** In units of the fastest time scale. Far from the equilibrium the rates may be several times as fast. */
    private static final double LONGEST_STEP = 0.25;

    /** A deviation below this share of a value is rounding error. */
    private static final double ROUNDING = 1e-9;

    private final Relaxation relaxation;
    private final BoundModel model;
    private final List<double[][]> endings;
    private final double interval;
    private final double step;

    /** By variable, the distance within which it is back. */
    private final double[] near;

    /** Each ending is a path's last samples, as far back as the longest delay. */
    Basin(Relaxation relaxation, Plan plan, List<double[][]> endings) {
        this.relaxation = relaxation;
        this.endings = endings;
        model = relaxation.model();
        interval = plan.interval();
        // A step h moves the slowest root by less than |λ|³h²/4, which is here a small part of its damping.
        double gentle = Math.sqrt(
                        relaxation.decay() / Math.pow(relaxation.roots().get(0).norm(), 3))
                / 2;
        step = model.isDiscrete() ? 1 : Math.min(LONGEST_STEP / relaxation.fastest(), gentle);
        double[] state = relaxation.state();
        // With a conserved total, whole counts and the number under way move a path's own equilibrium.
        boolean conserves = ConservedTotals.conservedBy(model).count() > 0;
        double share = conserves && model.longestLag() > 0 ? Double.POSITIVE_INFINITY : NEAR;
        double whole = conserves && model.hasReactions() ? state.length / plan.size() : 0;
        near = new double[state.length];
        Arrays.setAll(near, i -> {
            double typical = Math.sqrt(endings.stream()
                    .mapToDouble(ending -> Math.pow(ending[ending.length - 1][i] - state[i], 2))
                    .average()
                    .orElse(0));
            return typical > ROUNDING * Math.abs(state[i]) ? share * typical + whole : Double.POSITIVE_INFINITY;
        });
    }

    /** A lower bound on the number of paths that end outside the basin. */
    int outside() {
        List<double[][]> farthestFirst = endings.stream()
                .sorted(Comparator.comparingDouble(ending -> -distance(ending[ending.length - 1])))
                .toList();
        int outside = 0;
        int inARow = 0;
        for (int k = 0; k < farthestFirst.size() && inARow < RETURNS_IN_A_ROW && outside < MOST_ESCAPES; k++) {
            boolean away = staysAway(farthestFirst.get(k));
            outside += away ? 1 : 0;
            inARow = away ? 0 : inARow + 1;
        }
        return outside;
    }

    private double distance(double[] state) {
        double largest = 0;
        for (int i = 0; i < state.length; i++) {
            largest = Math.max(largest, Math.abs(state[i] - relaxation.state()[i]) / near[i]);
        }
        return largest;
    }

    /** False too where the steps fail, since that shows nothing. */
    private boolean staysAway(double[][] ending) {
        Layout layout = model.layout();
        int n = near.length;
        int lagSteps = (int) Math.ceil(model.longestLag() / step);
        double[][] kept = new double[lagSteps + 3][n];
        long[] newest = {0};
        kept[0] = ending[ending.length - 1].clone();
        Past past = (tap, time) -> {
            int i = layout.taps().get(tap).variable();
            double place = time < 0
                    ? Math.max(0, ending.length - 1 + time / interval)
                    : Math.max(newest[0] - kept.length + 2.0, Math.min((double) newest[0], time / step));
            double[][] rows = time < 0 ? ending : kept;
            long row = (long) place;
            double before = rows[(int) (row % rows.length)][i];
            return before + (place - row) * (rows[(int) ((row + 1) % rows.length)][i] - before);
        };
        Kernel drift = model.kernel(Quantity.DRIFT);
        double[] slope = new double[n];
        double[] later = new double[n];
        int stepsNear = 0;
        for (long k = 0; k * step < relaxation.memory(PATIENCE); k++) {
            double[] now = kept[(int) (k % kept.length)];
            double[] next = kept[(int) ((k + 1) % kept.length)];
            drift.evaluate(k * step, now, past, slope);
            newest[0] = k + 1;
            if (model.isDiscrete()) {
                System.arraycopy(slope, 0, next, 0, n);
            } else {
                advance(now, slope, slope, next);
                drift.evaluate((k + 1) * step, next, past, later);
                advance(now, slope, later, next);
            }
            stepsNear = distance(next) <= 1 ? stepsNear + 1 : 0;
            if (stepsNear > lagSteps || !Numbers.allFinite(next)) {
                return false;
            }
        }
        return true;
    }

    private void advance(double[] now, double[] slope, double[] later, double[] next) {
        boolean[] populations = model.layout().populations();
        for (int i = 0; i < now.length; i++) {
            double value = now[i] + step * (slope[i] + later[i]) / 2;
            next[i] = populations[i] ? Math.max(0, value) : value;
        }
    }
}

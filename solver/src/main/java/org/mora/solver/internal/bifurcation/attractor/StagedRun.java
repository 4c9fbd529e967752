package org.mora.solver.internal.bifurcation.attractor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.mora.solver.internal.integrate.dde.RecordedRun;

/** A run and a summary of each of its stages. */
final class StagedRun {
    /** Below this a value is about to underflow, and can no longer be followed. */
    static final double UNDERFLOW = 1e-250;

    /** A fading variable is below this share of its peak, about the integrator's error, and shrinks by this in a stage. */
    private static final double FADED = 1e-6;

    private static final double SHRINKING = 0.9;

    final RecordedRun run;
    final int n;

    /** The variables that cannot turn negative: populations, and those whose equations say so. */
    final boolean[] positive;

    private final List<StageSummary> stages = new ArrayList<>();
    private StageSummary whole;

    StagedRun(RecordedRun run, boolean[] positive) {
        this.run = run;
        this.positive = positive;
        n = positive.length;
        double[] start = run.state().clone();
        whole = new StageSummary(0, 0, start, start, start);
    }

    void closeStage() {
        StageSummary stage = StageSummary.of(run, whole.to());
        stages.add(stage);
        whole = whole.followedBy(stage);
    }

    int stages() {
        return stages.size();
    }

    /** The latest stage is 0 ago. */
    StageSummary stage(int ago) {
        return stages.get(stages.size() - 1 - ago);
    }

    StageSummary whole() {
        return whole;
    }

    /** The last two stages, which are half of the run. */
    StageSummary recent() {
        return stage(1).followedBy(stage(0));
    }

    boolean isFading(int variable) {
        return isFading(variable, FADED);
    }

    /** Whether a variable is below a share of its peak and has fallen in each of the last stages. */
    boolean isFading(int variable, double depth) {
        double now = stage(0).size(variable);
        double before = stage(1).size(variable);
        return now <= depth * whole.size(variable)
                && (now < UNDERFLOW || (now < SHRINKING * before && before < SHRINKING * stage(2).size(variable)));
    }

    boolean all(IntPredicate test) {
        for (int i = 0; i < n; i++) {
            if (!test.test(i)) {
                return false;
            }
        }
        return true;
    }
}

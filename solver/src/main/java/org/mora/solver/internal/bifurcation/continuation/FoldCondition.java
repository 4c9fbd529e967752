package org.mora.solver.internal.bifurcation.continuation;

/** A root at zero, where two equilibria meet and vanish; or, at the frequency π, a map's multiplier at −1. */
public final class FoldCondition implements Condition {
    private final EquilibriumFamily family;
    private final BorderedTest test;
    private final double omega;

    public FoldCondition(EquilibriumFamily family) {
        this(family, 0);
    }

    public FoldCondition(EquilibriumFamily family, double omega) {
        this.omega = omega;
        this.family = family;
        test = new BorderedTest(family.frame());
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        out[family.frame().dimension()] =
                test.at(family.linearise(point), omega).getReal();
    }

    @Override
    public void evaluateBeside(double[] point, int entry, double[] out) {
        out[family.frame().dimension()] =
                test.beside(family.linearise(point), omega).getReal();
    }

    @Override
    public void adapt(double[] point) {
        test.adapt(family.linearise(point), omega);
    }
}

package org.mora.solver.internal.bifurcation.curves;

/** A root at zero, where two equilibria meet and vanish; or, at the frequency π, a map's multiplier at −1. */
final class FoldCondition implements Condition {
    private final Family family;
    private final RootTest test;
    private final double omega;

    FoldCondition(Family family) {
        this(family, 0);
    }

    FoldCondition(Family family, double omega) {
        this.omega = omega;
        this.family = family;
        test = new RootTest(family.frame().typical());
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

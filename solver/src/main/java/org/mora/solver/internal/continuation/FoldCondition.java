package org.mora.solver.internal.continuation;

/** A root at zero, where two equilibria meet and vanish. */
final class FoldCondition implements Condition {
    private final Family family;
    private final RootTest test;

    FoldCondition(Family family) {
        this.family = family;
        test = new RootTest(family.frame().typical());
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        out[family.frame().dimension()] = test.at(family.linearise(point), 0).getReal();
    }

    @Override
    public void evaluateBeside(double[] point, int entry, double[] out) {
        out[family.frame().dimension()] =
                test.beside(family.linearise(point), 0).getReal();
    }

    @Override
    public void adapt(double[] point) {
        test.adapt(family.linearise(point), 0);
    }
}

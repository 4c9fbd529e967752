package org.mora.solver.internal.integrate.sde;

import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.numerics.Normals;

/** The Euler-Maruyama method, x + f·h + g·ΔW. It has weak order 1, and strong order 1/2, or 1 for additive noise. */
public record EulerMaruyama() implements Scheme {
    @Override
    public Runnable stepper(PathBlock block, Normals normals) {
        NoiseIncrements increments = new NoiseIncrements(block, normals);
        double[][] next = block.newState();
        return () -> {
            increments.apply(block.step(), next);
            block.accept(next);
        };
    }

    @Override
    public StepProfile profile() {
        return new StepProfile(0, 0.5, 1);
    }
}

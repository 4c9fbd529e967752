package org.mora.solver.internal.integrate.sde;

import org.mora.solver.internal.integrate.paths.StepProfile;
import org.mora.solver.internal.numerics.Normals;

/**
 * The predictor-corrector method. The predictor is an Euler-Maruyama step; the corrector keeps its noise, and weights
 * the drift θ at the predicted point and 1 − θ at the old one. With θ = 1/2 the drift is of second order.
 */
public record PredictorCorrector(double theta) implements Scheme {
    /** A corrector of no weight is left out. */
    public static Scheme of(double theta) {
        return theta > 0 ? new PredictorCorrector(theta) : new EulerMaruyama();
    }

    @Override
    public Runnable stepper(PathBlock block, Normals normals) {
        NoiseIncrements increments = new NoiseIncrements(block, normals);
        double[][] common = block.newState();
        double[][] next = block.newState();
        return () -> {
            increments.apply((1 - theta) * block.step(), common);
            block.acceptWithDrift(common, theta * block.step(), next);
            block.evaluateDriftAtEnd();
            block.acceptWithDrift(common, theta * block.step(), next);
        };
    }

    @Override
    public StepProfile profile() {
        return new StepProfile(theta, Math.abs(0.5 - theta), 1.5);
    }
}

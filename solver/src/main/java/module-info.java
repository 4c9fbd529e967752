/** Models as lambdas, solutions, ensembles and stability. */
// Several libraries have only automatic names, and the modules that see internal packages are compiled later.
@SuppressWarnings({"requires-automatic", "module"})
module org.mora.solver {
    requires ejml.core;
    requires ejml.ddense;
    requires hipparchus.core;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.core;
    requires static transitive org.jspecify;

    exports org.mora.solver;
    exports org.mora.solver.internal to
            org.mora.spectra,
            org.mora.models,
            org.mora.verification,
            org.mora.cli;
    exports org.mora.solver.internal.bifurcation to
            org.mora.verification,
            org.mora.cli;
    exports org.mora.solver.internal.bifurcation.chart to
            org.mora.spectra,
            org.mora.verification;
    exports org.mora.solver.internal.integrate.dde to
            org.mora.verification;
    exports org.mora.solver.internal.integrate.ensemble to
            org.mora.verification;
    exports org.mora.solver.internal.integrate.leap to
            org.mora.verification;
    exports org.mora.solver.internal.integrate.paths to
            org.mora.verification;
    exports org.mora.solver.internal.numerics to
            org.mora.spectra,
            org.mora.models,
            org.mora.verification;
    exports org.mora.solver.internal.steady.equilibria to
            org.mora.spectra,
            org.mora.verification;
    exports org.mora.solver.internal.steady.linear to
            org.mora.spectra,
            org.mora.verification;
    exports org.mora.solver.internal.steady.roots to
            org.mora.spectra,
            org.mora.verification;
    exports org.mora.solver.internal.system to
            org.mora.spectra,
            org.mora.models,
            org.mora.verification,
            org.mora.cli;
    exports org.mora.solver.internal.work to
            org.mora.spectra,
            org.mora.verification,
            org.mora.cli,
            org.mora.cluster;
}

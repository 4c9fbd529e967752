/** The linear-noise theory, and spectra of data. */
// Several libraries have only automatic names.
@SuppressWarnings("requires-automatic")
module org.mora.spectra {
    requires transitive org.mora.solver;
    requires JTransforms;
    requires ejml.core;
    requires ejml.ddense;
    requires hipparchus.core;
    requires static transitive org.jspecify;

    exports org.mora.spectra;
}

/** Theory against simulation. A program that requires this module reads all of the library. */
// Several libraries have only automatic names, and the modules that see internal packages are compiled later.
@SuppressWarnings({"requires-automatic", "module"})
module org.mora.verification {
    requires transitive org.mora.models;
    requires transitive org.mora.spectra;
    requires hipparchus.core;
    requires static transitive org.jspecify;

    exports org.mora.verification;
    exports org.mora.verification.internal to
            org.mora.cli;
    exports org.mora.verification.internal.papers to
            org.mora.cli;
}

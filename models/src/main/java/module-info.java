/** Model files and the catalogue. */
// Several libraries have only automatic names.
@SuppressWarnings("requires-automatic")
module org.mora.models {
    requires transitive org.mora.solver;
    requires hipparchus.core;
    requires org.objectweb.asm;
    requires static transitive org.jspecify;

    exports org.mora.models;
}

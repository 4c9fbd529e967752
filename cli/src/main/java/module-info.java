/** The command line: tables, plots and reports. */
// Several libraries have only automatic names.
@SuppressWarnings("requires-automatic")
module org.mora.cli {
    requires transitive org.mora.verification;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires info.picocli;
    requires java.desktop;
    requires org.apache.xmlgraphics.batik.svggen;
    requires org.jfree.jfreechart;
    requires static transitive org.jspecify;

    exports org.mora.cli;
    exports org.mora.cli.checkpoint;
    exports org.mora.cli.figures;
    exports org.mora.cli.input;
    exports org.mora.cli.output;
    exports org.mora.cli.plot;
    exports org.mora.cli.report;

    opens org.mora.cli.internal to
            info.picocli;
    opens org.mora.cli.internal.commands to
            info.picocli;
    opens org.mora.cli.internal.options to
            info.picocli;
    opens org.mora.cli.internal.study to
            info.picocli;
}

package org.mora.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.internal.system.TimeDomain;

/** Data flows one way: text, compiled system, algorithm, result, table or figure. */
class ArchitectureTest {
    private static final JavaClasses MORA = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("Test"))
            .importPackages("org.mora");

    @ParameterizedTest
    @CsvSource({
        "solver, spectra models verification cli",
        "spectra, models verification cli",
        "models, spectra verification cli",
        "verification, cli"
    })
    void modulesKnowNothingOfThoseAbove(String module, String above) {
        noClasses()
                .that()
                .resideInAPackage("org.mora." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.of(above.split(" "))
                        .map(name -> "org.mora." + name + "..")
                        .toArray(String[]::new))
                .check(MORA);
    }

    @Test
    void algorithmsKnowNothingOfFilesOrTheConsole() {
        noClasses()
                .that()
                .resideInAnyPackage("org.mora.solver..", "org.mora.spectra..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.file\\..*|java\\.net\\..*|java\\.io\\.(File.*|Print.*)")
                .check(MORA);
    }

    @Test
    void commandsHoldNoNumerics() {
        noClasses()
                .that()
                .resideInAPackage("org.mora.cli..")
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "org.ejml..",
                                "org.hipparchus..",
                                "org.jtransforms..",
                                "org.apache.commons.rng..",
                                "org.mora.solver.internal.numerics..",
                                "org.mora.solver.internal.system..",
                                "org.mora.solver.internal.integrate..",
                                "org.mora.solver.internal.steady..",
                                "org.mora.solver.internal.bifurcation.*..",
                                "org.mora.spectra.internal..",
                                "org.mora.models.internal..")
                        // It has the words for a map's roots and time, which captions need.
                        .and(not(belongToAnyOf(TimeDomain.class))))
                .check(MORA);
    }

    @Test
    void onlyFiguresLoadTheDrawingLibraries() {
        classes()
                .that()
                .resideOutsideOfPackages("org.mora.cli.plot..", "org.mora.cli.figures..")
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackages("java.awt..", "org.jfree..", "org.apache.batik..")
                .check(MORA);
    }

    @Test
    void theCommandLinesPackagesFormNoCycle() {
        slices().matching("org.mora.(**)")
                .that(com.tngtech.archunit.base.DescribedPredicate.describe(
                        "are of the command line", slice -> slice.getNamePart(1).startsWith("cli")))
                .should()
                .beFreeOfCycles()
                .check(MORA);
    }
}

package org.mora.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mora.solver.internal.system.TimeDomain;

/** The layout of docs/architecture.md. The cluster module runs these tests again, with its own classes added. */
class ArchitectureTest {
    static final JavaClasses MORA = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.mora");

    private static final int MOST_FILES = 25;

    /** The public faces of the libraries. They call their own internal packages, which use their types in turn. */
    private static final List<String> FACES =
            List.of("org.mora.solver", "org.mora.spectra", "org.mora.models", "org.mora.verification");

    /** Each lists the layers of a package from the top. A comma joins those that know nothing of each other. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "org.mora | cluster cli verification spectra,models solver",
                "org.mora.solver.internal | bifurcation steady integrate work system numerics",
                "org.mora.spectra.internal | theory,data",
                "org.mora.models.internal | compile meaning graph",
                "org.mora.cli | internal.commands internal.study checkpoint,report figures plot,input,output"
            })
    void eachLayerUsesOnlyThoseUnderIt(String root, String layers) {
        List<String> rows = List.of(layers.split(" "));
        for (int row = 0; row < rows.size(); row++) {
            for (String layer : rows.get(row).split(",")) {
                String[] forbidden = rows.subList(0, row + 1).stream()
                        .flatMap(names -> Stream.of(names.split(",")))
                        .filter(name -> !name.equals(layer))
                        .map(name -> root + "." + name + "..")
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage(root + "." + layer + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(forbidden)
                        .allowEmptyShould(layer.equals("cluster"))
                        .check(MORA);
            }
        }
    }

    @Test
    void theSolversHelpersAreUnderAllItsLayers() {
        noClasses()
                .that()
                .resideInAPackage("org.mora.solver.internal")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.mora.solver.internal.*..")
                .check(MORA);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.mora.(**)")
                .that(DescribedPredicate.describe(
                        "are no public face", slice -> !FACES.contains("org.mora." + slice.getNamePart(1))))
                .should()
                .beFreeOfCycles()
                .check(MORA);
    }

    @Test
    void noPackageIsCrowded() {
        Map<String, Long> files = MORA.stream()
                .filter(type -> type.isTopLevelClass() && !FACES.contains(type.getPackageName()))
                .collect(groupingBy(JavaClass::getPackageName, counting()));
        assertThat(files)
                .containsKey("org.mora.cli")
                .allSatisfy((name, count) ->
                        assertThat(count).as("files in " + name).isLessThanOrEqualTo(MOST_FILES));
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
                .resideInAnyPackage("org.mora.cli..", "org.mora.cluster..")
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "org.ejml..",
                                "org.hipparchus..",
                                "org.jtransforms..",
                                "org.apache.commons.rng..",
                                "org.mora.solver.internal.*..",
                                "org.mora.spectra.internal..",
                                "org.mora.models.internal..")
                        .and(not(resideInAnyPackage(
                                "org.mora.solver.internal.work", "org.mora.solver.internal.bifurcation")))
                        // It has the words for a map's roots and time, which captions need.
                        .and(not(belongToAnyOf(TimeDomain.class))))
                .check(MORA);
    }

    @Test
    void onlyFiguresLoadTheDrawingLibraries() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.mora.cli.plot..", "org.mora.cli.figures..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "org.jfree..", "org.apache.batik..")
                .check(MORA);
    }
}

package org.exitwave.scenarios;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("org.exitwave");

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("sim")
                .definedBy("org.exitwave.sim..")
                .layer("calibration")
                .definedBy("org.exitwave.calibration..")
                .layer("viz")
                .definedBy("org.exitwave.viz..")
                .layer("scenarios")
                .definedBy("org.exitwave.scenarios..")
                .whereLayer("scenarios")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("viz")
                .mayOnlyBeAccessedByLayers("scenarios")
                .whereLayer("calibration")
                .mayOnlyBeAccessedByLayers("viz", "scenarios")
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.exitwave.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theModelKnowsNoFilesAndNoScreen() {
        noClasses()
                .that()
                .resideInAPackage("org.exitwave.sim..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "javax.swing..", "java.awt..", "com.fasterxml..")
                .check(CLASSES);
    }

    /** These may differ in their last bit between JVMs, and one bit changes every later draw of a chain. */
    @ParameterizedTest
    @ValueSource(strings = {"exp", "log", "log1p", "expm1", "sin", "cos"})
    void resultsDoNotDependOnTheJvmsOwnMaths(String function) {
        noClasses()
                .that()
                .resideInAnyPackage("org.exitwave.sim..", "org.exitwave.calibration..")
                .should()
                .callMethod(Math.class, function, double.class)
                .check(CLASSES);
    }

    @Test
    void nothingReadsJavaSerialisation() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("java.io.ObjectInputStream")
                .check(CLASSES);
    }
}

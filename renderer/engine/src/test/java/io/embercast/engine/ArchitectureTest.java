package io.embercast.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.embercast.engine");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.embercast.engine.(*)..").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void onlyOnePackageCallsTheDriver() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..engine.gl")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.lwjgl.opengl..", "org.lwjgl.egl..")
                .check(SOURCE);
    }

    @Test
    void onlyTheWorkerKnowsTheWallClock() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..engine.worker", "..engine.video")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(SOURCE);
    }
}

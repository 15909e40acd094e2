package io.embercast.graph;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.embercast.graph");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.embercast.graph.(*)..").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void theGraphNeedsNothingButJson() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.embercast.graph..", "java..", "tools.jackson..", "org.jspecify..")
                .check(SOURCE);
    }
}

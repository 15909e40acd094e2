package io.embercast.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.embercast.server");

    @Test
    void theServerTouchesNeitherOpenGlNorAParserOfAssets() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.embercast.server.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.embercast.engine..", "io.embercast.vdb..", "org.lwjgl..", "org.bytedeco..")
                .check(CLASSES);
    }

    @Test
    void commandsStartNeitherSpringNorLogging() {
        noClasses()
                .that()
                .resideInAPackage("io.embercast.server.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "org.slf4j..", "reactor..")
                .check(CLASSES);
    }

    @Test
    void onlyTheEdgesKnowOfHttp() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..server.http", "..server.access", "..server.live", "..server.launch")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework.web..", "org.springframework.http..", "io.netty..")
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.embercast.server.(**)").should().beFreeOfCycles().check(CLASSES);
    }
}

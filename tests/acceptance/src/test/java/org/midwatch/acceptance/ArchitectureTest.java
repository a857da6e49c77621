package org.midwatch.acceptance;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("/acceptance/") && !location.contains("/testing/"))
          .importPackages("org.midwatch");

  @ParameterizedTest
  @ValueSource(strings = {"circuit", "science", "simulator", "ibm", "quantinuum"})
  void aLibraryModuleDependsOnCircuitAlone(String module) {
    noClasses()
        .that()
        .resideInAPackage("org.midwatch." + module + "..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.midwatch..")
                .and(
                    resideOutsideOfPackages(
                        "org.midwatch." + module + "..", "org.midwatch.circuit..")))
        .check(PRODUCT);
  }

  @Test
  void theAppNamesNoProviderAndNoProtocol() {
    noClasses()
        .that()
        .resideInAPackage("org.midwatch.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.midwatch.simulator..",
            "org.midwatch.ibm..",
            "org.midwatch.quantinuum..",
            "org.midwatch.science.internal..")
        .check(PRODUCT);
  }

  @Test
  void scienceDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage("org.midwatch.science..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.net..", "java.sql..", "okhttp3..")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(InputStream.class)
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(OutputStream.class)
        .orShould()
        .dependOnClassesThat()
        .haveSimpleNameEndingWith("Files")
        .check(PRODUCT);
  }

  @Test
  void noPackagesDependOnEachOtherInACircle() {
    slices().matching("org.midwatch.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void packagesAreNamedForWhatTheyHold() {
    noClasses()
        .should()
        .resideInAnyPackage("..util..", "..model..", "..service..", "..impl..")
        .check(PRODUCT);
  }
}

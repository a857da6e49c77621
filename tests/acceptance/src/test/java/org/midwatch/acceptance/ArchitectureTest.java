package org.midwatch.acceptance;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.science.Protocols;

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
                        "org.midwatch." + module + "..",
                        "org.midwatch.circuit..",
                        "org.midwatch.internal..")))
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
            Stream.concat(
                    Stream.of(
                        "org.midwatch.simulator", "org.midwatch.ibm", "org.midwatch.quantinuum"),
                    Protocols.ALL.stream().map(protocol -> protocol.getClass().getPackageName()))
                .toArray(String[]::new))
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

  @Test
  void whatIsPromisedShowsNothingInternal() {
    Predicate<JavaClass> internal =
        type -> type.getPackageName().matches("org\\.midwatch.*\\.internal.*");

    assertThat(
            PRODUCT.stream()
                .filter(
                    type ->
                        !internal.test(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)))
        .isNotEmpty()
        .noneMatch(member -> member.getAllInvolvedRawTypes().stream().anyMatch(internal));
  }
}

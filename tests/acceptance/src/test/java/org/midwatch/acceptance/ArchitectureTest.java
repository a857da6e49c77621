package org.midwatch.acceptance;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.internal.fits.FitProtocols;
import org.midwatch.science.Protocols;
import org.midwatch.testing.Prerequisites;

class ArchitectureTest {
  private static final String PROTOCOLS = "org.midwatch.science.internal.protocols";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  Stream.of("/acceptance/", "/testing/", "/test-classes/", "-tests.jar")
                      .noneMatch(location::contains))
          .importPackages("org.midwatch");

  @ParameterizedTest
  @ValueSource(strings = {"circuit", "science", "simulator", "ibm", "quantinuum", "python"})
  void aLibraryModuleDependsOnCircuitAndWhatIsSharedAlone(String module) {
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

  @ParameterizedTest
  @ValueSource(strings = {"circuit", "science", "simulator", "ibm", "quantinuum", "python", "app"})
  void aModulesInternalPackagesAreItsAlone(String module) {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.midwatch." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.midwatch." + module + ".internal..")
        .check(PRODUCT);
  }

  @Test
  void whatIsSharedIsUsedByMoreThanOneModule() {
    Map<String, Set<String>> modulesByPackage = new TreeMap<>();
    for (JavaClass user : PRODUCT) {
      Stream.concat(
              Stream.of(user),
              user.getDirectDependenciesFromSelf().stream().map(Dependency::getTargetClass))
          .map(JavaClass::getPackageName)
          .filter(name -> name.startsWith("org.midwatch.internal."))
          .forEach(
              name ->
                  modulesByPackage
                      .computeIfAbsent(name, unused -> new TreeSet<>())
                      .add(module(user)));
    }

    assertThat(modulesByPackage)
        .isNotEmpty()
        .allSatisfy((name, modules) -> assertThat(modules).as(name).hasSizeGreaterThan(1));
  }

  @Test
  void theAppNamesNoProvider() {
    noClasses()
        .that()
        .resideInAPackage("org.midwatch.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.midwatch.simulator..",
            "org.midwatch.ibm..",
            "org.midwatch.quantinuum..",
            "org.midwatch.python..")
        .check(PRODUCT);
  }

  @Test
  void aProtocolIsOnePackageThatOnlyTheListOfProtocolsNames() {
    assertThat(Protocols.ALL.stream().map(protocol -> protocol.getClass().getPackageName()))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.startsWith(PROTOCOLS + "."));
    slices().matching(PROTOCOLS + ".(*)..").should().notDependOnEachOther().check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackage(PROTOCOLS + "..")
        .and()
        .doNotHaveSimpleName("Protocols")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(PROTOCOLS + "..")
        .check(PRODUCT);
  }

  @Test
  void theAppsSourceSpellsNoProtocolsName() throws IOException {
    List<String> quoted =
        Stream.concat(
                Protocols.ALL.stream().map(protocol -> protocol.name()),
                FitProtocols.names().stream())
            .map(name -> '"' + name + '"')
            .toList();

    assertThat(sources("src/app/src/main"))
        .isNotEmpty()
        .allSatisfy(file -> assertThat(file).content(UTF_8).doesNotContain(quoted));
  }

  @Test
  void noTwoClassesUnderSrcShareAName() throws IOException {
    assertThat(
            sources("src").stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> !name.equals("package-info.java")))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(strings = {"src", "providers"})
  void everyPackageSaysWhatItHolds(String folder) throws IOException {
    assertThat(
            sources(folder).stream()
                .filter(file -> file.toString().contains("/src/main/"))
                .map(Path::getParent)
                .distinct())
        .isNotEmpty()
        .allSatisfy(
            directory ->
                assertThat(directory.resolve("package-info.java"))
                    .content(UTF_8)
                    .startsWith("/**")
                    .contains("@NullMarked"));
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
                .filter(type -> !internal.test(type) && canBeNamedOutside(type))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)))
        .isNotEmpty()
        .noneMatch(member -> member.getAllInvolvedRawTypes().stream().anyMatch(internal));
  }

  // A member of a package-private interface is marked public, though no user can name it.
  private static boolean canBeNamedOutside(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::canBeNamedOutside).orElse(true);
  }

  /** The jar or folder that a class was loaded from. */
  private static String module(JavaClass type) {
    return type.getSource()
        .orElseThrow()
        .getUri()
        .toString()
        .replaceFirst("/org/midwatch/[^!]*$", "");
  }

  private static List<Path> sources(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Prerequisites.checkout().resolve(folder))) {
      return files
          .filter(
              file ->
                  file.toString().endsWith(".java")
                      && !Prerequisites.checkout().relativize(file).toString().contains("/target/"))
          .toList();
    }
  }
}

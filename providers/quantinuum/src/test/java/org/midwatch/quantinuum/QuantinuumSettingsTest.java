package org.midwatch.quantinuum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.circuit.provider.Target;
import org.midwatch.testing.Prerequisites;

class QuantinuumSettingsTest {
  private QuantinuumTestUser user;

  @BeforeEach
  void moveIn(@TempDir Path home) {
    user = new QuantinuumTestUser(home);
  }

  @Test
  void theFactoryIsRegistered() {
    assertThat(ServiceLoader.load(ProviderFactory.class).stream().map(found -> found.get().name()))
        .contains("quantinuum");
  }

  @ParameterizedTest
  @ValueSource(strings = {"project: '${P}'", "route: direct"})
  void aDryRunNeedsNoVariableAndLeavesNoFile(String route) {
    Target target =
        user.provider(
                "{device: h2-2, api_url: '${U}', refresh_token: '${R}', email: '${E}', password:"
                    + " '${W}', "
                    + route
                    + "}")
            .offlineTarget();
    assertThat(target.device().name()).isEqualTo("H2-2");
    assertThat(target.device().fixedPlaces()).isFalse();
    assertThat(target.device().objectionTo(0, 55)).isEmpty();
    assertThat(target.device().calibration().orElseThrow().qubits().get(0).readoutError())
        .isBetween(1e-4, 1e-2);
    assertThat(user.home).isEmptyDirectory();
    assertThat(user.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "H2-1, HARDWARE, true",
    "H2-2E, EMULATOR, true",
    "H2-Emulator, EMULATOR, false",
    "H2-1LE, EMULATOR, false",
    "H2-1SC, MOCK, false"
  })
  void theNameTellsWhereShotsComeFromAndWhetherTheyCost(
      String device, DataSource source, boolean costs) {
    Target target = user.provider("device: " + device).offlineTarget();
    assertThat(target.source()).isEqualTo(source);
    assertThat(target.lower(QuantinuumTestUser.circuit("qubit q; x q;"), 1).cost() > 0)
        .isEqualTo(costs);
  }

  @Test
  void anUnknownMachineIsAssumedToBeLikeH2WithAWarning() {
    assertThat(user.provider("device: H21").offlineTarget().device().qubitCount()).isEqualTo(56);
    assertThat(user.warnings).singleElement().asString().contains("did you mean 'H2-1'");
  }

  @Test
  void allMistakesComeAtOnceAndNoneShowsTheSecret() {
    InputException refusal =
        catchThrowableOfType(
            InputException.class,
            () ->
                user.provider(
                    """
                    device: Helios-1
                    route: direct
                    api_url: http://example.org
                    region: sg
                    password: hunter2
                    projet: x
                    compiler_options: {no-opt: false, depth: [1]}
                    """));
    assertThat(refusal.problems())
        .extracting(problem -> problem.substring(0, 11))
        .containsExactlyInAnyOrder(
            "plan.yaml:1",
            "plan.yaml:3",
            "plan.yaml:4",
            "plan.yaml:5",
            "plan.yaml:5",
            "plan.yaml:6",
            "plan.yaml:7",
            "plan.yaml:7");
    assertThat(refusal)
        .hasMessageContaining("did you mean 'project'")
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "device: ../x",
        "route: nexus",
        "{device: H2-1, route: azure}",
        "{device: H2-1, api_versions: {jobs: ../x}}",
        "{device: H2-1, api_versions: {job: v2}}"
      })
  void aBadValueIsRefusedWithItsLine(String backend) {
    assertThatThrownBy(() -> user.provider(backend))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("plan.yaml:1: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          route: nexus                                      | https://nexus.quantinuum.com/
          region: SG                                        | https://nexus.quantinuum.sg/
          route: direct                                     | https://qapi.quantinuum.com/v1
          route: direct, api_url: "https://trap.example/v2" | https://trap.example/v2
          """)
  void theRouteAndRegionChooseTheAddress(String keys, String address) {
    assertThat(
            QuantinuumSettings.read(Document.of("plan", "{device: H2-1, " + keys + "}").root())
                .address())
        .hasToString(address);
  }

  @Test
  void theExamplePlansBackendWorksWithNoAccount() {
    Section backend =
        Document.read(Prerequisites.checkout().resolve("config/quantinuum.yaml"), Map.of())
            .root()
            .get("backend")
            .section()
            .without("provider", "fallback");
    Surroundings bare =
        new Surroundings(
            Map.of(),
            user.home,
            user.home,
            Clock.systemUTC(),
            user.warnings::add,
            user.warnings::add);
    assertThat(
            new QuantinuumProviderFactory()
                .create(backend, bare)
                .offlineTarget()
                .limits()
                .programs())
        .isEqualTo(300);
    assertThat(user.warnings).isEmpty();
  }
}

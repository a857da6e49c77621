package org.midwatch.ibm;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Target;
import org.midwatch.testing.Prerequisites;

class OfflineTest {
  private IbmTestUser user;

  @BeforeEach
  void setUp(@TempDir Path home) {
    user = new IbmTestUser(home);
  }

  private Target targetOf(Path plan) {
    Section backend = Document.read(plan, Map.of()).root().get("backend").section();
    ProviderFactory factory = ServiceLoader.load(ProviderFactory.class).findFirst().orElseThrow();
    assertThat(factory.name()).isEqualTo(backend.get("provider").text());
    return factory
        .create(backend.without("provider", "fallback"), user.surroundings())
        .offlineTarget();
  }

  private static Set<List<Integer>> pairs(Device device) {
    return device.calibration().orElseThrow().couplers().stream()
        .map(coupler -> List.of(coupler.first(), coupler.second()))
        .collect(toSet());
  }

  @Test
  void theExamplePlanWorksOnAFreshMachineAndSaysThatItsDeviceIsGeneric() {
    Target target = targetOf(Prerequisites.checkout().resolve("config/ibm.yaml"));
    assertThat(target.lower(Devices.circuit(1, "cx $4, $5; cx $22, $23;"), 1).text())
        .contains("cz $4, $5;", "cz $22, $23;");
    assertThat(user.warnings).singleElement().asString().contains("ibm_kingston", "generic");
  }

  @Test
  void theGenericDeviceHasARealHeronsLayout() {
    assertThat(pairs(Devices.generic().device()))
        .isEqualTo(pairs(Devices.recorded("kingston").device()));
  }

  @Test
  void aPlansCalibrationFilesNeedNoVariable() {
    assertThat(targetOf(Prerequisites.shared("plans/ibm-nightly.yaml")).device())
        .isEqualTo(Devices.recorded("kingston").device());
    assertThat(user.warnings).isEmpty();
  }

  @Test
  void anotherDevicesFilesBringAWarning() {
    user.provider(
            "device: ibm_fez\ncalibration: {configuration: '%s', properties: '%s'}"
                .formatted(Devices.file("conf", "algiers"), Devices.file("props", "algiers")))
        .offlineTarget();
    assertThat(user.warnings)
        .singleElement()
        .asString()
        .contains("plan.yaml:2", "describe ibm_algiers, not ibm_fez");
  }

  @Test
  void addressesInUnsetVariablesDoNotStopADryRun() {
    Provider provider = user.provider("device: ibm_fez\napi_url: ${API}\niam_url: ${IAM}");
    assertThat(provider.offlineTarget().device().name()).isEqualTo("ibm_fez");
  }

  @Test
  void allMistakesOfASectionComeAtOnceAndQuoteNoKey() {
    InputException refusal =
        catchThrowableOfType(
            InputException.class,
            () ->
                user.provider(
                    """
                    device: ibm kingston
                    api_key: hunter2
                    instance: hunter2
                    program: estimator
                    rep_delay: 250
                    api_url: http://lab.example
                    calibration: {configuration: conf.json}
                    acount: group
                    """));
    assertThat(refusal.problems())
        .map(problem -> problem.split(":", -1)[1])
        .containsExactlyInAnyOrder("1", "2", "3", "4", "5", "6", "7", "8");
    assertThat(refusal)
        .hasMessageContaining("did you mean 'account'?")
        .hasMessageNotContaining("hunter2");
  }
}

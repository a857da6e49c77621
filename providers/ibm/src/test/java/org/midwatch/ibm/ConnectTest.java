package org.midwatch.ibm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.calibration.IbmSnapshot;

class ConnectTest extends StubbedIbm {
  @BeforeEach
  void offerDevice() {
    offer("ibm_test");
    stub("/instances/usage", 200, "{'usage_consumed_seconds': 10, 'usage_limit_seconds': null}");
  }

  private static void offer(String name) {
    IbmSnapshot snapshot = GenericDevice.named(name);
    ((ObjectNode) snapshot.properties()).put("last_update_date", "today");
    stub("/backends/" + name + "/status", 200, "{'length_queue': 14}");
    stub("/backends/" + name + "/configuration", 200, snapshot.configuration().toString());
    stub("/backends/" + name + "/properties", 200, snapshot.properties().toString());
  }

  private static String calibrationDate(Target target) {
    return target.device().calibration().orElseThrow().date();
  }

  private Path cachedFile() throws IOException {
    try (Stream<Path> files = Files.list(user.surroundings().cacheFolder())) {
      return files.findFirst().orElseThrow();
    }
  }

  @Test
  void theFetchedCalibrationReplacesThePlansInLaterDryRuns() throws IOException {
    Target live = provider.connect();
    assertThat(live.source()).isEqualTo(DataSource.HARDWARE);
    assertThat(live.measureInstruction()).isEqualTo("measure");
    SERVER.resetAll();
    user.environment.clear();

    Provider later =
        provider("device: ibm_test\ncalibration: {configuration: gone, properties: gone}");
    assertThat(calibrationDate(later.offlineTarget())).isEqualTo("today");
    assertThat(SERVER.getAllServeEvents()).isEmpty();
    assertThat(user.warnings).isEmpty();
    assertThat(Files.readString(cachedFile()))
        .doesNotContain(IbmTestUser.KEY, TOKEN, IbmTestUser.CRN);
  }

  @Test
  void anotherEndpointsDeviceIsNotTakenForIbms() {
    provider.connect();
    assertThat(calibrationDate(user.provider("device: ibm_test").offlineTarget()))
        .contains("generic");
  }

  @Test
  void aDamagedCacheIsIgnoredWithAWarning() throws IOException {
    provider.connect();
    Files.writeString(cachedFile(), "{\"configuration\": {");
    assertThat(calibrationDate(provider.offlineTarget())).contains("generic");
    assertThat(user.warnings.get(0)).contains("is damaged");
  }

  @Test
  void aCacheThatCannotBeWrittenDoesNotStopTheRun() throws IOException {
    Files.createFile(user.surroundings().cacheFolder());
    assertThat(calibrationDate(provider.connect())).isEqualTo("today");
    assertThat(user.warnings).singleElement().asString().contains("could not be written");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "/backends/ibm_test/status|200|{'state': false}|UNAVAILABLE|offline",
        "/backends/ibm_test/status|200|{'state': true, 'status': 'paused'}|UNAVAILABLE|paused",
        "/backends/ibm_test/status|404|{'errors': [{'code': '1279'}]}|FINAL|another region",
        "/backends/ibm_test/status|200|<html>|PASSING|HTTP 200",
        "/backends/ibm_test/properties|200|{}|PASSING|cannot be used",
        "/instances/usage|200|{'usage_limit_reached': true, 'time_available_at':"
            + " 'Monday'}|UNAVAILABLE|until Monday",
        "/instances/usage|200|{'usage_consumed_seconds': 600, 'usage_allocation_seconds':"
            + " 600}|UNAVAILABLE|quota",
        "/instances/usage|503|{}|PASSING|usage"
      })
  void aDeviceThatCannotBeUsedSaysWhy(
      String path, int status, String body, Kind kind, String words) {
    stub(path, status, body);
    ProviderException failure = failureOf(provider::connect);
    assertThat(failure.kind()).isEqualTo(kind);
    assertThat(failure).hasMessageContaining(words);
  }

  @Test
  void aMisspeltDeviceGetsTheNearestName() {
    stub("/backends", 200, "{'devices': [{'name': 'ibm_fez'}, {'name': 'ibm_test'}]}");
    assertThat(failureOf(provider("device: ibm_tset")::connect))
        .hasMessageContaining("did you mean 'ibm_test'?");
  }

  @Test
  void aKeyThatMayNotReadTheQuotaStillRuns() {
    stub("/instances/usage", 403, "{}");
    provider.connect();
    assertThat(user.warnings).singleElement().asString().contains("quota was not checked");
  }

  @Test
  void theJobThatOutrunsTheQuotaIsNamed() {
    stub("/instances/usage", 200, "{'usage_consumed_seconds': 595, 'usage_limit_seconds': 600}");
    stub("/jobs", 200, "{'id': 'job1'}");
    provider.connect();
    provider.submit(BATCH);
    assertThat(user.warnings).isEmpty();
    provider.submit(BATCH);
    assertThat(user.warnings).singleElement().asString().contains("3.0 QPU seconds", "2.0 left");
  }

  @Test
  void aMockBackendNeedsNoQuotaAndIsNeverHardware() {
    offer("mock_phoenix");
    stub("/instances/usage", 200, "{'usage_limit_reached': true}");
    Provider mock = provider("device: mock_phoenix");
    assertThat(mock.offlineTarget().source()).isEqualTo(DataSource.MOCK);
    assertThat(mock.connect().source()).isEqualTo(DataSource.MOCK);
  }
}

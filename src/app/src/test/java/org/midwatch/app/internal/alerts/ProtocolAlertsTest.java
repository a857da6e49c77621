package org.midwatch.app.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.testing.NightlyPlan;

class ProtocolAlertsTest {
  private static final String NOISE =
      "{preparation: {1: %s}, readout: 0.02, two_qubit: %s, mid_circuit: {misreport: %s}, channels:"
          + " [{before: measure, qubits: [0], damping: %s}]}";

  @Test
  void eachProtocolAlertsOnItsOwnErrorAndNoCycleBenchmarkOnPreparation(@TempDir Path folder) {
    NightlyPlan nightly = new NightlyPlan(folder);
    nightly.experiment =
        "{protocol: independence, gadget: measure, sites: [1], design: published, max_depth: 4,"
            + " twirls: 8, shots: 32000}, {protocol: gate-cb, gadget: cz, sites: [[0, 1]], methods:"
            + " intercept, depths: [4], twirls: 8, shots: 64000}, {protocol: tomography, gadget:"
            + " measure, sites: [0], shots: 240000}";
    nightly.simulate(7, NOISE.formatted(0.01, 0.01, 0.01, 0.02));
    assertThat(nightly.simulate(2, NOISE.formatted(0.04, 0.01, 0.01, 0.02))).isEmpty();
    assertThat(nightly.simulate(2, NOISE.formatted(0.01, 0.04, 0.04, 0.1)))
        .contains("correlation:I", "gate-cb", "tomography");
    // The gate's error grew with that of both its qubits, so it needs no cause of its own.
    JsonNode alerts = nightly.cli.json("alerts").json().path("alerts");
    assertThat(alerts.findValues("cause"))
        .extracting(cause -> cause.path("qubits").toString())
        .containsExactlyInAnyOrder("[0]", "[1]");
    assertThat(alerts.valueStream().mapToInt(alert -> alert.path("symptoms").size()).sum())
        .isEqualTo(3);
  }
}

package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.app.testing.CliHarness;

/** Known noise, put into each vendor's fake, comes out of a run. */
class RecoveryTest {
  // No two rates are alike, so swapped qubits, bits or times would show.
  private static final String LOPSIDED =
      """
      preparation: 0.004
      readout: 0.015
      instruments:
        - measured: [1]
          spectators: [0]
          errors: {I11: 0.03, X11: 0.008, Z11: 0.016, I01: 0.02, Z00: 0.004}
        - measured: [3]
          errors: {'11': 0.012, '10': 0.04}
      """;

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "IBM_EXECUTOR", "NEXUS", "DIRECT_QASM3", "DIRECT_QASM2"})
  void lopsidedNoiseIsRecovered(Route route, @TempDir Path folder) {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      account.vendor.noise(LOPSIDED);

      CliHarness.Outcome outcome =
          account
              .run(
                  """
                  experiments:
                    - {name: check, protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1]],
                       max_depth: 4, twirls: 8, shots: 200000}
                    - {name: reset, protocol: mcm-cb, gadget: measure-reset, sites: [3],
                       max_depth: 4, twirls: 8, shots: 60000}
                  """)
              .expecting(0);

      assertThat(outcome.json().required("simulated").asBoolean()).isFalse();
      assertThat(outcome.json().path("source").asText()).isEqualTo("hardware");
      assertThat(outcome.json().path("fixed_places").asBoolean()).isEqualTo(route.isIbm());
      assertThat(outcome.json().at("/cost/charged").asDouble())
          .isCloseTo(account.vendor.charged(), within(1e-6));
      Map.of(
              "error_rate",
              0.074,
              "error:I11",
              0.03,
              "error:X11",
              0.008,
              "error:Y11",
              0.0,
              "error:Z11",
              0.016,
              "error:I01",
              0.02,
              "error:11",
              0.012,
              "error:10",
              0.04)
          .forEach(outcome::assertFinds);
      assertThat(
              Stream.of("error:I11", "error:X11", "error:11")
                  .map(name -> outcome.metric(name).path("stderr").asDouble()))
          .allMatch(error -> error > 0 && error < 0.001);
    }
  }
}

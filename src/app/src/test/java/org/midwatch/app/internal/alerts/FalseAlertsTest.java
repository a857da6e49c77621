package org.midwatch.app.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.testing.NightlyPlan;

/** A device whose errors scatter from night to night as real ones do, and never drift. */
@Tag("slow")
class FalseAlertsTest {
  private static final int NIGHTS = 40;
  private static final double SCATTER = 0.15;
  private static final String NOISE =
      "{readout: {0: ~0.02, 1: ~0.01, 2: ~0.02}, one_qubit: ~0.001, two_qubit: ~0.006,"
          + " mid_circuit: {misreport: {0: ~0.01, 1: ~0.02, 2: ~0.01}, flip_before: ~0.005},"
          + " crosstalk: [{measured: 0, spectators: [1], errors: {Z: ~0.004}}]%s}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "protocol: qirb, sites: [[0, 1, 2]], p_cnot: [0.2, 0.8], p_mcm: [0.1, 0.5],"
            + " after_measurement: [nothing, feed-forward], depths: [0, 8, 24], circuits_per_depth:"
            + " 8, shots: 96000 |",
        "protocol: crosstalk, sites: [0, 1, 2], twirls: 16, shots: 38400 |",
        "protocol: depumping, sites: [0, 1], depths: [0, 25, 50], shots: 6000 | , depumping:"
            + " [{measured: [0], spectators: [1], rate: ~0.0006}]",
        "protocol: tomography, gadget: [sx, measure], sites: [[0]], shots: 240000 |",
        "protocol: independence, gadget: cnot-measure, sites: [[0, 1]], design: published, twirls:"
            + " 8, shots: 100000 |"
      })
  void noProtocolRaisesAnAlarm(String experiment, @Nullable String more, @TempDir Path folder) {
    NightlyPlan nightly = new NightlyPlan(folder);
    nightly.experiment = "{" + experiment + "}";
    Random random = new Random(1);
    StringBuilder reported = new StringBuilder();
    for (int night = 0; night < NIGHTS; night++) {
      String noise =
          Pattern.compile("~([\\d.]+)")
              .matcher(NOISE.formatted(Objects.requireNonNullElse(more, "")))
              .replaceAll(
                  rate ->
                      Double.toString(
                          Double.parseDouble(rate.group(1))
                              * Math.exp(SCATTER * random.nextGaussian())));
      reported.append(
          nightly
              .night(
                  nightly.plan("backend: {provider: simulator, qubits: 3, noise: " + noise + "}"))
              .expecting(0)
              .err());
    }

    assertThat(nightly.alerts()).as(reported.toString()).isEmpty();
  }
}

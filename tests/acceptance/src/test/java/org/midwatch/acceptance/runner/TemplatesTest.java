package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;

/** Templates change what is sent, and nothing of what is measured. */
class TemplatesTest {
  private static final String EXPERIMENTS =
      """
      experiments:
        - {name: pair, protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1]], design: published, max_depth: 3, twirls: 8, shots: 2400, decoupling: true}
        - {name: reset, protocol: mcm-cb, gadget: measure-reset, sites: [3], design: published, max_depth: 2, twirls: 8, shots: 2000}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{mid_circuit: {flip_before: 0.02}, crosstalk: [{measured: 1, spectators: [0], errors: {Z:"
            + " 0.04}}]}",
        "{mid_circuit: {leakage: 0.01, seepage: 0.1}}",
        "{detuning: 50kHz, channels: [{after: sx, qubits: [0], over_rotation: 2deg}]}"
      })
  void theTwinTakesTheVerySameShotsWithoutThem(String noise) {
    CliHarness cli = new CliHarness(folder);
    String plan =
        "backend: {provider: ibm, device: ibm_test, noise: "
            + noise
            + ", templates: %s}\n"
            + EXPERIMENTS;

    List<JsonNode> metrics =
        Stream.of(true, false)
            .map(templates -> cli.write(templates + ".yaml", plan.formatted(templates)))
            .map(
                file ->
                    cli.json(
                        "run",
                        file,
                        "--dry-run",
                        "--seed",
                        1,
                        "--home",
                        folder.resolve("home-" + file.getFileName())))
            .map(outcome -> outcome.expecting(0).json().path("metrics"))
            .toList();

    assertThat(metrics.get(0)).isNotEmpty().isEqualTo(metrics.get(1));
  }
}

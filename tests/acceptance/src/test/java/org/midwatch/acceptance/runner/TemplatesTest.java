package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.store.Store;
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

  @ParameterizedTest
  @CsvSource({"IBM_SAMPLER, SUBMIT", "IBM_SAMPLER_QPY, POLL", "IBM_EXECUTOR, POLL"})
  void ifSweepsAreRefusedPlainCircuitsAreSentOnceAndTheRunSaysSo(Route route, Stage when) {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      JsonNode plain = account.run("  templates: false", account.small()).expecting(0).json();
      account.vendor.reset().noise(VendorAccount.NOISE).refuseSweeps(when);

      CliHarness.Outcome outcome = account.run(account.small()).expecting(0);

      assertThat(outcome.json().path("metrics")).isEqualTo(plain.path("metrics"));
      assertThat(account.shotsTaken()).isEqualTo(VendorAccount.SMALL_SHOTS);
      assertThat(VendorAccount.notes(outcome))
          .contains("plain circuits were sent", "templates: false");
      assertThat(plain.path("notes").toString()).doesNotContain("templates");
      assertThat(account.vendor.complaints())
          .as("only the first job is turned away")
          .hasSize(when == Stage.SUBMIT ? 1 : 0);
      account.vendor.reset();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "IBM_EXECUTOR_QPY"})
  void aRefusalIsAlsoKnownToAProcessThatDidNotSendTheJob(Route route) {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      account.vendor.refuseSweeps(Stage.POLL).inject(Stage.POLL, Fault.FORBIDDEN);
      CliHarness.Outcome stalled = account.run(account.small());
      assertThat(stalled.json().path("status").asText()).isEqualTo("waiting");

      CliHarness.Outcome outcome = account.cli.json("resume", stalled.run()).expecting(0);

      assertThat(outcome.json().path("shots").asLong())
          .isEqualTo(account.shotsTaken())
          .isEqualTo(VendorAccount.SMALL_SHOTS);
    }
  }

  @Test
  void theTwinGivesEachInstructionItsOwnErrorAndEachHasItsOwnHistory() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      String experiment =
          "experiments: [{protocol: mcm-cb, gadget: measure, sites: [0], max_depth: 8, twirls: 8,"
              + " shots: 100000}]";
      // The fake device's figures.
      Map.of("measure", 0.008, "measure_2", 0.02)
          .forEach(
              (measure, error) -> {
                CliHarness.Outcome outcome =
                    account
                        .cli
                        .json(
                            "run",
                            account.plan("  measure: " + measure, experiment),
                            "--dry-run",
                            "--seed",
                            1)
                        .expecting(0);
                outcome.assertFinds("error:11", error);
                assertThat(outcome.metric("error:11").path("stderr").asDouble()).isLessThan(0.001);
                account.run("  measure: " + measure, account.small()).expecting(0);
              });

      try (Store store = new Store(new Home(account.cli.home()))) {
        assertThat(store.histories().all())
            .as("two experiments in each real run")
            .hasSize(4)
            .allMatch(history -> history.nights() == 1);
      }
    }
  }
}

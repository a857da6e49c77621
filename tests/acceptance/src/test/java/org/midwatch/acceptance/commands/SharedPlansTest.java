package org.midwatch.acceptance.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.testing.Prerequisites;

/** The reference plans, unchanged, through the command line. */
class SharedPlansTest {
  private final CliHarness cli;

  SharedPlansTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
  }

  @Test
  void cnotMeasureGivesItsKnownValuesAndTheSameSeedGivesTheSameResult() {
    Path plan = Prerequisites.shared("plans/cnot-measure.yaml");
    CliHarness.Outcome outcome = cli.json("run", plan, "--seed", 1).expecting(0);
    assertThat(outcome.json().path("status").asText()).isEqualTo("complete");
    assertThat(outcome.json().path("simulated").asBoolean()).isTrue();
    assertThat(outcome.json().path("shots").asLong()).isEqualTo(240_000);
    """
    Z00,0.994600,3.9e-4
    X01,0.980200,7.5e-4
    X11,0.977600,7.9e-4
    Y01,0.980000,7.5e-4
    Y11,0.977800,7.9e-4
    I11 Z11,0.981300,7.3e-4
    Z01 X00,0.987195,5.6e-4
    Z01 X10,0.983500,6.3e-4
    Z01 Y00,0.986697,5.7e-4
    Z01 Y10,0.983199,6.4e-4
    Z10 Z01 I11,0.983599,6.3e-4
    I01 Z10 Z01 I10,0.985699,5.3e-4\
    """
        .lines()
        .map(line -> line.split(",", -1))
        .forEach(
            known -> {
              outcome.assertFinds("cycle:" + known[0], Double.parseDouble(known[1]));
              // An error bar from 100 twirls is itself uncertain by 7 %.
              assertThat(outcome.metric("cycle:" + known[0]).path("stderr").asDouble())
                  .isCloseTo(Double.parseDouble(known[2]), withinPercentage(21));
            });
    outcome.assertFinds("error_rate", 0.0125);
    Map.of(
            "I01",
            List.of(0.0, 0.005497),
            "I10",
            List.of(0.002399, 0.005146),
            "Z00",
            List.of(0.001601, 0.004849),
            "X00",
            List.of(0.000198, 0.001201))
        .forEach(
            (label, ends) -> {
              assertThat(outcome.metric("error:" + label).has("value")).isFalse();
              ends.forEach(end -> outcome.assertFinds("error:" + label, end));
            });
    assertThat(cli.json("run", plan, "--seed", 1).json().path("metrics"))
        .isEqualTo(outcome.json().path("metrics"));
    assertThat(cli.json("check", plan).json().at("/experiments/0/expected_stderr").asDouble())
        .isCloseTo(outcome.metric("error_rate").path("stderr").asDouble(), withinPercentage(20));
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 48})
  void checkPredictsTheTunedDesignsErrorBar(int depth) throws IOException {
    Path plan =
        cli.write(
            "tuned.yaml",
            Files.readString(Prerequisites.shared("plans/cnot-measure.yaml"))
                .replace("design: published", "design: tuned")
                .replace("max_depth: 12", "max_depth: " + depth));

    assertThat(cli.json("check", plan).json().at("/experiments/0/expected_stderr").asDouble())
        .isCloseTo(
            cli.json("run", plan, "--seed", 1).metric("error_rate").path("stderr").asDouble(),
            withinPercentage(20));
  }

  @Test
  void theAlgiersTwinFindsEachSitesCalibratedErrors() {
    CliHarness.Outcome outcome =
        cli.json("run", Prerequisites.shared("plans/algiers-twin.yaml"), "--seed", 1).expecting(0);
    JsonNode properties = JsonFiles.read(Prerequisites.shared("data/ibm/props_algiers.json"), 10);
    List<JsonNode> misreports =
        outcome
            .json()
            .path("metrics")
            .valueStream()
            .filter(metric -> metric.path("name").asText().equals("error:I11"))
            .toList();
    assertThat(misreports).hasSize(3);
    for (JsonNode misreport : misreports) {
      double readout =
          properties
              .path("qubits")
              .path(misreport.at("/qubits/1").asInt())
              .valueStream()
              .filter(datum -> datum.path("name").asText().equals("readout_error"))
              .findFirst()
              .orElseThrow()
              .path("value")
              .asDouble();
      // Other errors, a few per cent in all, turn that share of the misreports into joint errors.
      assertThat(misreport.path("value").asDouble())
          .isCloseTo(readout, within(0.05 * readout + 4 * misreport.path("stderr").asDouble()));
    }
  }

  @Test
  void theNightlyPlanCoversEveryWorkingPairWithinItsBudget() {
    JsonNode check =
        cli.json("check", Prerequisites.shared("plans/ibm-nightly.yaml")).expecting(0).json();
    assertThat(check.at("/experiments/0/sites").asInt()).isEqualTo(164);
    assertThat(check.at("/experiments/0/groups").asInt()).isLessThanOrEqualTo(4);
    assertThat(check.at("/cost/estimated").asDouble()).isBetween(20.0, 60.0);
  }

  @Test
  void theOtherProtocolsRecoverTheirNoise() {
    CliHarness.Outcome outcome =
        cli.json("run", Prerequisites.shared("plans/protocols.yaml"), "--seed", 1).expecting(0);
    assertThat(outcome.json().path("shots").asLong()).isEqualTo(1_450_000);
    CliHarness.Outcome repeat = outcome.of("repeat");
    Map.of("error_rate", 1 - 0.960185, "error:01", 0.022, "error:10", 0.008, "error:11", 0.010)
        .forEach(repeat::assertFinds);

    CliHarness.Outcome gate = outcome.of("gate");
    Map<String, Double> rates =
        Map.of("IX", 0.002, "ZI", 0.003, "IZ", 0.001, "XX", 0.0015, "ZZ", 0.001);
    // Some of these rates are 0, at the very end of their intervals, so one run in twenty misses
    // one. Intervals reach two error bars past their ends, and get the four that values get.
    double slack = 2 * gate.metric("error:XZ").path("stderr").asDouble();
    for (String pauli : "IX IY IZ XI XX XY XZ YI YX YY YZ ZI ZX ZY ZZ".split(" ", -1)) {
      JsonNode rate = gate.metric("error:" + pauli);
      double truth = rates.getOrDefault(pauli, 0.0);
      if (rate.has("value")) {
        gate.assertFinds("error:" + pauli, truth);
      } else {
        assertThat(truth)
            .as(pauli)
            .isBetween(rate.path("low").asDouble() - slack, rate.path("high").asDouble() + slack);
      }
    }
    Map.of(
            "error_rate",
            0.0085,
            "fidelity:IX",
            1 - 2 * 0.002,
            "fidelity:IZ",
            1 - 2 * 0.0035,
            "cycle:IZ ZZ",
            Math.sqrt(0.993 * 0.996),
            "preparation_error:1",
            0.005,
            "preparation_error:2",
            0.005)
        .forEach(gate::assertFinds);
    assertThat(gate.metric("fidelity:IZ").has("value")).isFalse();

    CliHarness.Outcome split = outcome.of("split");
    Stream.of("I", "X", "Y", "Z")
        .forEach(
            letter ->
                split.assertFinds("correlation:" + letter, Math.log(0.986 / (0.988 * 0.990))));
    assertThat(split.metric("p_value").path("value").asDouble(1)).isLessThan(1e-15);
    assertThat(split.metric("p_value").has("stderr")).isFalse();
  }
}

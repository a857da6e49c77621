package org.midwatch.app.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.midwatch.app.testing.NightlyPlan.misreports;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.circuit.input.TextFiles;

class DriftAlertsTest {
  private static final String CHECK =
      "{name: check, protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1]], design: published,"
          + " max_depth: 8, twirls: 8, shots: 400000}";

  private final NightlyPlan nightly;
  private final CliHarness cli;

  DriftAlertsTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
  }

  @Test
  void aStepOpensOnceIsAcknowledgedResolvesAndCanBecomeTheBaseline() {
    assertThat(nightly.simulate(7, misreports(0.01)) + nightly.simulate(1, misreports(0.04)))
        .isEmpty();
    assertThat(nightly.simulate(1, misreports(0.04)))
        .contains(
            "SIMULATED Alert 1 opened (step): Qubit 1 misreads more often",
            "worse since 27 December",
            " sigma): error_rate",
            "Grew since 26 December: misreport",
            "file://");
    JsonNode move = cli.json("alerts", "show", 1).json().at("/moves/0");
    assertThat(move.path("before").asDouble()).isCloseTo(0.01, within(0.003));
    assertThat(move.path("after").asDouble()).isCloseTo(0.04, within(0.006));

    cli.midwatch("alerts", "ack", 1, "--note", "recalibrating").expecting(0);
    assertThat(nightly.simulate(1, misreports(0.04))).isEmpty();
    assertThat(nightly.alerts()).containsExactly("step acknowledged");
    assertThat(cli.midwatch("alerts", "show", 1).out()).contains("recalibrating");
    assertThat(nightly.simulate(3, misreports(0.01))).contains("Alert 1 resolved");
    assertThat(cli.midwatch("alerts", "accept", 1).expecting(2).err()).contains("already resolved");

    assertThat(nightly.simulate(2, misreports(0.04))).contains("Alert 2 opened");
    cli.midwatch("alerts", "accept", 2).expecting(0);
    assertThat(nightly.simulate(7, misreports(0.04))).isEmpty();
    assertThat(nightly.alerts()).containsExactly("step resolved", "step resolved");

    Path file = cli.folder().resolve("history.csv");
    cli.midwatch("export", "history", "--out", file).expecting(0);
    assertThat(
            cli.json("drift", file)
                .json()
                .path("alerts")
                .valueStream()
                .map(alert -> alert.path("time").asText() + " " + alert.at("/metrics/0").asText()))
        .containsExactly(
            "2026-12-28T02:00:00Z check 1 error_rate", "2027-01-03T02:00:00Z check 1 error_rate");
  }

  @Test
  void doublingPreparationAndFinalReadoutErrorsRaisesNoAlertButDephasingASpectatorDoes() {
    nightly.experiment = CHECK;
    String noise =
        "{preparation: %s, readout: %s, instruments: [{measured: [1], spectators: [0], errors:"
            + " {I11: 0.006, I01: 0.003, Z00: %s}}]}";
    nightly.simulate(8, noise.formatted(0.02, 0.04, 0.003));
    assertThat(nightly.simulate(14, noise.formatted(0.04, 0.08, 0.003))).isEmpty();
    assertThat(nightly.alerts()).isEmpty();
    assertThat(nightly.simulate(2, noise.formatted(0.04, 0.08, 0.02)))
        .contains("Alert 1 opened", "Z on the unmeasured (error:Z00)")
        .doesNotContain("misreport");
  }

  @Test
  void aFlipIsNamedWithoutAValueThatTheGaugeHides() {
    String noise =
        "{preparation: 0.05, readout: 0.05, mid_circuit: {misreport: 0.01, flip_after: %s}}";
    nightly.simulate(7, noise.formatted(0.004));
    assertThat(nightly.simulate(2, noise.formatted(0.03)))
        .contains("May have grown, in shares that depend on the gauge: flip")
        .doesNotContain("Grew");
  }

  @Test
  void limitsWorkOnTheFirstNightWorstFirstAndAMisspeltOneIsPointedOut() {
    nightly.extra =
        "alerts: {limits: [{metric: error_rate, above: 0.5%}, {metric: eror_rate, above: 0.1}]}";
    assertThat(
            nightly.night(nightly.plan(NightlyPlan.simulator(misreports(0.04))), "--dry-run").err())
        .isEmpty();
    assertThat(nightly.simulate(1, misreports(0.04)))
        .containsSubsequence("(limit): Qubit 1", "above its limit of 0.500 %", "(limit): Qubit 0")
        .containsOnlyOnce("file://")
        .contains("The limit on eror_rate can never alert");
    assertThat(nightly.alerts()).containsExactly("limit open", "limit open");
  }

  @Test
  void aHistoryFollowsTheDefinitionAndNotTheName() {
    nightly.simulate(1, misreports(0.01));
    nightly.experiment = NightlyPlan.MEASURE.replace("check", "renamed").replace("16000", "8000");
    nightly.simulate(1, misreports(0.04));
    JsonNode pair =
        cli.json("compare", nightly.runs().get(1).path("run").asText())
            .expecting(0)
            .json()
            .path("metrics")
            .valueStream()
            .filter(
                metric ->
                    metric.path("headline").asBoolean() && metric.at("/qubits/0").asInt() == 1)
            .findFirst()
            .orElseThrow();
    assertThat(pair.path("change").asDouble())
        .isCloseTo(
            0.03, within(4 * pair.path("change").asDouble() / pair.path("sigmas").asDouble()));

    nightly.experiment = NightlyPlan.MEASURE.replace("gadget: measure", "gadget: measure-reset");
    nightly.simulate(1, misreports(0.01));
    assertThat(
            cli.midwatch("compare", nightly.runs().get(1).path("run").asText()).expecting(2).err())
        .contains("no result of the same experiment");
    try (Store store = nightly.store()) {
      assertThat(store.histories().all())
          .extracting(History::experiment, History::nights)
          .containsExactly(tuple("check", 1), tuple("renamed", 2));
    }
  }

  @Test
  void shotsAreKeptUnlessThePlanSaysOtherwiseAndResultsAlways() {
    nightly.simulate(1, misreports(0.01));
    String first = nightly.runs().get(0).path("run").asText();
    cli.pass(Duration.ofDays(1000));
    nightly.simulate(1, misreports(0.01));
    Path before = cli.folder().resolve("before.csv");
    cli.midwatch("export", "history", "--out", before).expecting(0);
    JsonNode metrics = cli.json("reanalyse", first).expecting(0).json().path("metrics");
    cli.midwatch("export", "history", "--out", cli.folder()).expecting(0);
    assertThat(cli.folder().resolve("history.csv")).hasSameTextualContentAs(before);

    Path withShots = cli.folder().resolve("with-shots");
    cli.midwatch("export", first, "--out", withShots).expecting(0);
    nightly.extra = "keep_shots: 30d";
    nightly.simulate(1, misreports(0.01));
    assertThat(cli.json("reanalyse", first).expecting(2).err()).contains("no raw shots");
    Path withoutShots = cli.folder().resolve("without-shots");
    cli.midwatch("export", first, "--out", withoutShots).expecting(0);
    assertThat(withoutShots.resolve("noise/check.stim"))
        .hasSameTextualContentAs(withShots.resolve("noise/check.stim"));
    assertThat(cli.json("show", first).json().path("metrics")).isEqualTo(metrics);
    cli.json("reanalyse", nightly.runs().get(1).path("run").asText()).expecting(0);
  }

  @Test
  void aSiteTooNoisyToFitAlertsAndDoesNotHideTheNext() {
    nightly.extra = NightlyPlan.AT_TWO;
    nightly.experiment = NightlyPlan.MEASURE.replace("[0, 1]", "[0, 1, 2]");
    String backend =
        "backend: {provider: simulator, qubits: 3, noise: {mid_circuit: {flip_after: {%s default:"
            + " 0.01}}}}";
    assertThat(nightly.night(nightly.plan(backend.formatted("1: 0.5,"))).expecting(3).err())
        .contains("1 site gave no result", "qubit 1:");
    assertThat(nightly.night(nightly.plan(backend.formatted("1: 0.5, 2: 0.5,"))).err())
        .contains("Alert 2 opened", "qubit 2:")
        .doesNotContain("qubit 1:");
    nightly.night(nightly.plan(backend.formatted("2: 0.5,"))).expecting(3);
    assertThat(nightly.alerts()).containsExactly("partial resolved", "partial open");
  }

  @Test
  void theInstrumentProtocolRaisesAnAlertForItsMisreports() {
    nightly.experiment =
        "{protocol: instrument, sites: [0, 1], max_depth: 10, twirls: 20, shots: 4000}";
    assertThat(nightly.simulate(8, misreports(0.01))).isEmpty();
    assertThat(nightly.simulate(2, misreports(0.04))).contains("Alert 1 opened", "misreport");
  }

  @Test
  void shotsThatAreImportedTwiceAreOneReading() {
    CliHarness cli = nightly.cli;
    for (int seed : List.of(1, 2)) {
      Path exported = cli.folder().resolve("exported" + seed);
      Path plan = nightly.plan(NightlyPlan.simulator(misreports(0.01)));
      cli.midwatch(
              "export", cli.json("run", plan, "--dry-run", "--seed", seed).run(), "--out", exported)
          .expecting(0);
      cli.midwatch("import", exported, exported.resolve("shots.csv")).expecting(0);
      cli.midwatch("import", exported, exported.resolve("shots.csv")).expecting(0);
    }
    try (Store store = nightly.store()) {
      assertThat(store.histories().all()).extracting(History::nights).containsExactly(2);
    }
  }

  @Test
  void aRemeasurementBelongsToItsPlansLatestRunThoughTheSeedIsFixed() {
    Path plan = nightly.plan(NightlyPlan.simulator(misreports(0.01)));
    Path other =
        nightly.cli.write(
            "other.yaml", TextFiles.read(plan, 1).replace("name: night", "name: other"));
    try (Store store = nightly.store()) {
      String latest = "";
      for (int night = 0; night < 2; night++) {
        latest = nightly.night(plan).run();
        store.reviews().expectRemeasurement(store.runs().get(latest), 77);
      }
      Function<Path, Optional<String>> original =
          file ->
              store
                  .reviews()
                  .originalOf(store.runs().get(nightly.cli.json("run", file, "--seed", 77).run()));

      assertThat(original.apply(other)).isEmpty();
      assertThat(original.apply(plan)).contains(latest);
    }
  }

  @Test
  void aLimitOnAMetricThatHasNoHistoryIsPointedOut() {
    nightly.experiment =
        "{protocol: gate-cb, gadget: cz, sites: [[0, 1]], methods: intercept, depths: [4], twirls:"
            + " 8, shots: 64000}";
    nightly.extra = "alerts: {limits: [{metric: 'intercept_fidelity:XI', below: 0.9}]}";
    CliHarness.Outcome run =
        nightly.night(nightly.plan(NightlyPlan.simulator("{two_qubit: 0.01}")));
    assertThat(run.metric("intercept_fidelity:XI").has("value")).isTrue();
    assertThat(run.err()).contains("can never alert");
  }

  @Test
  void aLimitTakesAnyValueOfItsMetricAndOneThatARateCannotHaveIsPointedOut() {
    nightly.experiment = "{protocol: crosstalk, sites: [0, 1], twirls: 16, shots: 9600}";
    nightly.extra =
        "alerts: {limits: [{metric: phase, above: 1.5, below: -2}, {metric: crosstalk_error, above:"
            + " 5}]}";
    assertThat(nightly.simulate(1, misreports(0.01)))
        .contains("The limit of 5 on crosstalk_error is outside", "write 5%")
        .doesNotContain("phase", "opened");

    nightly.extra = "alerts: {limits: [{metric: phase, below: 1.5}]}";
    assertThat(nightly.simulate(1, misreports(0.01))).contains("opened (limit)");

    nightly.extra = "alerts: {limits: [{metric: phase, above: wide}]}";
    assertThat(cli.midwatch("check", nightly.plan(NightlyPlan.simulator("{}"))).expecting(2).err())
        .contains("'wide' is not a number");
  }
}

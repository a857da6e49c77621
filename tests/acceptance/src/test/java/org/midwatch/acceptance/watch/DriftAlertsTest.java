package org.midwatch.acceptance.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.midwatch.acceptance.watch.Nights.misreports;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.Lab;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.input.TextFiles;

class DriftAlertsTest {
  private static final String CHECK =
      "{name: check, protocol: mcm-cb, gadget: cnot-measure, sites: [[0, 1]], design: published,"
          + " max_depth: 8, twirls: 8, shots: 400000}";

  private final Nights nights;
  private final Lab lab;

  DriftAlertsTest(@TempDir Path folder) {
    nights = new Nights(folder);
    lab = nights.lab;
  }

  @Test
  void aStepOpensOnceIsAcknowledgedResolvesAndCanBecomeTheBaseline() {
    assertThat(nights.simulate(7, misreports(0.01)) + nights.simulate(1, misreports(0.04)))
        .isEmpty();
    assertThat(nights.simulate(1, misreports(0.04)))
        .contains(
            "SIMULATED Alert 1 opened (step)",
            "error_rate rose from",
            "on qubit 1",
            "A step on 2026-12-27",
            " sigma ",
            "misreport",
            "file://");
    JsonNode move = lab.json("alerts", "show", 1).json().at("/moves/0");
    assertThat(move.path("before").asDouble()).isCloseTo(0.01, within(0.003));
    assertThat(move.path("after").asDouble()).isCloseTo(0.04, within(0.006));

    lab.midwatch("alerts", "ack", 1, "--note", "recalibrating").expecting(0);
    assertThat(nights.simulate(1, misreports(0.04))).isEmpty();
    assertThat(nights.alerts()).containsExactly("step acknowledged");
    assertThat(lab.midwatch("alerts", "show", 1).out()).contains("recalibrating");
    assertThat(nights.simulate(3, misreports(0.01))).contains("Alert 1 resolved");
    assertThat(lab.midwatch("alerts", "accept", 1).expecting(2).err()).contains("already resolved");

    assertThat(nights.simulate(2, misreports(0.04))).contains("Alert 2 opened");
    lab.midwatch("alerts", "accept", 2).expecting(0);
    assertThat(nights.simulate(7, misreports(0.04))).isEmpty();
    assertThat(nights.alerts()).containsExactly("step resolved", "step resolved");

    Path file = lab.folder().resolve("history.csv");
    lab.midwatch("export", "history", "--out", file).expecting(0);
    assertThat(
            lab.json("drift", file)
                .json()
                .path("alerts")
                .valueStream()
                .map(alert -> alert.path("time").asText() + " " + alert.at("/metrics/0").asText()))
        .containsExactly(
            "2026-12-28T02:00:00Z check 1 error_rate", "2027-01-03T02:00:00Z check 1 error_rate");
  }

  @Test
  void doublingPreparationAndFinalReadoutErrorsRaisesNoAlertButDephasingASpectatorDoes() {
    nights.experiment = CHECK;
    String noise =
        "{preparation: %s, readout: %s, instruments: [{measured: [1], spectators: [0], errors:"
            + " {I11: 0.006, I01: 0.003, Z00: %s}}]}";
    nights.simulate(8, noise.formatted(0.02, 0.04, 0.003));
    assertThat(nights.simulate(14, noise.formatted(0.04, 0.08, 0.003))).isEmpty();
    assertThat(nights.alerts()).isEmpty();
    assertThat(nights.simulate(2, noise.formatted(0.04, 0.08, 0.02)))
        .contains("Alert 1 opened", "Z on the unmeasured (error:Z00)")
        .doesNotContain("misreport");
  }

  @Test
  void aFlipIsNamedWithoutAValueThatTheGaugeHides() {
    String noise =
        "{preparation: 0.05, readout: 0.05, mid_circuit: {misreport: 0.01, flip_after: %s}}";
    nights.simulate(7, noise.formatted(0.004));
    assertThat(nights.simulate(2, noise.formatted(0.03)))
        .contains("May have grown, in shares that depend on the gauge: flip")
        .doesNotContain("Grew");
  }

  @Test
  void limitsWorkOnTheFirstNightWorstFirstAndAMisspeltOneIsPointedOut() {
    nights.extra =
        "alerts: {limits: [{metric: error_rate, above: 0.5%}, {metric: eror_rate, above: 0.1}]}";
    assertThat(nights.night(nights.plan(Nights.simulator(misreports(0.04))), "--dry-run").err())
        .isEmpty();
    assertThat(nights.simulate(1, misreports(0.04)))
        .containsSubsequence(
            "(limit)", "on qubit 1, above its limit of 0.500 %", "(limit)", "on qubit 0")
        .containsOnlyOnce("file://")
        .contains("The limit on eror_rate can never alert");
    assertThat(nights.alerts()).containsExactly("limit open", "limit open");
  }

  @Test
  void aHistoryFollowsTheDefinitionAndNotTheName() {
    nights.simulate(1, misreports(0.01));
    nights.experiment = Nights.MEASURE.replace("check", "renamed").replace("16000", "8000");
    nights.simulate(1, misreports(0.04));
    JsonNode pair =
        lab.json("compare", nights.runs().get(1).path("run").asText())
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

    nights.experiment = Nights.MEASURE.replace("gadget: measure", "gadget: measure-reset");
    nights.simulate(1, misreports(0.01));
    assertThat(
            lab.midwatch("compare", nights.runs().get(1).path("run").asText()).expecting(2).err())
        .contains("no result of the same experiment");
    try (Store store = nights.store()) {
      assertThat(store.histories().all())
          .extracting(History::experiment, History::nights)
          .containsExactly(tuple("check", 1), tuple("renamed", 2));
    }
  }

  @Test
  void shotsAreKeptUnlessThePlanSaysOtherwiseAndResultsAlways() {
    nights.simulate(1, misreports(0.01));
    String first = nights.runs().get(0).path("run").asText();
    lab.pass(Duration.ofDays(1000));
    nights.simulate(1, misreports(0.01));
    Path before = lab.folder().resolve("before.csv");
    lab.midwatch("export", "history", "--out", before).expecting(0);
    JsonNode metrics = lab.json("reanalyse", first).expecting(0).json().path("metrics");
    lab.midwatch("export", "history", "--out", lab.folder()).expecting(0);
    assertThat(lab.folder().resolve("history.csv")).hasSameTextualContentAs(before);

    nights.extra = "keep_shots: 30d";
    nights.simulate(1, misreports(0.01));
    assertThat(lab.json("reanalyse", first).expecting(2).err()).contains("no raw shots");
    assertThat(lab.json("show", first).json().path("metrics")).isEqualTo(metrics);
    lab.json("reanalyse", nights.runs().get(1).path("run").asText()).expecting(0);
  }

  @Test
  void aSiteTooNoisyToFitAlertsAndDoesNotHideTheNext() {
    nights.extra = Nights.AT_TWO;
    nights.experiment = Nights.MEASURE.replace("[0, 1]", "[0, 1, 2]");
    String backend =
        "backend: {provider: simulator, qubits: 3, noise: {mid_circuit: {flip_after: {%s default:"
            + " 0.01}}}}";
    assertThat(nights.night(nights.plan(backend.formatted("1: 0.5,"))).expecting(3).err())
        .contains("1 site gave no result", "qubit 1:");
    assertThat(nights.night(nights.plan(backend.formatted("1: 0.5, 2: 0.5,"))).err())
        .contains("Alert 2 opened", "qubit 2:")
        .doesNotContain("qubit 1:");
    nights.night(nights.plan(backend.formatted("2: 0.5,"))).expecting(3);
    assertThat(nights.alerts()).containsExactly("partial resolved", "partial open");
  }

  @Test
  void theInstrumentProtocolRaisesAnAlertForItsMisreports() {
    nights.experiment =
        "{protocol: instrument, sites: [0, 1], max_depth: 10, twirls: 20, shots: 4000}";
    assertThat(nights.simulate(8, misreports(0.01))).isEmpty();
    assertThat(nights.simulate(2, misreports(0.04))).contains("Alert 1 opened", "misreport");
  }

  @Test
  void shotsThatAreImportedTwiceAreOneReading() {
    Lab lab = nights.lab;
    for (int seed : List.of(1, 2)) {
      Path exported = lab.folder().resolve("exported" + seed);
      Path plan = nights.plan(Nights.simulator(misreports(0.01)));
      lab.midwatch(
              "export", lab.json("run", plan, "--dry-run", "--seed", seed).run(), "--out", exported)
          .expecting(0);
      lab.midwatch("import", exported, exported.resolve("shots.csv")).expecting(0);
      lab.midwatch("import", exported, exported.resolve("shots.csv")).expecting(0);
    }
    try (Store store = nights.store()) {
      assertThat(store.histories().all()).extracting(History::nights).containsExactly(2);
    }
  }

  @Test
  void aSecondLookBelongsToItsPlansLatestRunThoughTheSeedIsFixed() {
    Path plan = nights.plan(Nights.simulator(misreports(0.01)));
    Path other =
        nights.lab.write(
            "other.yaml", TextFiles.read(plan, 1).replace("name: night", "name: other"));
    try (Store store = nights.store()) {
      String latest = "";
      for (int night = 0; night < 2; night++) {
        latest = nights.night(plan).run();
        store.reviews().expectRemeasurement(store.runs().get(latest), 77);
      }
      Function<Path, Optional<String>> firstLook =
          file ->
              store
                  .reviews()
                  .originalOf(store.runs().get(nights.lab.json("run", file, "--seed", 77).run()));

      assertThat(firstLook.apply(other)).isEmpty();
      assertThat(firstLook.apply(plan)).contains(latest);
    }
  }

  @Test
  void aLimitOnAMetricThatHasNoHistoryIsPointedOut() {
    nights.experiment =
        "{protocol: gate-cb, gadget: cz, sites: [[0, 1]], methods: intercept, depths: [4], twirls:"
            + " 8, shots: 64000}";
    nights.extra = "alerts: {limits: [{metric: 'intercept_fidelity:XI', below: 0.9}]}";
    Lab.Outcome run = nights.night(nights.plan(Nights.simulator("{two_qubit: 0.01}")));
    assertThat(run.metric("intercept_fidelity:XI").has("value")).isTrue();
    assertThat(run.err()).contains("can never alert");
  }
}

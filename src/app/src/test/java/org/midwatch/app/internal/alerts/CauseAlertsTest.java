package org.midwatch.app.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.testing.RunningDashboard;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** A row of qubits, with a check on each pair that measures its higher qubit, and their sheets. */
class CauseAlertsTest {
  private static final int QUIET_NIGHTS = 9;

  private final Map<Integer, Double> misreports = new HashMap<>();
  private final Map<Integer, Double> flips = new HashMap<>();
  // By the pair's lower qubit.
  private final Map<Integer, Double> gates = new HashMap<>();
  private final Set<Integer> leaking = new HashSet<>();
  private int qubits = 8;
  private boolean sheets = true;
  private SyntheticRuns runs;

  @BeforeEach
  void open(@TempDir Path folder) {
    runs = new SyntheticRuns(folder);
  }

  @AfterEach
  void close() {

    runs.close();
  }

  @Test
  void aQubitThatMisreadsIsOneAlertAcrossExperimentsWhichIsKeptUpToDateAndResolves() {
    nights(QUIET_NIGHTS);
    misreports.put(5, 0.032);
    nights(2);
    assertThat(runs.digests)
        .singleElement()
        .asString()
        .containsSubsequence(
            "Alert 1 opened (step): Qubit 5 misreads more often",
            "Chance of a misreport (qubit 5 alone): 3.20 % last night, usually 0.800 %, and worse"
                + " since ",
            "It shows on qubit 5 alone and pair 4-5.",
            "The spectators flip no more than usual.",
            "Unharmed: qubit 4 alone, pair 5-6 and pair 3-4.",
            "Check its readout calibration.",
            "error:11");
    assertThat(causes()).containsExactly("qubit [5]");
    assertThat(alert(1).path("symptoms").findValuesAsText("history")).containsExactly("2", "1");
    assertThat(alert(1).path("moves").findValues("qubits"))
        .extracting(JsonNode::toString)
        .containsOnly("[5]");

    misreports.put(5, 0.04);
    nights(1);
    assertThat(alert(1).at("/details/0").asText()).contains("4.00 % last night, usually 0.800 %");
    misreports.clear();
    nights(3);
    assertThat(runs.digests).hasSize(2).last().asString().contains("Alert 1 resolved");
  }

  @Test
  void acceptingAnAlertRebasesEverySiteOfItAndEachOfTheirPagesShowsIt() throws Exception {
    nights(QUIET_NIGHTS);
    misreports.put(5, 0.032);
    nights(2);
    try (RunningDashboard dashboard = new RunningDashboard(runs.nightly.cli, "serve")) {
      assertThat(dashboard.page("/histories/1/sites/4-5")).contains("Qubit 5 misreads");
      assertThat(dashboard.page("/histories/2/sites/5")).contains("Qubit 5 misreads");
      assertThat(dashboard.page("/histories/2/sites/4")).doesNotContain("Qubit 5 misreads");
      assertThat(dashboard.page("/alerts/1"))
          .contains("/histories/1/sites/4-5", "/histories/2/sites/5");
    }
    runs.nightly.cli.midwatch("alerts", "accept", 1).expecting(0);
    nights(8);
    assertThat(runs.nightly.alerts()).containsExactly("step resolved");
  }

  @Test
  void theOtherPairJoinsInSilenceANightLaterButAFaultWeeksLaterHasItsOwnAlert() {
    sheets = false;
    nights(QUIET_NIGHTS);
    gates.put(4, 0.03);
    nights(1);
    gates.put(5, 0.03);
    nights(3);
    assertThat(causes()).containsExactly("qubit [5]");
    assertThat(alert(1).path("details").toString()).contains("Both of its pairs show it");
    assertThat(runs.digests).hasSize(1);

    nights(8);
    gates.put(3, 0.03);
    nights(2);
    assertThat(causes()).containsExactly("qubit [5]", "qubit_or_coupler [4,3]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3 | false | coupler [3,4] | The coupler of qubits 3, 4",
        "0 | true | coupler [0,1] | The coupler of qubits 0, 1",
        "0 | false | qubit_or_coupler [0,1] | cannot tell qubit 0 from its coupler to qubit 1",
        "6 | false | qubit_or_coupler [7,6] | Qubit 7 or its coupler to qubit 6"
      })
  void aCouplerIsNamedOnlyIfBothItsQubitsAreSoundElsewhere(
      int pair, boolean withSheets, String cause, String words) {
    sheets = withSheets;
    nights(QUIET_NIGHTS);
    gates.put(pair, 0.03);
    nights(2);
    assertThat(causes()).containsExactly(cause);
    assertThat(runs.digests).singleElement().asString().contains(words);
  }

  @Test
  void neighboursThatBothMisreadAreTwoCausesAndNoCouplerIsBlamed() {
    sheets = false;
    nights(QUIET_NIGHTS);
    misreports.putAll(Map.of(4, 0.05, 5, 0.04));
    nights(2);
    assertThat(causes()).containsExactly("qubit [4]", "qubit [5]");
  }

  @Test
  void aLimitIsTracedOnTheFirstNight() {
    runs.limits = "{metric: error_rate, above: 3%}";
    flips.put(2, 0.04);
    gates.put(5, 0.04);
    nights(2);
    assertThat(causes()).containsExactlyInAnyOrder("qubit [2]", "coupler [5,6]");
    assertThat(runs.digests)
        .singleElement()
        .asString()
        .contains(
            "(limit): Qubit 2 errs too often",
            "on a typical site",
            "above its limit of 3.00 %",
            "Both of its pairs show it");
  }

  @Test
  void aLimitThatIsPassedLaterIsToldOnTheOpenAlert() {
    runs.limits = "{metric: error_rate, above: 4%}";
    nights(QUIET_NIGHTS);
    misreports.put(5, 0.025);
    nights(7);
    misreports.put(5, 0.04);
    nights(1);
    assertThat(runs.digests)
        .hasSize(2)
        .last()
        .asString()
        .contains("Alert 1 worsened (limit): Qubit 5 misreads too often");
    misreports.put(5, 0.025);
    nights(2);
    assertThat(runs.nightly.alerts()).containsExactly("step open");
  }

  @Test
  void aLimitThatMostSitesPassIsOneAlertWhichHidesNoLaterFault() {
    runs.limits = "{metric: error_rate, above: 0.5%}";
    nights(QUIET_NIGHTS);
    assertThat(runs.digests)
        .singleElement()
        .asString()
        .contains("on 8 of its 8 sites", "the limit is too tight");
    misreports.put(5, 0.04);
    nights(2);
    assertThat(causes()).containsExactly("device []", "qubit [5]");
  }

  @Test
  void aShiftOfTheDeviceIsOneAlertWithItsLimitsButNotWithAQubitFarBeyondIt() {
    qubits = 16;
    runs.limits = "{metric: error_rate, above: 3.5%}";
    gates.put(9, 0.015);
    nights(QUIET_NIGHTS);
    IntStream.range(0, qubits).forEach(qubit -> misreports.put(qubit, 0.02));
    misreports.put(3, 0.2);
    nights(4);
    assertThat(causes()).containsExactlyInAnyOrder("device []", "qubit [3]");
    assertThat(runs.nightly.alerts()).containsExactlyInAnyOrder("device open", "limit open");
    assertThat(runs.digests.get(0))
        .contains(
            "The device misreads too often, on 1 of its 15 sites",
            "14 other sites have also risen");
  }

  @Test
  void sitesThatAlertedBeforeTheDeviceDidBecomePartOfItsAlert() {
    qubits = 16;
    sheets = false;
    nights(QUIET_NIGHTS);
    misreports.putAll(Map.of(2, 0.03, 9, 0.03));
    nights(2);
    IntStream.range(0, qubits).forEach(qubit -> misreports.put(qubit, 0.03));
    nights(2);
    assertThat(runs.nightly.alerts()).containsExactly("device open", "step resolved");
    assertThat(runs.digests.get(1))
        .contains(
            "Alert 1 worsened (device): The device misreads more often, on 15 of its 15 sites",
            "It is part of alert 1 now.");
    misreports.clear();
    nights(3);
    assertThat(runs.nightly.alerts()).containsExactly("device resolved", "step resolved");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "3, 2"})
  void aDiagnosisAndTheStepsOfItsQubitAreOneAlertInEitherOrder(
      int nightsUndiagnosed, int messages) {
    nights(QUIET_NIGHTS);
    flips.put(5, 0.03);
    nights(nightsUndiagnosed);
    leaking.add(5);
    nights(3);
    assertThat(runs.nightly.alerts()).containsExactly("diagnosis open");
    assertThat(runs.digests).hasSize(messages).last().asString().contains("Qubit 5 leaks");
    assertThat(alert(1).path("symptoms")).hasSize(3);

    flips.clear();
    nights(3);
    assertThat(runs.nightly.alerts()).containsExactly("diagnosis open");
    leaking.clear();
    nights(5);
    assertThat(runs.nightly.alerts()).containsExactly("diagnosis resolved");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 | crosstalk [0,3] | Measuring qubit 3 disturbs qubit 0 more often",
        "6 | qubit [3] | Measuring qubit 3 disturbs other qubits more often"
      })
  void crosstalkIsTracedToItsSourceAndThePoolDoesNotRepeatIt(
      int spectators, String cause, String title) {
    runs.add(QUIET_NIGHTS, crosstalk(site -> false, 0.3));
    runs.add(4, crosstalk(site -> site.get(1) == 3 && site.get(0) < spectators, 0.3));
    assertThat(causes()).containsExactly(cause);
    assertThat(alert(1).path("symptoms").findValues("qubits"))
        .extracting(JsonNode::toString)
        .contains("[]");
    assertThat(runs.digests).singleElement().asString().contains(title);
  }

  @Test
  void aPhaseThatChangesSignAlertsUntilItChangesBack() {
    runs.add(QUIET_NIGHTS, crosstalk(site -> false, 0.3));
    runs.add(5, crosstalk(site -> false, -0.3));
    assertThat(runs.digests)
        .singleElement()
        .asString()
        .contains(
            "Measuring qubit 1 turns qubit 0 differently",
            "-0.300 last night, usually 0.300, and of the opposite sign since");
    runs.add(3, crosstalk(site -> false, 0.3));
    assertThat(runs.nightly.alerts()).containsExactly("step resolved");
  }

  /** All pairs of six qubits, and their mean. Only the first pair has a phase. */
  private static SiteResult[] crosstalk(Predicate<List<Integer>> harmed, double phase) {
    List<SiteResult> sites = new ArrayList<>();
    double sum = 0;
    for (int index = 0; index < 36; index++) {
      List<Integer> pair = List.of(index / 6, index % 6);
      if (index / 6 != index % 6) {
        double error = harmed.test(pair) ? 0.04 : 0.001;
        sum += error;
        sites.add(
            site(
                pair,
                rate("crosstalk_error", error, "Chance of crosstalk"),
                new Metric(
                    "phase",
                    "",
                    new Finding.Estimate(index == 1 ? phase : 0, 0.01),
                    MetricType.ANGLE,
                    "Angle")));
      }
    }
    sites.add(
        site(List.of(), rate("crosstalk_error", sum / sites.size(), "Mean chance of crosstalk")));
    return sites.toArray(SiteResult[]::new);
  }

  private void nights(int count) {
    List<SiteResult> checks = IntStream.range(1, qubits).mapToObj(this::check).toList();
    runs.add(
        count,
        sheets
            ? Map.of(
                "check", checks, "sheet", IntStream.range(0, qubits).mapToObj(this::sheet).toList())
            : Map.of("check", checks));
  }

  private SiteResult check(int measured) {
    double spectator = flip(measured - 1) + gates.getOrDefault(measured - 1, 0.004);
    return site(
        List.of(measured - 1, measured),
        SyntheticRuns.errorRate(misreport(measured) + flip(measured) + spectator),
        rate("error:I11", misreport(measured), "Chance of a misreport"),
        new Metric(
            "fidelity:Z00",
            "",
            new Finding.Estimate(1 - spectator, 1e-4),
            MetricType.FIDELITY,
            "Pauli fidelity Z00"));
  }

  private SiteResult sheet(int qubit) {
    return site(
            List.of(qubit),
            SyntheticRuns.errorRate(misreport(qubit) + flip(qubit)),
            rate("error:11", misreport(qubit), "Chance of a misreport"))
        .withDiagnoses(
            leaking.contains(qubit) ? SyntheticRuns.leaking(qubit).diagnoses() : List.of());
  }

  private double misreport(int qubit) {
    return misreports.getOrDefault(qubit, 0.008);
  }

  private double flip(int qubit) {
    return flips.getOrDefault(qubit, 0.002);
  }

  private static SiteResult site(List<Integer> qubits, Metric... metrics) {
    return new SiteResult(
        qubits, "gadget", metrics[0].name(), true, List.of(metrics), List.of(), List.of());
  }

  private static Metric rate(String name, double value, String title) {
    return new Metric(name, "", new Finding.Estimate(value, 1e-4), MetricType.RATE, title);
  }

  private JsonNode alert(int id) {
    return runs.nightly.cli.json("alerts", "show", id).expecting(0).json();
  }

  /** Of every alert, oldest first. */
  private List<String> causes() {
    return runs.nightly
        .cli
        .json("alerts", "--all")
        .json()
        .path("alerts")
        .valueStream()
        .sorted(Comparator.comparingInt(alert -> alert.path("id").asInt()))
        .map(alert -> alert.at("/cause/kind").asText() + " " + alert.at("/cause/qubits"))
        .toList();
  }
}

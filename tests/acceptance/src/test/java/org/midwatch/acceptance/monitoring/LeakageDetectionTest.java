package org.midwatch.acceptance.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.internal.drift.DriftDetector;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.drift.Shift;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/**
 * The figures of docs/alerts.md on leakage. Each night of each site is drawn from a pool of runs
 * that were simulated and analysed apart, and no site of a history gets the same run twice.
 */
@Tag("slow")
class LeakageDetectionTest {
  private static final double SCATTER = 0.15;
  private static final int HISTORIES = 100;
  private static final int SITES = 12;
  private static final int QUIET_NIGHTS = 9;
  private static final int NIGHTS_TO_ALERT = 3;
  private static final int LONG_HISTORY = 30;
  private static final int TESTED_NIGHTS = 24;

  /** Runs of a healthy qubit, of one that has begun to leak, and of one that always has. */
  record Pools(
      List<SiteResult> healthy,
      List<SiteResult> starting,
      List<SiteResult> leaky,
      List<SiteResult> doubled) {
    static Pools of(SimulatedExperiment simulation) {
      Random random = new Random(3);
      return new Pools(
          pool(simulation, 240, 0, 1, random),
          pool(simulation, 60, 0.006, 1, random),
          pool(simulation, 120, 0.01, 1, random),
          pool(simulation, 60, 0.01, 2, random));
    }
  }

  static SimulatedExperiment sheet() {
    return new SimulatedExperiment("instrument", "{max_depth: 64}", List.of(1), 4000);
  }

  static SimulatedExperiment check() {
    return new SimulatedExperiment("mcm-cb", "{gadget: cnot-measure}", List.of(0, 1), 25_000);
  }

  @Test
  void theSheetAlertsOnLeakageAndThroughIt() {
    measure("instrument", Pools.of(sheet()));
  }

  @Test
  void cycleBenchmarkingAlertsOnLeakageAndThroughIt() {
    measure("mcm-cb", Pools.of(check()));
  }

  static void measure(String protocol, Pools pools) {
    Random random = new Random(4);
    int starts = 0;
    int startsAsDrift = 0;
    int doublings = 0;
    int doublingsAlone = 0;
    int noisyNights = 0;
    for (int history = 0; history < HISTORIES; history++) {
      List<SiteResult> fault = draw(pools.starting(), NIGHTS_TO_ALERT, random);
      boolean drift = driftAlerts(pools, SITES, pools.healthy(), fault, random);
      startsAsDrift += drift ? 1 : 0;
      starts += drift || fault.stream().anyMatch(LeakageDetectionTest::isNamedAsLeaking) ? 1 : 0;
      // Its diagnosis is old news, so only drift counts.
      List<SiteResult> doubled = draw(pools.doubled(), NIGHTS_TO_ALERT, random);
      doublings += driftAlerts(pools, SITES, pools.leaky(), doubled, random) ? 1 : 0;
      doublingsAlone += driftAlerts(pools, 1, pools.leaky(), doubled, random) ? 1 : 0;
      noisyNights += noisyNights(pools, random);
    }
    long misnamed = pools.healthy().stream().filter(run -> !run.diagnoses().isEmpty()).count();
    System.out.printf(
        "%s: of %d, %d starts (%d as drift) and %d doublings (%d with no other site) alert;"
            + " so do %d of %d quiet nights; %d of %d healthy runs have a diagnosis%n",
        protocol,
        HISTORIES,
        starts,
        startsAsDrift,
        doublings,
        doublingsAlone,
        noisyNights,
        HISTORIES * TESTED_NIGHTS,
        misnamed,
        pools.healthy().size());
    assertThat(starts).isGreaterThanOrEqualTo(95);
    assertThat(doublings).isGreaterThanOrEqualTo(95);
    // Made-up rates alert on 9 of as many nights; allow two standard deviations more.
    assertThat(noisyNights).isLessThanOrEqualTo(15);
  }

  /** Whether an alert opens on site 0 during the nights of its fault. */
  private static boolean driftAlerts(
      Pools pools, int count, List<SiteResult> usual, List<SiteResult> fault, Random random) {
    List<SiteResult> own = new ArrayList<>(draw(usual, QUIET_NIGHTS, random));
    own.addAll(fault);
    return watch(own, count, pools, random).stream()
        .skip(QUIET_NIGHTS)
        .flatMap(List::stream)
        .anyMatch(shift -> shift.lead().site().equals("0"));
  }

  private static int noisyNights(Pools pools, Random random) {
    return (int)
        watch(draw(pools.leaky(), LONG_HISTORY + TESTED_NIGHTS, random), SITES, pools, random)
            .stream()
            .skip(LONG_HISTORY)
            .filter(opened -> !opened.isEmpty())
            .count();
  }

  /** What opens on each night, where site 0 has these runs and the others are healthy. */
  private static List<List<Shift>> watch(
      List<SiteResult> own, int count, Pools pools, Random random) {
    List<List<SiteResult>> sites = new ArrayList<>(List.of(own));
    while (sites.size() < count) {
      sites.add(draw(pools.healthy(), own.size(), random));
    }
    DriftDetector detector = new DriftDetector();
    List<List<Shift>> opened = new ArrayList<>();
    for (int night = 0; night < own.size(); night++) {
      List<Observation> seen = new ArrayList<>();
      for (int site = 0; site < count; site++) {
        SiteResult result = sites.get(site).get(night);
        for (Metric metric : result.metrics()) {
          Observation.of(Integer.toString(site), result, metric).ifPresent(seen::add);
        }
      }
      opened.add(
          detector.observe(night, seen, List.of()).changes().stream()
              .filter(change -> change.event() == DriftResult.Event.OPENED)
              .map(DriftResult.Change::shift)
              .toList());
    }
    return opened;
  }

  private static boolean isNamedAsLeaking(SiteResult run) {
    return run.diagnoses().stream().anyMatch(found -> found.kind() == Diagnosis.Kind.LEAKAGE);
  }

  private static List<SiteResult> draw(List<SiteResult> pool, int count, Random random) {
    return random.ints(0, pool.size()).distinct().limit(count).mapToObj(pool::get).toList();
  }

  private static List<SiteResult> pool(
      SimulatedExperiment simulation, int size, double leakage, double misreports, Random random) {
    DoubleUnaryOperator tonight = rate -> rate * Math.exp(SCATTER * random.nextGaussian());
    List<SiteResult> runs = new ArrayList<>();
    while (runs.size() < size) {
      // The two misreports scatter together, which is the harder case.
      double misreport = tonight.applyAsDouble(0.01 * misreports);
      String noise =
          """
          {readout: %s, two_qubit: %s, mid_circuit: {misreport_0_as_1: %s, misreport_1_as_0: %s,
            decay_before: %s, decay_after: %s, excitation: %s, leakage_from_1: {1: %s}, seepage: 0.05}}
          """
              .formatted(
                  tonight.applyAsDouble(0.01),
                  tonight.applyAsDouble(0.003),
                  0.5 * misreport,
                  1.5 * misreport,
                  tonight.applyAsDouble(0.004),
                  tonight.applyAsDouble(0.004),
                  tonight.applyAsDouble(0.001),
                  tonight.applyAsDouble(leakage));
      runs.add(simulation.run(noise, random.nextLong()));
    }
    return runs;
  }
}

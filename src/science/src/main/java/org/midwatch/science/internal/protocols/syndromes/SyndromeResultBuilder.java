package org.midwatch.science.internal.protocols.syndromes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.errormodels.EventEstimates;
import org.midwatch.science.internal.engines.errormodels.EventRate;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** Makes the result of each check, and of their pool. */
final class SyndromeResultBuilder {
  private static final String MEASUREMENT_ERROR = "measurement_error";
  private static final String DETECTION_RATE = "detection_rate";
  private static final String PERSISTENCE = "persistence";

  private final List<Check> checks;
  private final int detectors;
  private final DetectorStatistics statistics;
  private final ExpectedCorrelations expected;
  private final EventEstimates estimates;
  private final BrokenDetectors broken;
  private final List<Check> working;
  private final Persistence persistence;
  private final List<Diagnosis> leaks;
  private final String subject;

  SyndromeResultBuilder(
      List<Check> checks,
      DetectorErrorModel prior,
      DetectorStatistics statistics,
      EventEstimates estimates) {
    this.checks = checks;
    this.statistics = statistics;
    this.estimates = estimates;
    detectors = prior.detectors();
    expected = new ExpectedCorrelations(prior);
    broken = new BrokenDetectors(estimates.setAside(), checks, statistics, expected);
    working =
        checks.stream()
            .map(check -> check.keeping(detector -> !broken.contains(detector.index())))
            .toList();
    persistence = new Persistence(working, statistics, expected);
    leaks = persistence.diagnoses();
    subject = checks.size() + " checks, " + detectors + " detectors";
  }

  /** The pool, with the decoder's metrics, and then each check. */
  List<SiteResult> sites(List<Metric> decoding) {
    return Stream.concat(
            Stream.of(pool(decoding)),
            IntStream.range(0, checks.size())
                .mapToObj(index -> site(checks.get(index), working.get(index))))
        .map(RangeCheck::screened)
        .toList();
  }

  /** What holds for every site. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    broken.note(detectors).ifPresent(notes::add);
    if (checks.isEmpty()) {
      notes.add("No qubit is measured in each round, so there are only pooled figures.");
      return notes;
    }
    notes.add(
        "Syndromes cannot separate errors that flip the same detectors, and miss those that flip"
            + " none. So measurement_error is a wrong outcome together with "
            + (checks.stream().anyMatch(check -> check.misreports().lag() > 1)
                ? "whatever else flips the same detectors. Those reach over two rounds or more"
                    + " here, as they do without resets, where a lasting flip of the measured"
                    + " qubit is another event."
                : "whatever else flips that outcome alone: a failed reset, and errors of the"
                    + " measured qubit during its gates."));
    if (persistence.of(working).isEmpty()) {
      notes.add(
          "There are too few rounds, or too few working detectors, to give persistence or to look"
              + " for leakage.");
    }
    if (!leaks.isEmpty()) {
      notes.add(
          "Errors that last also join the detectors of a wrong outcome, so the"
              + " error bar of measurement_error includes the persistence.");
    }
    persistence.noteOnWholeShots().ifPresent(notes::add);
    return notes;
  }

  private SiteResult pool(List<Metric> decoding) {
    List<Integer> sound =
        IntStream.range(0, detectors)
            .boxed()
            .filter(detector -> !broken.contains(detector))
            .toList();
    List<Metric> metrics = new ArrayList<>(metrics(working, pooledMisreports(), sound));
    metrics.addAll(decoding);
    List<Figure> figures =
        new ArrayList<>(new SyndromeFigures(working, statistics, expected).all());
    List<Metric> departures = EventDepartures.of(checks, estimates, broken);
    metrics.addAll(departures);
    if (!departures.isEmpty()) {
      figures.add(EventDepartures.figure(departures));
    }
    List<String> notes = new ArrayList<>();
    List<String> lost =
        IntStream.range(0, checks.size())
            .filter(index -> isLost(checks.get(index), working.get(index)))
            .mapToObj(index -> checks.get(index).label())
            .toList();
    if (!lost.isEmpty()) {
      notes.add(
          "Left out of the pooled measurement_error, for want of a result: qubit "
              + Spelling.list(lost)
              + ".");
    }
    if (departures.isEmpty() && !sound.isEmpty()) {
      notes.add("No event is clearly away from the prior.");
    }
    // Only the pool highlights the detection rate, which says more of a check's weight than of its
    // health.
    return new SiteResult(
            List.of(),
            subject,
            checks.isEmpty() ? DETECTION_RATE : MEASUREMENT_ERROR,
            sound.size() == detectors,
            metrics,
            notes,
            figures)
        .withDiagnoses(leaksOf(List.of()).toList())
        .withHighlights(List.of(DETECTION_RATE, PERSISTENCE, DecoderMetrics.LOGICAL_ERROR));
  }

  private SiteResult site(Check whole, Check sound) {
    List<String> notes = new ArrayList<>();
    boolean lost = isLost(whole, sound);
    if (whole.misreports().events().isEmpty()) {
      notes.add(
          "No outcome is in two detectors, so measurement_error cannot be found; take more"
              + " rounds.");
    } else if (lost) {
      notes.add("Its detectors leave too little signal to give measurement_error.");
    } else if (estimates
        .mean(sound.misreports().events())
        .filter(EventRate::leansOnPrior)
        .isPresent()) {
      notes.add(
          "A detector nearby has too little signal, so the prior settled part of measurement_error,"
              + " and the error bar leaves that out.");
    }
    if (!lost && !whole.misreports().sharedWith().isEmpty()) {
      notes.add(
          "Its wrong outcomes flip the same detectors as those of qubit "
              + Spelling.list(
                  whole.misreports().sharedWith().stream()
                      .map(qubits -> Check.label(qubits))
                      .toList())
              + ", so measurement_error is their sum, and any share of it may be this qubit's.");
    }
    return new SiteResult(
            whole.qubits(),
            subject,
            MEASUREMENT_ERROR,
            !lost,
            metrics(List.of(sound), misreports(List.of(sound)), sound.indices()),
            notes,
            List.of())
        .withDiagnoses(
            Stream.concat(broken.diagnosis(whole).stream(), leaksOf(whole.qubits())).toList())
        .withHighlights(List.of(PERSISTENCE));
  }

  private boolean isLost(Check whole, Check sound) {
    return !whole.misreports().events().isEmpty()
        && estimates.mean(sound.misreports().events()).isEmpty();
  }

  private Stream<Diagnosis> leaksOf(List<Integer> qubits) {
    return leaks.stream().filter(leak -> leak.qubits().equals(qubits));
  }

  private Optional<Finding.Estimate> misreports(List<Check> some) {
    return estimates
        .mean(some.stream().flatMap(check -> check.misreports().events().stream()).toList())
        .map(rate -> new Finding.Estimate(rate.probability(), rate.stderr()));
  }

  /** The mean for one outcome, so an event that several qubits share is divided among them. */
  private Optional<Finding.Estimate> pooledMisreports() {
    Map<Integer, List<Check>> bySharers =
        working.stream()
            .filter(check -> misreports(List.of(check)).isPresent())
            .collect(Collectors.groupingBy(check -> 1 + check.misreports().sharedWith().size()));
    double sum = 0;
    double variance = 0;
    double outcomes = 0;
    for (Map.Entry<Integer, List<Check>> group : bySharers.entrySet()) {
      double count =
          group.getValue().stream().mapToInt(check -> check.misreports().events().size()).sum();
      Finding.Estimate mean = misreports(group.getValue()).orElseThrow();
      sum += count * mean.value() / group.getKey();
      variance += Math.pow(count * mean.standardError() / group.getKey(), 2);
      outcomes += count;
    }
    return bySharers.isEmpty()
        ? Optional.empty()
        : Optional.of(new Finding.Estimate(sum / outcomes, Math.sqrt(variance) / outcomes));
  }

  private List<Metric> metrics(
      List<Check> some, Optional<Finding.Estimate> misreports, List<Integer> theirDetectors) {
    Optional<Finding.Estimate> lasting = persistence.of(some);
    double misfit =
        leaks.isEmpty() ? 0 : Math.max(0, lasting.map(Finding.Estimate::value).orElse(0.0));
    return Stream.of(
            misreports.map(
                rate ->
                    new Metric(
                        MEASUREMENT_ERROR,
                        "in one round",
                        new Finding.Estimate(
                            rate.value(),
                            Math.hypot(rate.standardError(), misfit),
                            rate.standardError()),
                        MetricType.RATE,
                        "Chance of a wrong outcome, or of an error that looks like one")),
            statistics
                .rate(theirDetectors)
                .map(
                    rate ->
                        new Metric(
                            DETECTION_RATE,
                            "over all rounds",
                            rate,
                            MetricType.RATE,
                            "Share of detectors that fire")),
            lasting.map(
                chance ->
                    new Metric(
                        PERSISTENCE,
                        "at lags of " + persistence.lags() + " rounds",
                        chance,
                        MetricType.SIGNED_DIFFERENCE.with(MetricType.Worse.HIGHER),
                        "Chance of an error that outlasts the model")))
        .flatMap(Optional::stream)
        .toList();
  }
}

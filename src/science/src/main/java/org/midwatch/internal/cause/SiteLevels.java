package org.midwatch.internal.cause;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.midwatch.internal.drift.MetricLevel;
import org.midwatch.science.result.MetricType;

/** How all the metrics of one site stand. A gadget's measured qubits are its last. */
record SiteLevels(List<Integer> qubits, List<MetricLevel> levels) {
  static final double CLEAR_SIGMAS = 3;

  private static final double MIN_SHARE_OF_HEADLINE = 0.4;
  private static final double NEGLIGIBLE_SHARE = 0.25;
  private static final Pattern COHERENCE = Pattern.compile("(cycle|fidelity):.*[XY].*");

  Optional<MetricLevel> metric(String name) {
    return levels.stream().filter(level -> level.metric().equals(name)).findFirst();
  }

  Optional<MetricLevel> headline() {
    return levels.stream().filter(MetricLevel::headline).findFirst();
  }

  /** The metric of this mode that has risen most clearly. */
  Optional<MetricLevel> of(FailureMode mode) {
    return levels.stream()
        .filter(level -> mode.describes(level.metric()))
        .max(Comparator.comparingDouble(MetricLevel::sigmas).thenComparing(MetricLevel::growth));
  }

  /**
   * The same quantity as another site's metric, which a site of another size may label otherwise.
   */
  Optional<MetricLevel> counterpart(MetricLevel other) {
    return metric(other.metric())
        .or(
            () ->
                FailureMode.MISREPORT.describes(other.metric())
                    ? of(FailureMode.MISREPORT)
                    : Optional.empty());
  }

  /** Empty for a gate, and where several are measured together. */
  Optional<Integer> measuredQubit() {
    return of(FailureMode.MISREPORT).flatMap(level -> qubits.stream().reduce((one, next) -> next));
  }

  boolean isCrosstalkPair() {
    return qubits.size() == 2 && of(FailureMode.CROSSTALK).isPresent();
  }

  /** Whether errors of this mode have clearly grown, and by a good part of what all have. */
  boolean shows(FailureMode mode) {
    return of(mode).filter(level -> accountsForHeadline(mode, level)).isPresent();
  }

  /**
   * The headline in place of a fidelity that merely follows it, since more sites can be compared.
   */
  MetricLevel plainest(MetricLevel lead) {
    return headline()
        .filter(
            all ->
                lead.type().worse() == MetricType.Worse.LOWER
                    && all.sigmas() >= CLEAR_SIGMAS
                    && all.growth() >= NEGLIGIBLE_SHARE * lead.growth())
        .orElse(lead);
  }

  /** What lies behind the change of this metric. */
  FailureMode modeBehind(MetricLevel lead) {
    FailureMode own = FailureMode.of(lead.metric());
    if (own != FailureMode.UNSPECIFIED && own != FailureMode.ASYMMETRY) {
      return own;
    }
    return Stream.of(FailureMode.values())
        .filter(mode -> mode != FailureMode.UNSPECIFIED && shows(mode))
        .findFirst()
        .orElseGet(() -> isDephasing(lead) ? FailureMode.DEPHASING : own);
  }

  private boolean accountsForHeadline(FailureMode mode, MetricLevel level) {
    double all = headline().map(MetricLevel::growth).orElse(0.0);
    if (level.reference() == MetricLevel.Reference.OWN_PAST) {
      // A qubit that has leaked errs for many rounds, so a little leakage goes a long way.
      return level.sigmas() >= CLEAR_SIGMAS
          && (mode == FailureMode.LEAKAGE || level.growth() >= MIN_SHARE_OF_HEADLINE * all);
    }
    // Sites differ too much for a test of significance between them.
    return all > 0 && level.growth() >= MIN_SHARE_OF_HEADLINE * all;
  }

  private boolean isDephasing(MetricLevel lead) {
    return qubits.size() > 1
        && measuredQubit().isPresent()
        && COHERENCE.matcher(lead.metric()).matches()
        && headline().filter(all -> all.growth() < NEGLIGIBLE_SHARE * lead.growth()).isPresent();
  }
}

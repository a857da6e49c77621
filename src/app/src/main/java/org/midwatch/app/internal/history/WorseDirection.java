package org.midwatch.app.internal.history;

import java.util.Optional;
import java.util.regex.Pattern;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.MetricType;

/** Which way is worse for a metric of a lab's own, and how its distance from perfect is taken. */
enum WorseDirection {
  HIGHER(MetricType.Worse.HIGHER),
  /** It is followed as its distance from 1. */
  FIDELITY(MetricType.Worse.LOWER),
  /** It has no best value, so its reciprocal is followed, as T1's is a rate of decay. */
  LIFETIME(MetricType.Worse.LOWER),
  /** Lower is worse, and the values show whether it is a fidelity. */
  LOWER(MetricType.Worse.LOWER),
  EITHER_SIGN(MetricType.Worse.FURTHER_FROM_ZERO);

  // Each is looked for among a name's words, with a space on both sides.
  private static final Pattern INVERTED =
      Pattern.compile(
          "infidelity| 1 (minus )?(f|fid|fidelity|t ?[12]) | (inverse|inv|gamma\\d?) | t ?[12]\\w*"
              + " (decay )?rate ");
  private static final Pattern ERRORS =
      Pattern.compile(
          "error| (err|ep[cg]|eplg|leakage|misreports?|spam|prob|loss|crosstalk|p01|p10) ");
  private static final Pattern FIDELITIES =
      Pattern.compile(
          "fidelit| (fid|cycle|modulus|f (ro|cz|cx|cphase|xy|iswap|active reset)|f[12] ?q"
              + " ?\\w*|fro|fcz) ");
  private static final Pattern LIFETIMES =
      Pattern.compile(
          "(?<![a-z])t ?(1|2|phi|φ)(star|echo|ramsey|hahn|cpmg|[esr]|[unmμ]s|q\\d+|time)? |life"
              + " ?time| (coherence|decoherence|relaxation|dephasing|ramsey|echo) time ");
  private static final Pattern MERITS =
      Pattern.compile(
          " (success|accuracy|contrast|visibility|survival|purity|snr|clops|qv|quantum"
              + " volume|quality factor) ");

  final MetricType.Worse worse;

  WorseDirection(MetricType.Worse worse) {
    this.worse = worse;
  }

  /** Empty if the name does not say. */
  static Optional<WorseDirection> byName(String name) {
    String words = " " + String.join(" ", Spelling.words(name)) + " ";
    // Midwatch's own names, which a lab may have copied into its tables.
    MetricType.Worse own = MetricType.guessedFrom(name).worse();
    if (INVERTED.matcher(words).find() && !words.matches(".* (q|qb|qubit|ion) 1 .*")) {
      return Optional.of(HIGHER);
    }
    if (words.contains("error")) {
      return Optional.of(own == MetricType.Worse.LOWER ? FIDELITY : HIGHER);
    }
    if (FIDELITIES.matcher(words).find() || own == MetricType.Worse.LOWER) {
      return Optional.of(FIDELITY);
    }
    if (LIFETIMES.matcher(words).find()) {
      return Optional.of(LIFETIME);
    }
    if (MERITS.matcher(words).find()) {
      return Optional.of(LOWER);
    }
    if (own == MetricType.Worse.FURTHER_FROM_ZERO) {
      return Optional.of(EITHER_SIGN);
    }
    return Optional.of(HIGHER).filter(unused -> ERRORS.matcher(words).find());
  }

  MetricType type() {
    return switch (this) {
      case FIDELITY -> MetricType.FIDELITY;
      case EITHER_SIGN -> MetricType.STATISTIC;
      case HIGHER, LIFETIME, LOWER -> MetricType.STATISTIC.with(MetricType.Worse.HIGHER);
    };
  }
}

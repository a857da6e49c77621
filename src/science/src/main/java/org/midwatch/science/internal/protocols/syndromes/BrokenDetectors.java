package org.midwatch.science.internal.protocols.syndromes;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.Diagnosis;

/**
 * The detectors that say nothing of errors: those that fire half of the time or more, and those of
 * a stuck qubit.
 */
final class BrokenDetectors {
  private static final int MAX_NAMED = 6;
  private static final double INVERTED_FROM = 0.625;
  private static final double TIMES_BELOW_OTHERS = 20;
  private static final double TIMES_BELOW_PRIOR = 5;
  private static final double FEWEST_MISSED = 100;

  private final DetectorStatistics statistics;
  private final NavigableSet<Integer> frequent;
  private final List<Check> stuck;
  private final Set<Integer> all = new HashSet<>();

  BrokenDetectors(
      List<Integer> frequent,
      List<Check> checks,
      DetectorStatistics statistics,
      ExpectedCorrelations expected) {
    this.statistics = statistics;
    this.frequent = new TreeSet<>(frequent);
    // The lower median, since one kind of check is silent under noise of one Pauli alone.
    double[] rates =
        checks.stream()
            .flatMapToDouble(check -> innerMean(check, statistics::rate).stream())
            .sorted()
            .toArray();
    double typical = rates.length == 0 ? 0 : rates[(rates.length - 1) / 2];
    stuck = checks.stream().filter(check -> isStuck(check, typical, expected)).toList();
    all.addAll(frequent);
    stuck.forEach(check -> all.addAll(check.indices()));
  }

  boolean contains(int detector) {
    return all.contains(detector);
  }

  Optional<Diagnosis> diagnosis(Check check) {
    if (stuck.contains(check)) {
      return Optional.of(
          new Diagnosis(
              Diagnosis.Kind.STUCK,
              check.qubits(),
              check.subject()
                  + " always reads the same: the detectors that compare its outcomes fire in "
                  + Percent.of(innerMean(check, statistics::rate).orElseThrow())
                  + " of shots, which no working check does.",
              "Check its readout, and that its gates reach it."));
    }
    List<Integer> own = check.indices().stream().filter(frequent::contains).toList();
    if (own.isEmpty()) {
      return Optional.empty();
    }
    double rate = own.stream().mapToDouble(statistics::rate).average().orElseThrow();
    boolean inverted = rate > INVERTED_FROM;
    String evidence =
        check.subject()
            + " has "
            + (own.size() == 1 ? "a detector that fires" : "detectors that fire")
            + " in "
            + Percent.of(rate)
            + " of shots: "
            + named(own)
            + ", of its "
            + check.detectors().size()
            + ".";
    String advice;
    if (inverted) {
      advice =
          "Check whether the labels of a readout in them are swapped, and that the circuit has"
              + " every Pauli gate and sweep bit that was played.";
    } else if (2 * own.size() > check.detectors().size()) {
      advice = "Its outcomes are random. Check its readout and its gates.";
    } else {
      advice =
          "Its other detectors work, so the fault may be in another outcome that these use. Check"
              + " their definition, the sweep bits and the data qubits' readout.";
    }
    return Optional.of(
        new Diagnosis(
            inverted ? Diagnosis.Kind.INVERTED : Diagnosis.Kind.RANDOM,
            check.qubits(),
            evidence,
            advice));
  }

  /** Names the frequent ones, whether or not they belong to a check. */
  Optional<String> note(int detectors) {
    if (frequent.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "Left out of the rates of checks and of their pool, for firing in about half of the shots"
            + " or more: "
            + named(List.copyOf(frequent))
            + "."
            + (2 * frequent.size() > detectors
                ? " That is most of the detectors, so check that the shots are this circuit's, and"
                    + " in its order."
                : ""));
  }

  private boolean isStuck(Check check, double typical, ExpectedCorrelations expected) {
    long compared =
        check.detectors().stream().filter(Check.Detector::inner).count() * statistics.shots();
    // Where the outcomes should alternate, those of a stuck qubit fire every time.
    double changes =
        innerMean(
                check,
                detector -> Math.min(statistics.rate(detector), 1 - statistics.rate(detector)))
            .orElse(1);
    return typical * compared >= FEWEST_MISSED
        && TIMES_BELOW_OTHERS * changes < typical
        && TIMES_BELOW_PRIOR * changes < innerMean(check, expected::rate).orElse(0);
  }

  private static OptionalDouble innerMean(Check check, IntToDoubleFunction rate) {
    return check.detectors().stream()
        .filter(Check.Detector::inner)
        .mapToInt(Check.Detector::index)
        .mapToDouble(rate)
        .average();
  }

  private static String named(List<Integer> detectors) {
    Stream<String> more =
        detectors.size() > MAX_NAMED
            ? Stream.of((detectors.size() - MAX_NAMED) + " more")
            : Stream.empty();
    return Spelling.list(
        Stream.concat(detectors.stream().limit(MAX_NAMED).map(detector -> "D" + detector), more)
            .toList());
  }
}

package org.midwatch.science.internal.protocols.syndromes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.internal.statistics.Median;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.internal.engines.errormodels.Attenuation;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;

/** Each check's correlation with itself at the first lags that the model leaves unexplained. */
final class Persistence {
  private static final int LAGS = 3;
  // Among a thousand healthy checks, one passes this in about 300 fits.
  private static final double CLEAR_ERRORS = 4.5;
  private static final double LEAST_NAMED = 1e-5;
  private static final double TIMES_TYPICAL = 3;
  private static final String ADVICE =
      "The usual cause is leakage, of a measured qubit or of a data qubit beside it: check the"
          + " resets and any leakage removal, and measure it with the instrument protocol.";

  /**
   * One check's pairs of detectors.
   *
   * @param exposure the mean product of their attenuations, with which noise that scales whole
   *     shots would grow
   */
  private record Tail(List<Check.Pair> pairs, BlockJackknife chance, double exposure) {}

  private final DetectorStatistics statistics;
  private final ExpectedCorrelations expected;
  private final Map<Check, Tail> tails = new LinkedHashMap<>();
  private final int firstLag;
  // The correlation of unrelated checks, for each unit of exposure.
  private final Optional<BlockJackknife> shared;

  Persistence(List<Check> checks, DetectorStatistics statistics, ExpectedCorrelations expected) {
    this.statistics = statistics;
    this.expected = expected;
    firstLag = 1 + checks.stream().mapToInt(this::explainedLag).max().orElse(1);
    List<Check.Pair> unrelated = new ArrayList<>();
    for (Check check : checks) {
      tail(unexplained(check, check)).ifPresent(tail -> tails.put(check, tail));
      distantFrom(check, checks).ifPresent(other -> unrelated.addAll(unexplained(check, other)));
    }
    shared =
        tail(unrelated)
            .filter(tail -> tail.exposure() > 0)
            .map(tail -> tail.chance().map(chance -> chance / tail.exposure()));
  }

  /** As in "2 to 4". */
  String lags() {
    return firstLag + " to " + (firstLag + LAGS - 1);
  }

  /** The mean over these checks; empty if none has rounds enough. */
  Optional<Finding.Estimate> of(List<Check> checks) {
    return mean(checks, Tail::chance);
  }

  /** Whether errors clearly outlast the model on these checks, taken together. */
  private boolean isClear(List<Check> checks) {
    return ownPart(checks)
        .filter(
            found -> found.value() > Math.max(LEAST_NAMED, CLEAR_ERRORS * found.standardError()))
        .isPresent();
  }

  /** A diagnosis for each check that stands out, and one with no qubit if the rest show it too. */
  List<Diagnosis> diagnoses() {
    Map<Check, Finding.Estimate> own = new LinkedHashMap<>();
    tails.keySet().forEach(check -> own.put(check, ownPart(List.of(check)).orElseThrow()));
    List<Diagnosis> found = new ArrayList<>();
    List<Check> rest = new ArrayList<>();
    own.forEach(
        (check, estimate) -> {
          double typical =
              Median.of(
                      own.entrySet().stream()
                          .filter(other -> !other.getKey().equals(check))
                          .mapToDouble(other -> other.getValue().value()))
                  .orElse(0);
          if (isClear(List.of(check))
              && estimate.value() - 2 * estimate.standardError() > TIMES_TYPICAL * typical) {
            found.add(
                diagnosis(
                    check.qubits(),
                    check.subject() + " has errors that last for many rounds",
                    List.of(check)));
          } else {
            rest.add(check);
          }
        });
    if (isClear(rest)) {
      found.add(widespread(rest));
    }
    return found;
  }

  /** Says so if unrelated checks are correlated too. */
  Optional<String> noteOnWholeShots() {
    double exposure = tails.values().stream().mapToDouble(Tail::exposure).average().orElse(0);
    return shared
        .map(factor -> factor.map(value -> value * exposure).estimate(0))
        .filter(part -> part.value() > Math.max(LEAST_NAMED, CLEAR_ERRORS * part.standardError()))
        .map(
            part ->
                "Distant checks are correlated too, as when whole shots differ in their noise. That"
                    + " accounts for "
                    + Percent.of(part.value())
                    + " of persistence, and does not count towards a diagnosis.");
  }

  private Diagnosis widespread(List<Check> checks) {
    List<Check> clear =
        checks.stream()
            .filter(check -> isClear(List.of(check)))
            .sorted(Comparator.comparingDouble(check -> -of(List.of(check)).orElseThrow().value()))
            .toList();
    return diagnosis(
        List.of(),
        "Errors last for many rounds across the code"
            + (clear.isEmpty()
                ? ""
                : ", clearly on "
                    + clear.size()
                    + " of "
                    + checks.size()
                    + (checks.size() < tails.size()
                        ? " checks besides those named alone,"
                        : " checks")
                    + " and most of all on "
                    + Spelling.list(clear.stream().limit(3).map(Check::label).toList())),
        checks);
  }

  private Diagnosis diagnosis(List<Integer> qubits, String claim, List<Check> checks) {
    return new Diagnosis(
        Diagnosis.Kind.LEAKAGE,
        qubits,
        claim
            + ": a check's detectors "
            + lags()
            + " rounds apart share an event with a chance of "
            + Percent.of(of(checks).orElseThrow().value())
            + ", where the model has none.",
        ADVICE);
  }

  private Optional<Finding.Estimate> ownPart(List<Check> checks) {
    return mean(
        checks,
        tail ->
            shared
                .filter(factor -> factor.whole() > 0)
                .map(
                    factor ->
                        tail.chance()
                            .with(factor, (chance, common) -> chance - common * tail.exposure()))
                .orElse(tail.chance()));
  }

  private Optional<Finding.Estimate> mean(List<Check> checks, Function<Tail, BlockJackknife> part) {
    List<Tail> found =
        checks.stream().flatMap(check -> Stream.ofNullable(tails.get(check))).toList();
    return BlockJackknife.average(found.stream().map(part).toList())
        .map(
            mean ->
                mean.estimate(
                    statistics.leastError(
                        found.stream().flatMap(tail -> tail.pairs().stream()).toList())));
  }

  private Optional<Tail> tail(List<Check.Pair> pairs) {
    return statistics
        .localCorrelation(pairs)
        .map(
            chance ->
                new Tail(
                    pairs,
                    chance,
                    pairs.stream()
                        .mapToDouble(pair -> attenuation(pair.first()) * attenuation(pair.second()))
                        .average()
                        .orElseThrow()));
  }

  private double attenuation(int detector) {
    return Attenuation.of(statistics.rate(detector));
  }

  private List<Check.Pair> unexplained(Check first, Check second) {
    return IntStream.range(firstLag, firstLag + LAGS)
        .boxed()
        .flatMap(lag -> first.pairs(second, lag).stream())
        .filter(pair -> expected.correlation(pair) == 0)
        .toList();
  }

  /** A circuit that lists no misreports still has them. */
  private int explainedLag(Check check) {
    int lag = Math.max(1, check.misreports().lag());
    while (expected.joinsAny(check.pairs(check, lag + 1))) {
      lag++;
    }
    return lag;
  }

  /** Neighbours share a data qubit, which may leak, so they serve only where there is no other. */
  private Optional<Check> distantFrom(Check check, List<Check> checks) {
    List<Check> others = new ArrayList<>(checks);
    Collections.rotate(others, checks.size() / 2 - checks.indexOf(check));
    others.remove(check);
    return others.stream()
        .filter(
            other ->
                !expected.joinsAny(check.pairs(other, 0))
                    && !expected.joinsAny(check.pairs(other, 1)))
        .findFirst()
        .or(() -> others.stream().findFirst());
  }
}

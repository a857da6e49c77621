package org.midwatch.science.internal.protocols.crosstalk;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.midwatch.internal.text.Numbers;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.diagnosis.ReadoutDiagnoses;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** Finds the significant pairs among all that were compared, by Holm's method. */
final class CrosstalkResultBuilder {
  private static final int MOST_LISTED = 12;

  // A chip often has a qubit or two that cannot hold a state, and that is no fault of the run.
  private static final double MOST_WITHOUT_VALUE = 0.2;

  private record Tested(CrosstalkPair pair, double pValue) {}

  private final CrosstalkBlueprint blueprint;
  private final ReadoutDiagnoses readout;
  private final ResultParts parts = new ResultParts();
  private final List<PairResultBuilder> compared = new ArrayList<>();

  CrosstalkResultBuilder(
      CrosstalkBlueprint blueprint, List<CrosstalkPair> pairs, ReadoutDiagnoses readout) {
    this.blueprint = blueprint;
    this.readout = readout;
    List<Tested> tested =
        pairs.stream()
            .map(pair -> new Tested(pair, isUnreadable(pair.spectator()) ? 1 : pair.pValue()))
            .sorted(Comparator.comparingDouble(Tested::pValue))
            .toList();
    double adjusted = 0;
    for (Tested next : tested) {
      CrosstalkPair pair = next.pair();
      SpectatorErrors effect =
          isUnreadable(pair.spectator()) ? SpectatorErrors.UNKNOWN : SpectatorErrors.of(pair);
      adjusted = Math.min(1, Math.max(adjusted, next.pValue() * (tested.size() - compared.size())));
      compared.add(
          new PairResultBuilder(
              pair.measured(),
              pair.spectator(),
              effect,
              adjusted,
              adjusted <= blueprint.significance() || effect.rotation().isPresent()));
    }
  }

  /** One for all qubits together, and one for each pair that could be seen. */
  List<SiteResult> results() {
    return Stream.concat(
            Stream.of(overall()),
            compared.stream()
                .filter(pair -> pair.total().isPresent() || pair.significant())
                .map(pair -> pair.result(compared.size())))
        .toList();
  }

  private boolean isUnreadable(int qubit) {
    return readout.inFinalReadout(qubit).isPresent();
  }

  private SiteResult overall() {
    List<PairResultBuilder> significant =
        compared.stream().filter(PairResultBuilder::significant).toList();
    List<Finding.Estimate> totals =
        compared.stream().flatMap(pair -> pair.total().stream()).toList();
    if (!totals.isEmpty()) {
      double mean = totals.stream().mapToDouble(Finding.Estimate::value).average().orElseThrow();
      double squares =
          totals.stream().mapToDouble(total -> Math.pow(total.standardError(), 2)).sum();
      parts.addMetric(
          PairResultBuilder.HEADLINE,
          "the mean of " + totals.size() + " pairs, " + significant.size() + " significant",
          new Finding.Estimate(mean, Math.sqrt(squares) / totals.size()),
          MetricType.RATE,
          "Mean chance that a measurement causes an error on a spectator");
    }
    addNotes(significant);
    parts.figures().add(map(significant));
    boolean complete = totals.size() >= (1 - MOST_WITHOUT_VALUE) * compared.size();
    return RangeCheck.screened(
        parts
            .result(
                List.of(),
                PairResultBuilder.SUBJECT,
                PairResultBuilder.HEADLINE,
                complete,
                OptionalDouble.empty())
            .withDiagnoses(readoutDiagnoses()));
  }

  // Where a pair shows which measurement turns a qubit, the readout checks add nothing to that.
  private List<Diagnosis> readoutDiagnoses() {
    List<Integer> turned = turnedSpectators();
    return compared.stream()
        .flatMap(pair -> Stream.of(pair.spectator(), pair.measured()))
        .distinct()
        .sorted()
        .flatMap(
            qubit ->
                readout.all(qubit).stream()
                    .filter(
                        found ->
                            found.kind() != Diagnosis.Kind.ROTATION || !turned.contains(qubit)))
        .toList();
  }

  private List<Integer> turnedSpectators() {
    return compared.stream()
        .filter(pair -> pair.effect().rotation().isPresent())
        .map(PairResultBuilder::spectator)
        .toList();
  }

  private void addNotes(List<PairResultBuilder> significant) {
    if (!significant.isEmpty()) {
      List<String> names = significant.stream().map(PairResultBuilder::name).toList();
      parts.addNote(
          "Crosstalk from measured qubit to spectator: "
              + Wording.firstOf(names, MOST_LISTED)
              + ".");
    }
    List<Integer> turned = turnedSpectators();
    noteMissing(
        this::isUnreadable,
        "cannot be seen",
        "the final readout is at fault. The mean leaves out those pairs.");
    noteMissing(
        turned::contains,
        "may be missed",
        "a large turn hides the rest. The mean leaves out the pairs without a value.");
    noteMissing(
        qubit -> !isUnreadable(qubit) && !turned.contains(qubit),
        "may be missed",
        "too little signal is left even after a delay. The mean leaves out the pairs without a"
            + " value. Take smaller depths or more shots.");
    if (blueprint.waitNanos() == 0) {
      parts.addNote(
          "The device states no time for a measurement, so no delay stands in for one, and these"
              + " errors include the spectator's wait.");
    }
    if (blueprint.probeCircuits() == 0
        && blueprint.depths().stream().allMatch(depth -> depth % 2 == 0)) {
      parts.addNote(
          "These circuits have only even depths, so they give no phase, and take a turn of nearly π"
              + " for a small one. A new run tells the two apart.");
    }
  }

  /** Names those of some spectators that have a pair without a value. */
  private void noteMissing(IntPredicate among, String effect, String cause) {
    List<Integer> qubits =
        compared.stream()
            .filter(pair -> pair.total().isEmpty())
            .map(PairResultBuilder::spectator)
            .filter(among::test)
            .distinct()
            .sorted()
            .toList();
    if (!qubits.isEmpty()) {
      parts.addNote("Crosstalk " + effect + " on " + Wording.qubits(qubits) + ", where " + cause);
    }
  }

  private Figure map(List<PairResultBuilder> significant) {
    return new Figure.Influences(
        "Crosstalk on the chip",
        (significant.isEmpty()
                ? "No pair stands out"
                : "An arrow leads from a measured qubit to a spectator that it harms. These stand"
                    + " out")
            + " among the "
            + compared.size()
            + " pairs that were compared. The chance of any false arrow is at most "
            + Numbers.plain(BigDecimal.valueOf(blueprint.significance()).movePointRight(2))
            + " %.",
        PairResultBuilder.HEADLINE,
        significant.stream()
            .map(
                pair ->
                    new Figure.Influence(
                        pair.measured(),
                        pair.spectator(),
                        pair.total().map(Finding.Estimate::value).orElse(0.0),
                        pair.name() + ": " + pair.size()))
            .toList());
  }
}

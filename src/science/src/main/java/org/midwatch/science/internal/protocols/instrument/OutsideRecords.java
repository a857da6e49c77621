package org.midwatch.science.internal.protocols.instrument;

import static org.midwatch.science.internal.protocols.instrument.InstrumentResultBuilder.HEADLINE;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.hiddenstates.LeakageFit;
import org.midwatch.science.internal.engines.hiddenstates.MeasurementRecords;
import org.midwatch.science.internal.engines.hiddenstates.ModelFit;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.SiteResult;

/** Gives the figures that records taken elsewhere can give, and names those that they cannot. */
final class OutsideRecords {
  private static final String MISREPORT_OF_0 = "misreport_0_as_1";
  // With fewer gaps of one kind than this share, flipped or not, the other kind decides the fit.
  private static final double LEAST_SHARE = 0.1;

  private static final int FEWEST_MEASUREMENTS = 400;

  private OutsideRecords() {}

  static List<SiteResult> results(Map<Integer, MeasurementRecords> byQubit) {
    List<SiteResult> own =
        byQubit.entrySet().parallelStream()
            .map(entry -> result(entry.getKey(), entry.getValue()))
            .toList();
    return Stream.concat(pool(byQubit, own).stream(), own.stream())
        .map(RangeCheck::screened)
        .toList();
  }

  private static SiteResult result(int qubit, MeasurementRecords records) {
    boolean flipped = hasFlips(records);
    if (records.measurements() < FEWEST_MEASUREMENTS) {
      return withheld(
          List.of(qubit),
          flipped,
          "That takes at least " + FEWEST_MEASUREMENTS + " outcomes; add more records.");
    }
    if (flipped) {
      return withFlips(qubit, records);
    }
    Optional<Diagnosis> fault = records.earlyReadout().diagnosis(qubit, "its first measurements");
    if (fault.isPresent() || records.wrongAtFirst() > 0.25) {
      return withheld(
              List.of(qubit),
              false,
              Wording.format(
                  "In %s of the shots the first outcome is not the prepared state. If the qubit"
                      + " did not start in 0, say so in a column 'prepared'; otherwise check its"
                      + " readout.",
                  Wording.percent(records.wrongAtFirst())))
          .withDiagnoses(fault.stream().toList());
    }
    return withoutFlips(List.of(qubit), records, List.of());
  }

  /** Only without flips: with them, qubits that differ would look like one that leaks. */
  private static Optional<SiteResult> pool(
      Map<Integer, MeasurementRecords> byQubit, List<SiteResult> own) {
    List<Integer> healthy =
        own.stream().filter(SiteResult::complete).map(result -> result.qubits().get(0)).toList();
    if (healthy.size() < 2 || byQubit.values().stream().anyMatch(OutsideRecords::hasFlips)) {
      return Optional.empty();
    }
    MeasurementRecords pooled = new MeasurementRecords();
    byQubit.forEach(
        (qubit, records) -> {
          if (healthy.contains(qubit)) {
            pooled.addAll(records);
          }
        });
    List<Integer> leftOut =
        byQubit.keySet().stream().filter(qubit -> !healthy.contains(qubit)).toList();
    return Optional.of(
        withoutFlips(
            List.of(),
            pooled,
            leftOut.isEmpty()
                ? List.of()
                : List.of(
                    "Left out of the pool, for want of a result: qubit "
                        + Spelling.list(leftOut)
                        + ".")));
  }

  private static boolean hasFlips(MeasurementRecords records) {
    return records.flipShare() >= LEAST_SHARE;
  }

  private static SiteResult withFlips(int qubit, MeasurementRecords records) {
    QubitSheet sheet = new QubitSheet(qubit, records);
    ResultParts parts = sheet.parts();
    sheet
        .fitted()
        .map(found -> found.estimate(model -> 1 - model.twirledRate(0, 0)))
        .map(rate -> InstrumentResultBuilder.errorRate("1 - rate(00), from the fitted model", rate))
        .ifPresent(headline -> parts.metrics().add(0, headline));
    if (records.flipShare() > 1 - LEAST_SHARE) {
      List<String> unknown = List.of(QubitSheet.ASYMMETRY, QubitSheet.DECAY);
      parts.metrics().removeIf(metric -> unknown.contains(metric.name()));
      parts.addNote(
          "With a flip in nearly every gap, a decay before a measurement looks like an excitation"
              + " after the last one, so these data cannot give "
              + Spelling.list(unknown)
              + ". Flip at random to get them.");
    }
    return parts
        .result(List.of(qubit), subject(true), HEADLINE, sheet.isComplete(), OptionalDouble.empty())
        .withDiagnoses(sheet.diagnosis().stream().toList())
        .withHighlights(QubitSheet.NAMES);
  }

  private static SiteResult withoutFlips(
      List<Integer> qubits, MeasurementRecords records, List<String> ownNotes) {
    ModelFit fit = LeakageFit.twoStates(records);
    if (!fit.hasConverged()) {
      return withheld(qubits, false, "The likelihood has no clear top.");
    }
    ResultParts parts = new ResultParts();
    parts.notes().addAll(ownNotes);
    parts.addNote(
        "Without flips, a leaked qubit cannot be told from one in 1, nor a change before a reading"
            + " from one after it. So these data cannot give error_rate, "
            + Spelling.list(QubitSheet.NAMES)
            + ". The figures are for two states that are read and then change, and '1' includes any"
            + " level that reads 1.");
    TwoStateRates rates = new TwoStateRates(records, fit);
    for (int state = 0; state < 2; state++) {
      if (rates.isKnown(state)) {
        parts.metrics().addAll(rates.of(state));
      } else {
        parts.addNote(
            "The qubit was too seldom in "
                + state
                + ", or too briefly, to give the rates of that state or of coming to it.");
      }
    }
    parts.figures().add(RecordFigures.withoutFlips(records, fit.model()));
    List<String> names = parts.names("");
    String headline = names.stream().findFirst().orElse(MISREPORT_OF_0);
    return parts
        .result(qubits, subject(false), headline, !names.isEmpty(), OptionalDouble.empty())
        .withHighlights(names.stream().skip(1).toList());
  }

  private static SiteResult withheld(List<Integer> qubits, boolean flipped, String reason) {
    return new SiteResult(
        qubits,
        subject(flipped),
        flipped ? HEADLINE : MISREPORT_OF_0,
        false,
        List.of(),
        List.of("No rate can be found. " + reason),
        List.of());
  }

  private static String subject(boolean flipped) {
    return flipped ? "measure, with flips" : "measure, without flips";
  }
}

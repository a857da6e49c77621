package org.midwatch.science.internal.protocols.instrument;

import java.util.List;
import java.util.Optional;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.internal.engines.diagnosis.ReadoutTally;
import org.midwatch.science.internal.engines.hiddenstates.LeakageFit;
import org.midwatch.science.internal.engines.hiddenstates.MeasurementModel;
import org.midwatch.science.internal.engines.hiddenstates.MeasurementRecords;
import org.midwatch.science.internal.engines.hiddenstates.ModelFit;
import org.midwatch.science.internal.engines.hiddenstates.ModelParameter;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/** The leakage, seepage, asymmetry and decay of one qubit, from the hidden-state model. */
final class QubitSheet {
  static final String LEAKAGE = "leakage";
  static final String SEEPAGE = "seepage";
  static final String ASYMMETRY = "asymmetry";
  static final String DECAY = "decay";
  static final List<String> NAMES = List.of(LEAKAGE, SEEPAGE, ASYMMETRY, DECAY);

  // Enough shots find some leakage in any qubit. Less than this is given as a figure, but not
  // named.
  private static final double LEAST_NAMED_LEAKAGE = 1e-4;
  // The mean of fewer stays is too skewed for an error bar.
  private static final double FEWEST_STAYS = 25;

  // With half of the measurements at fault, a model with other labels fits as well.
  private static final double FEWEST_FAULTLESS = 0.5;

  private final int qubit;
  private final MeasurementRecords records;
  private final ResultParts parts = new ResultParts();
  private Optional<Diagnosis> diagnosis;
  private Optional<LeakageFit> fitted = Optional.empty();

  QubitSheet(int qubit, MeasurementRecords records) {
    this.qubit = qubit;
    this.records = records;
    diagnosis = records.earlyReadout().diagnosis(qubit, ReadoutTally.MID_CIRCUIT);
    if (diagnosis.isEmpty()) {
      fitted =
          Optional.of(LeakageFit.of(records))
              .filter(
                  found ->
                      found.fit().hasConverged()
                          && found.fit().model().twirledRate(0, 0) > FEWEST_FAULTLESS);
    }
    fitted.ifPresentOrElse(
        this::read,
        () ->
            parts.addNote(
                (diagnosis.isPresent() ? "With such a readout, " : "With noise this strong, ")
                    + Spelling.list(NAMES)
                    + " cannot be learned."));
  }

  ResultParts parts() {
    return parts;
  }

  Optional<Diagnosis> diagnosis() {
    return diagnosis;
  }

  boolean isComplete() {
    return fitted.flatMap(LeakageFit::leakage).isPresent();
  }

  Optional<LeakageFit> fitted() {
    return fitted;
  }

  /** The fit, if it has a leaked state. */
  Optional<ModelFit> leakyModel() {
    return fitted
        .filter(found -> found.evidence() == LeakageFit.Evidence.LEAKAGE)
        .map(LeakageFit::fit);
  }

  private void read(LeakageFit found) {
    boolean seen = found.evidence() == LeakageFit.Evidence.LEAKAGE;
    String meaning =
        seen
            ? "leaves 0 and 1, in one measurement"
            : "none seen that lasts " + LeakageFit.SHORTEST_UNSEEN_STAY + " measurements or more";
    String title = "Chance that one measurement leaks the qubit";
    parts.addMetric(LEAKAGE, meaning, found.leakage(), MetricType.RATE, title);
    if (found.leakage().isEmpty()) {
      parts.addNote(
          "Errors bunch, but not in a way that tells leakage from drift during the run or from"
              + " bursts of one or two measurements, so leakage is left out.");
    }
    if (seen) {
      readLeakedState(found.fit());
    }
    parts.addMetric(
        ASYMMETRY,
        "P(read 0, given 1) - P(read 1, given 0)",
        found.estimate(MeasurementModel::asymmetry),
        MetricType.SIGNED_DIFFERENCE,
        "How much more often 1 is misread than 0");
    parts.addMetric(
        DECAY,
        "P(1 becomes 0) - P(0 becomes 1)",
        found.estimate(MeasurementModel::decay),
        MetricType.SIGNED_DIFFERENCE,
        "Net decay from 1 to 0 in one measurement");
    parts.figures().addAll(RecordFigures.withFlips(records, found.fit().model(), seen));
  }

  private void readLeakedState(ModelFit fit) {
    MeasurementModel model = fit.model();
    double stays =
        model.leakage() * records.measurements()
            + model.get(ModelParameter.STARTS_LEAKED) * records.shots();
    if (stays >= FEWEST_STAYS) {
      // A qubit that never came back might have, in the half of a shot that a stay has left.
      double oneReturn = 2 * records.shots() / (stays * records.measurements());
      parts.addMetric(
          SEEPAGE,
          "comes back, in one measurement",
          new Finding.Estimate(
              model.seepage(),
              Math.hypot(fit.estimate(MeasurementModel::seepage).standardError(), oneReturn)),
          MetricType.SUCCESS_RATE.with(MetricType.Tracking.LIMITS),
          "Chance that a leaked qubit comes back in one measurement");
    }
    if (model.leakage() >= LEAST_NAMED_LEAKAGE) {
      diagnosis = Optional.of(leaks(model, stays >= FEWEST_STAYS));
    }
  }

  private Diagnosis leaks(MeasurementModel model, boolean knowsStay) {
    double readsOne = model.leakedReading();
    double rounds = (double) records.measurements() / records.shots();
    String stay =
        !knowsStay
            ? ""
            : model.seepage() * rounds < 1
                ? ", mostly for the rest of the shot"
                : Wording.format(" for about %.0f measurements", 1 / model.seepage());
    return new Diagnosis(
        Diagnosis.Kind.LEAKAGE,
        List.of(qubit),
        Wording.format(
            "Qubit %d leaks in %.2g%% of measurements, and then ignores flips and reads %s%s.",
            qubit,
            100 * model.leakage(),
            readsOne > 0.8 ? "as 1" : readsOne < 0.2 ? "as 0" : "either way",
            stay),
        "Check its readout power and frequency, and the pulses between measurements.");
  }
}

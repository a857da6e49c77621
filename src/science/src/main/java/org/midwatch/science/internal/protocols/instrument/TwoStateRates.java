package org.midwatch.science.internal.protocols.instrument;

import java.util.List;
import org.midwatch.science.internal.engines.hiddenstates.LeakageFit;
import org.midwatch.science.internal.engines.hiddenstates.MeasurementRecords;
import org.midwatch.science.internal.engines.hiddenstates.ModelFit;
import org.midwatch.science.internal.engines.hiddenstates.ModelParameter;
import org.midwatch.science.internal.engines.hiddenstates.RecordStatistics;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/** The rates of a qubit that is measured without flips, state by state. */
final class TwoStateRates {
  private static final double FEWEST_ENTRIES = 10;
  private static final double SIGNIFICANT = 3;
  private static final List<ModelParameter> MISREPORTS =
      List.of(ModelParameter.MISREPORT_OF_0, ModelParameter.MISREPORT_OF_1);
  private static final List<ModelParameter> CHANGES =
      List.of(ModelParameter.FLIP_AFTER_FROM_0, ModelParameter.FLIP_AFTER_FROM_1);

  private final MeasurementRecords records;
  private final ModelFit fit;
  private final double[] outcomes;

  TwoStateRates(MeasurementRecords records, ModelFit fit) {
    this.records = records;
    this.fit = fit;
    double ones = RecordStatistics.shareOfOnes(records).value() * records.measurements();
    outcomes = new double[] {records.measurements() - ones, ones};
  }

  /** Whether the qubit was prepared in the state or plainly came to it, often and for a while. */
  boolean isKnown(int state) {
    Finding.Estimate entering = fit.estimate(model -> model.get(CHANGES.get(1 - state)));
    boolean entered =
        entering.value() > SIGNIFICANT * entering.standardError()
            && entering.value() * outcomes[1 - state] >= FEWEST_ENTRIES;
    return (entered || records.shotsPreparedIn(state) >= FEWEST_ENTRIES)
        && fit.model().get(CHANGES.get(state)) < 0.9 * LeakageFit.FASTEST_CHANGE;
  }

  List<Metric> of(int state) {
    int other = 1 - state;
    String misreport = "misreport_" + state + "_as_" + other;
    String title = "Chance of reading " + state + " as " + other;
    if (!isKnown(other)) {
      Finding.Estimate ones = RecordStatistics.shareOfOnes(records);
      return List.of(
          new Metric(
              misreport,
              "with any changes of state, which were too rare or brief to tell apart",
              new Finding.Estimate(
                  state == 0 ? ones.value() : 1 - ones.value(), ones.standardError()),
              MetricType.RATE,
              title));
    }
    return List.of(
        new Metric(
            misreport, "in one measurement", rate(MISREPORTS, state), MetricType.RATE, title),
        // Coming back to 0 is what a lab wants, so that rate does not rank a qubit as bad.
        new Metric(
            "flip_" + state + "_to_" + other,
            "in one measurement",
            rate(CHANGES, state),
            state == 0 ? MetricType.RATE : MetricType.SUCCESS_RATE,
            "Chance that " + state + " becomes " + other));
  }

  /** The error includes one event more than was seen. */
  private Finding.Estimate rate(List<ModelParameter> byState, int state) {
    Finding.Estimate found = fit.estimate(model -> model.get(byState.get(state)));
    return new Finding.Estimate(
        found.value(), Math.hypot(found.standardError(), 1 / Math.max(1, outcomes[state])));
  }
}

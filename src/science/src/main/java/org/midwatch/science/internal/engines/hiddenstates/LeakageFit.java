package org.midwatch.science.internal.engines.hiddenstates;

import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.FLIP_AFTER_FROM_0;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.FLIP_AFTER_FROM_1;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.FLIP_BEFORE_FROM_0;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.FLIP_BEFORE_FROM_1;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.LEAKAGE_FROM_0;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.LEAKAGE_FROM_1;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.LEAKED_READS_1;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.MISREPORT_OF_0;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.MISREPORT_OF_1;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.RETURNS_AS_1;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.SEEPAGE;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.STARTS_AS_1;
import static org.midwatch.science.internal.engines.hiddenstates.ModelParameter.STARTS_LEAKED;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.midwatch.science.result.Finding;

/**
 * Decides whether records with flips need a leaked state, and fits the model that they need.
 *
 * @param leakage empty if the evidence is {@link Evidence#UNCLEAR}
 * @param alternative then the model with a leaked state, which cannot be ruled out
 */
public record LeakageFit(
    Evidence evidence,
    ModelFit fit,
    Optional<Finding.Estimate> leakage,
    Optional<MeasurementModel> alternative) {
  /** Where no leakage shows, the error bar is for leakage that lasts at least this many rounds. */
  public static final int SHORTEST_UNSEEN_STAY = 4;

  /** Without flips, a state that is left faster than this cannot be separated from a misreport. */
  public static final double FASTEST_CHANGE = 0.5;

  // Leakage that ends sooner than this is an ordinary error.
  private static final double HIGHEST_SEEPAGE = 0.8;
  private static final List<ModelParameter> TWO_LEVELS =
      List.of(
          STARTS_AS_1,
          FLIP_BEFORE_FROM_0,
          FLIP_BEFORE_FROM_1,
          MISREPORT_OF_0,
          MISREPORT_OF_1,
          FLIP_AFTER_FROM_0,
          FLIP_AFTER_FROM_1);
  private static final List<ModelParameter> READ_THEN_CHANGE =
      List.of(STARTS_AS_1, MISREPORT_OF_0, MISREPORT_OF_1, FLIP_AFTER_FROM_0, FLIP_AFTER_FROM_1);
  // In log likelihood. Six parameters would gain this once in 25,000 times even if none had a
  // bound.
  private static final double CLEAR_GAIN = 15;
  // The fall in log likelihood at the end of a 95% interval, which is 1.96 errors away.
  private static final double FALL_AT_LIMIT = 1.92;
  private static final double ERRORS_TO_LIMIT = 1.96;
  private static final double LONG_STAY_SEEPAGE = 0.15;
  private static final double STEADY_READING = 0.2;
  private static final double SIGNIFICANT = 3;
  private static final int LONG_RUN = 6;
  private static final double COARSE_TOLERANCE = 0.1;
  private static final double FINE_TOLERANCE = 0.002;

  /** What the records show. */
  public enum Evidence {
    NONE,
    /** Errors are uneven, but in a way that drift or short bursts explain as well as leakage. */
    UNCLEAR,
    LEAKAGE
  }

  public static LeakageFit of(MeasurementRecords records) {
    RecordLikelihood likelihood = new RecordLikelihood(records);
    LikelihoodSearch threeLevels =
        new LikelihoodSearch(
            likelihood, List.of(ModelParameter.values()), Map.of(SEEPAGE, HIGHEST_SEEPAGE));
    LikelihoodSearch twoLevels = new LikelihoodSearch(likelihood, TWO_LEVELS);
    MeasurementModel start = startingModel(records, TWO_LEVELS);
    ModelFit leaky = threeLevels.maximum(withStartingLeakage(start, records), COARSE_TOLERANCE);
    double needed = leaky.logLikelihood() - CLEAR_GAIN;
    ModelFit plain = twoLevels.maximumIfAbove(start, FINE_TOLERANCE, needed);
    if (plain.logLikelihood() >= needed) {
      return new LeakageFit(
          Evidence.NONE,
          plain,
          Optional.of(unseenLeakage(likelihood, plain, leaky.model())),
          Optional.empty());
    }
    ModelFit best = threeLevels.maximum(leaky.model(), FINE_TOLERANCE);
    return isLeakage(best, records)
        ? new LeakageFit(
            Evidence.LEAKAGE,
            best,
            Optional.of(best.estimate(MeasurementModel::leakage)),
            Optional.empty())
        : new LeakageFit(
            Evidence.UNCLEAR,
            twoLevels.maximum(plain.model(), FINE_TOLERANCE),
            Optional.empty(),
            Optional.of(best.model()));
  }

  /** With an error that reaches the alternative's value. */
  public Finding.Estimate estimate(ToDoubleFunction<MeasurementModel> quantity) {
    Finding.Estimate own = fit.estimate(quantity);
    double gap = alternative.map(other -> quantity.applyAsDouble(other) - own.value()).orElse(0.0);
    return new Finding.Estimate(
        own.value(), Math.hypot(own.standardError(), gap), own.standardError());
  }

  /**
   * For records without flips, which cannot tell a third state from the second, nor a change before
   * a reading from one after it: two states that are read and then change.
   */
  public static ModelFit twoStates(MeasurementRecords records) {
    // A state that is seldom entered may be left quickly, so its rates start higher.
    MeasurementModel start = startingModel(records, READ_THEN_CHANGE);
    ModelParameter leavingRarer =
        RecordStatistics.shareOfOnes(records).value() < 0.5 ? FLIP_AFTER_FROM_1 : FLIP_AFTER_FROM_0;
    return new LikelihoodSearch(
            new RecordLikelihood(records),
            READ_THEN_CHANGE,
            Map.of(FLIP_AFTER_FROM_0, FASTEST_CHANGE, FLIP_AFTER_FROM_1, FASTEST_CHANGE))
        .maximum(start.with(leavingRarer, 0.1), FINE_TOLERANCE);
  }

  /** A third state also absorbs a drift of the misreports, as short stays that read anything. */
  private static boolean isLeakage(ModelFit fit, MeasurementRecords records) {
    Finding.Estimate seepage = fit.estimate(MeasurementModel::seepage);
    double readsOne = fit.model().leakedReading();
    if (seepage.value() < LONG_STAY_SEEPAGE && Math.min(readsOne, 1 - readsOne) < STEADY_READING) {
      return true;
    }
    return seepage.value() + SIGNIFICANT * seepage.standardError() < HIGHEST_SEEPAGE
        && new RecordStatistics(records, true).clustering() > SIGNIFICANT;
  }

  /**
   * Near zero the likelihood is far from a parabola, so the error comes from where it has fallen
   * enough. The seepage cannot be learned, and is set to the briefest stay that is counted.
   */
  private static Finding.Estimate unseenLeakage(
      RecordLikelihood likelihood, ModelFit plain, MeasurementModel leaky) {
    MeasurementModel brief =
        plain
            .model()
            .with(SEEPAGE, 1.0 / SHORTEST_UNSEEN_STAY)
            .with(LEAKED_READS_1, leaky.get(LEAKED_READS_1))
            .with(RETURNS_AS_1, 0.5);
    double oneEvent = 1.0 / likelihood.measurements();
    ModelFit best =
        new LikelihoodSearch(
                likelihood,
                Stream.concat(TWO_LEVELS.stream(), Stream.of(LEAKAGE_FROM_0, LEAKAGE_FROM_1))
                    .toList())
            .maximum(leaking(brief, 2 * oneEvent), COARSE_TOLERANCE);
    Finding.Estimate found = best.estimate(MeasurementModel::leakage);
    double reach = ERRORS_TO_LIMIT * found.standardError() + 3 * oneEvent;
    MeasurementModel raised =
        best.model()
            .with(LEAKAGE_FROM_0, Math.min(0.5, best.model().get(LEAKAGE_FROM_0) + reach))
            .with(LEAKAGE_FROM_1, Math.min(0.5, best.model().get(LEAKAGE_FROM_1) + reach));
    double fall =
        best.logLikelihood()
            - new LikelihoodSearch(likelihood, TWO_LEVELS)
                .maximum(raised, COARSE_TOLERANCE)
                .logLikelihood();
    // The fall grows at least linearly and at most as a square; this takes the further limit.
    double ratio = FALL_AT_LIMIT / Math.max(COARSE_TOLERANCE, fall);
    return new Finding.Estimate(
        found.value(), reach * Math.max(ratio, Math.sqrt(ratio)) / ERRORS_TO_LIMIT);
  }

  /**
   * From the runs that ignore several flips. From a wrong reading, scoring takes five times as
   * long.
   */
  private static MeasurementModel withStartingLeakage(
      MeasurementModel start, MeasurementRecords records) {
    double[][] runs = new RecordStatistics(records, true).runsByOutcome();
    double zeros = runs[0][LONG_RUN] + 0.05;
    double ones = runs[1][LONG_RUN] + 0.05;
    double leakage = Math.min(0.3, (1 + 2 * (zeros + ones)) / records.measurements());
    return leaking(start, leakage)
        .with(STARTS_LEAKED, leakage)
        .with(SEEPAGE, 0.1)
        .with(LEAKED_READS_1, Math.max(0.01, Math.min(0.99, ones / (zeros + ones))))
        .with(RETURNS_AS_1, 0.5);
  }

  private static MeasurementModel leaking(MeasurementModel model, double leakage) {
    return model.with(LEAKAGE_FROM_0, leakage).with(LEAKAGE_FROM_1, leakage);
  }

  /** A misreport makes two disagreements and a flip one. Each gets about half of those seen. */
  private static MeasurementModel startingModel(
      MeasurementRecords records, List<ModelParameter> free) {
    double seen = RecordStatistics.disagreementShare(records) + 1.0 / records.measurements();
    MeasurementModel start = MeasurementModel.PERFECT;
    for (ModelParameter parameter : free) {
      start =
          start.with(
              parameter,
              Math.min(
                  0.3,
                  seen / (parameter == MISREPORT_OF_0 || parameter == MISREPORT_OF_1 ? 3 : 6)));
    }
    return start;
  }
}

package org.midwatch.science.internal.engines.hiddenstates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RecordLikelihoodTest {
  private static final List<ModelParameter> ALL = List.of(ModelParameter.values());

  @Property(tries = 30, seed = "1")
  void theChancesOfAllRecordsAddUpToOne(@ForAll long seed, @ForAll @IntRange(max = 31) int flips) {
    MeasurementModel model = randomModel(seed);
    double sum = 0;
    for (int outcomes = 0; outcomes < 32; outcomes++) {
      sum +=
          Math.exp(new RecordLikelihood(oneShot(flips, outcomes)).at(model, ALL).logLikelihood());
    }
    assertThat(sum).isCloseTo(1, within(1e-12));
  }

  // Three thousand random outcomes have a chance far below the smallest double.
  @Property(tries = 10, seed = "2")
  void theSlopesAreThoseOfTheLikelihoodEvenWhereItWouldUnderflow(@ForAll long seed) {
    MeasurementModel model = randomModel(seed);
    Random random = new Random(seed);
    MeasurementRecords records = new MeasurementRecords();
    records.add(0, 3000, round -> random.nextBoolean(), round -> random.nextBoolean(), 2);
    RecordLikelihood likelihood = new RecordLikelihood(records);

    double[] slope = likelihood.at(model, ALL).slope();

    for (ModelParameter parameter : ALL) {
      double above =
          likelihood.at(model.with(parameter, model.get(parameter) + 1e-6), ALL).logLikelihood();
      double below =
          likelihood.at(model.with(parameter, model.get(parameter) - 1e-6), ALL).logLikelihood();
      assertThat(slope[parameter.ordinal()])
          .as("%s", parameter)
          .isCloseTo((above - below) / 2e-6, within(1e-3));
    }
  }

  @Test
  void aModelExpectsTheRunsAndTheDecayThatASimulatedQubitShows() {
    LeakyQubit qubit = LeakyQubit.leaking(0.03);
    MeasurementModel model =
        MeasurementModel.PERFECT
            .with(ModelParameter.MISREPORT_OF_0, qubit.misreportOf0)
            .with(ModelParameter.MISREPORT_OF_1, qubit.misreportOf1)
            .with(ModelParameter.FLIP_BEFORE_FROM_1, qubit.decayBefore)
            .with(ModelParameter.FLIP_AFTER_FROM_1, qubit.decayAfter)
            .with(ModelParameter.FLIP_AFTER_FROM_0, qubit.excitation)
            .with(ModelParameter.LEAKAGE_FROM_0, qubit.leakageFrom0)
            .with(ModelParameter.LEAKAGE_FROM_1, qubit.leakageFrom1)
            .with(ModelParameter.SEEPAGE, qubit.seepage)
            .with(ModelParameter.LEAKED_READS_1, 1)
            .with(ModelParameter.RETURNS_AS_1, 1);
    MeasurementRecords records = new MeasurementRecords();
    SplittableRandom random = new SplittableRandom(3);
    for (int shot = 0; shot < 20_000; shot++) {
      BitSet flips = LeakyQubit.randomFlips(30, random);
      records.add(0, 30, flips::get, qubit.shot(flips, 30, random)::get, 1);
    }
    RecordStatistics statistics = new RecordStatistics(records, true);

    RecordStatistics.Expected expected = statistics.expectedOf(model);

    assertThat(model.leakage()).isCloseTo(qubit.leakage(), withinPercentage(1e-9));
    assertThat(model.asymmetry()).isCloseTo(qubit.asymmetry(), withinPercentage(1e-9));
    assertThat(model.decay()).isCloseTo(qubit.decay(), withinPercentage(1e-9));
    double[] runs = statistics.runs();
    for (int length = 1; length <= 14; length++) {
      assertThat(runs[length])
          .isCloseTo(expected.runs()[length], within(4 * Math.sqrt(expected.runs()[length])));
    }
    double[] agreement = statistics.agreement();
    for (int round = 1; round < 30; round++) {
      double share = expected.agreement()[round];
      assertThat(agreement[round])
          .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / 20_000)));
    }
  }

  private static MeasurementRecords oneShot(int flips, int outcomes) {
    MeasurementRecords records = new MeasurementRecords();
    records.add(0, 5, round -> (flips >> round & 1) != 0, round -> (outcomes >> round & 1) != 0, 1);
    return records;
  }

  private static MeasurementModel randomModel(long seed) {
    Random random = new Random(seed);
    MeasurementModel model = MeasurementModel.PERFECT;
    for (ModelParameter parameter : ALL) {
      model = model.with(parameter, 0.05 + 0.4 * random.nextDouble());
    }
    return model;
  }
}

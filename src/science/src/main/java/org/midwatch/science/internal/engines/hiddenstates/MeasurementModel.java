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

/**
 * What one measurement reports and does, for a qubit in 0, in 1 or leaked. A flip swaps 0 and 1,
 * and does nothing to a leaked qubit.
 *
 * <p>One gauge is left in: a symmetric flip can move from after a measurement to before the next.
 * The single parameters depend on it, and the named figures do not, or only at second order.
 */
public final class MeasurementModel {
  static final int STATES = 3;
  static final int LEAKED = 2;

  /** Where the chances of the starting states follow the two outcomes' matrices. */
  static final int START = 2 * STATES * STATES;

  static final int ENTRIES = START + STATES;
  static final MeasurementModel PERFECT =
      new MeasurementModel(new double[ModelParameter.values().length]);

  private final double[] parameters;
  private final double[] entries = new double[ENTRIES];

  private MeasurementModel(double[] parameters) {
    this.parameters = parameters;
    for (int before = 0; before < 2; before++) {
      addQubitColumn(before);
    }
    for (int outcome = 0; outcome < 2; outcome++) {
      double read = chance(LEAKED_READS_1, outcome == 1);
      entries[index(outcome, LEAKED, LEAKED)] = read * chance(SEEPAGE, false);
      for (int after = 0; after < 2; after++) {
        entries[index(outcome, after, LEAKED)] =
            read * get(SEEPAGE) * chance(RETURNS_AS_1, after == 1);
      }
    }
    for (int state = 0; state < 2; state++) {
      entries[START + state] = chance(STARTS_LEAKED, false) * chance(STARTS_AS_1, state == 1);
    }
    entries[START + LEAKED] = get(STARTS_LEAKED);
  }

  public double get(ModelParameter parameter) {
    return parameters[parameter.ordinal()];
  }

  /** The chance of leaving the two levels in one measurement, averaged over 0 and 1. */
  public double leakage() {
    return (becomes(0, LEAKED) + becomes(1, LEAKED)) / 2;
  }

  public double seepage() {
    return get(SEEPAGE);
  }

  /** 0 if a leaked qubit reads as one in 0 does, and 1 if it reads as one in 1 does. */
  public double leakedReading() {
    return (get(LEAKED_READS_1) - get(MISREPORT_OF_0))
        / (1 - get(MISREPORT_OF_0) - get(MISREPORT_OF_1));
  }

  /** P(read 0, given 1) - P(read 1, given 0). */
  public double asymmetry() {
    return reads(1, 0) - reads(0, 1);
  }

  /** P(1 becomes 0) - P(0 becomes 1). */
  public double decay() {
    return becomes(1, 0) - becomes(0, 1);
  }

  /**
   * After twirling, the chance that outcome k is reported for the state k + a, which is left as k +
   * b. The four rates add up to 1 less the leakage.
   */
  public double twirledRate(int a, int b) {
    return (transfer(a, a ^ b, 0) + transfer(1 ^ a, 1 ^ a ^ b, 1)) / 2;
  }

  /** The same qubit, if it never leaked. */
  public MeasurementModel withoutLeakage() {
    return with(LEAKAGE_FROM_0, 0).with(LEAKAGE_FROM_1, 0).with(STARTS_LEAKED, 0);
  }

  MeasurementModel with(ModelParameter parameter, double value) {
    double[] changed = parameters.clone();
    changed[parameter.ordinal()] = value;
    return new MeasurementModel(changed);
  }

  MeasurementModel moved(List<ModelParameter> free, double[] step, double share) {
    double[] changed = parameters.clone();
    for (int index = 0; index < step.length; index++) {
      changed[free.get(index).ordinal()] += share * step[index];
    }
    return new MeasurementModel(changed);
  }

  /** The chance of an outcome and a state after, given the state before. */
  double transfer(int outcome, int after, int before) {
    return entries[index(outcome, after, before)];
  }

  /** Each outcome's matrix row by row, and then the starting chances. Not to be changed. */
  double[] entries() {
    return entries;
  }

  private void addQubitColumn(int before) {
    for (int read = 0; read < 2; read++) {
      for (int outcome = 0; outcome < 2; outcome++) {
        for (int after = 0; after < 2; after++) {
          double path =
              chance(before == 0 ? FLIP_BEFORE_FROM_0 : FLIP_BEFORE_FROM_1, read != before)
                  * chance(read == 0 ? MISREPORT_OF_0 : MISREPORT_OF_1, outcome != read)
                  * chance(read == 0 ? FLIP_AFTER_FROM_0 : FLIP_AFTER_FROM_1, after != read);
          double leaks = get(after == 0 ? LEAKAGE_FROM_0 : LEAKAGE_FROM_1);
          entries[index(outcome, after, before)] += path * (1 - leaks);
          entries[index(outcome, LEAKED, before)] += path * leaks;
        }
      }
    }
  }

  private double chance(ModelParameter event, boolean happens) {
    return happens ? get(event) : 1 - get(event);
  }

  private double becomes(int before, int after) {
    return transfer(0, after, before) + transfer(1, after, before);
  }

  private double reads(int before, int outcome) {
    return transfer(outcome, 0, before)
        + transfer(outcome, 1, before)
        + transfer(outcome, LEAKED, before);
  }

  private static int index(int outcome, int after, int before) {
    return (outcome * STATES + after) * STATES + before;
  }
}

package org.midwatch.quantinuum;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.ProviderException;

/** Quantinuum's credits: a circuit costs 5 + shots × (N1q + 10 N2q + 5 Nm) / 5000. */
final class HqcCost {
  /** Hardware refuses a circuit whose shots each cost more. */
  static final int MOST_PER_SHOT = 50;

  private static final int PER_CIRCUIT = 5;
  private static final double WEIGHT_PER_HQC = 5000;
  private static final int TWO_QUBIT_WEIGHT = 10;
  private static final int SPAM_WEIGHT = 5;
  private static final double CAP_STEPS_PER_HQC = 10_000;
  // The estimate is an upper bound, so a bill far above it means that something is wrong.
  private static final double MOST_HEADROOM = 2;

  private static final double ROUNDING = 1e-9;

  private HqcCost() {}

  static double perShot(NativeCircuit circuit) {
    return weight(circuit) / WEIGHT_PER_HQC;
  }

  static double of(NativeCircuit circuit, int shots) {
    return (PER_CIRCUIT * WEIGHT_PER_HQC + (double) shots * weight(circuit)) / WEIGHT_PER_HQC;
  }

  /** Each program's share of the batch's cap, in proportion to its cost; none for a free one. */
  static List<OptionalDouble> caps(Batch batch) {
    double estimate = batch.items().stream().mapToDouble(item -> item.program().cost()).sum();
    // Each circuit pays its fixed part before its first shot, so a lower cap could buy nothing.
    if (batch.costCap() < estimate * (1 - ROUNDING)) {
      throw new ProviderException(
          ProviderException.Kind.FINAL,
          String.format(
              Locale.ROOT,
              "the job was not sent, as its cap of %.2f HQC does not cover its shots, which may"
                  + " cost %.2f; raise the budget",
              batch.costCap(),
              estimate));
    }
    double headroom = Math.min(MOST_HEADROOM, batch.costCap() / estimate);
    return batch.items().stream().map(item -> cap(item.program().cost(), headroom)).toList();
  }

  private static OptionalDouble cap(double cost, double headroom) {
    // Strictly below the share, so that rounding cannot lift the sum over the batch's cap.
    double share = (Math.ceil(cost * headroom * CAP_STEPS_PER_HQC - 1e-3) - 1) / CAP_STEPS_PER_HQC;
    return cost > 0 ? OptionalDouble.of(Math.max(cost, share)) : OptionalDouble.empty();
  }

  // Every declared qubit is prepared, whether it is used or not.
  private static long weight(NativeCircuit circuit) {
    return (long) SPAM_WEIGHT * circuit.qubits()
        + circuit.instructions().stream().mapToLong(HqcCost::weight).sum();
  }

  // The vendor does not say that Rz is free, so it is counted.
  private static int weight(Instruction instruction) {
    if (instruction instanceof Instruction.Guarded guarded) {
      return weight(guarded.gate());
    }
    if (instruction instanceof Instruction.Gate gate) {
      return gate.qubits().size() == 2 ? TWO_QUBIT_WEIGHT : 1;
    }
    return instruction instanceof Instruction.Barrier ? 0 : SPAM_WEIGHT;
  }
}

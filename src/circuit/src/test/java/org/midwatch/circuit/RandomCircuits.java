package org.midwatch.circuit;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;

/** Seeded random gates and circuits that use every kind of operation. */
public final class RandomCircuits {
  private RandomCircuits() {}

  public static Unitary gate(Random random, int qubits) {
    int qubit = random.nextInt(qubits);
    return switch (random.nextInt(3)) {
      case 0 -> new Gate(OneQubitClifford.ofOrdinal(random.nextInt(24)), qubit);
      case 1 -> new VirtualZ(random.nextInt(4), qubit);
      default ->
          new PairGate(
              TwoQubitClifford.values()[random.nextInt(TwoQubitClifford.values().length)],
              qubit,
              (qubit + 1 + random.nextInt(qubits - 1)) % qubits);
    };
  }

  public static Circuit circuit(long seed) {
    Random random = new Random(seed);
    int qubits = 2 + random.nextInt(300);
    int bits = 3 + random.nextInt(200);
    return new Circuit(
        bits,
        Stream.generate(
                () ->
                    new Layer(
                        Stream.generate(() -> operation(random, qubits, bits))
                            .limit(1 + random.nextInt(20))
                            .toList()))
            .limit(1 + random.nextInt(6))
            .toList());
  }

  private static Operation operation(Random random, int qubits, int bits) {
    int qubit = random.nextInt(qubits);
    int bit = random.nextInt(bits - 2);
    return switch (random.nextInt(8)) {
      case 0 -> new Measure(qubit, bit);
      case 1 -> new Reset(qubit);
      case 2 ->
          new Delay(random.nextDouble() * 1000, Delay.Unit.values()[random.nextInt(2)], qubit);
      case 3 -> new Conditional(Condition.bitIs(bit, random.nextBoolean()), gate(random, qubits));
      case 4 ->
          new Conditional(
              new Condition(List.of(bit, bit + 2), List.of(bit + 1), random.nextBoolean()),
              gate(random, qubits));
      default -> gate(random, qubits);
    };
  }
}

package org.midwatch.simulator.internal.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.SimulatorHarness;

class SamplerTest {
  private static final int QUBITS = 3;
  private static final int BITS = 5;

  private final SimulatorHarness harness = SimulatorHarness.of("qubits: 300");

  @Property(tries = 200, seed = "1")
  void framesGiveTheDistributionThatAmplitudesGive(@ForAll long seed) {
    assertAgreesWithAmplitudes(new Random(seed), false);
  }

  @Property(tries = 100, seed = "4")
  void theDenseSamplerGivesTheDistributionThatAmplitudesGive(@ForAll long seed) {
    Circuit circuit = circuit(new Random(seed), true);
    SimulatorHarness dense =
        SimulatorHarness.withNoise("{channels: [{after: preparation, damping: 0}]}");
    SimulatorHarness.assertDistribution(
        dense.run(dense.simulator().connect().lower(circuit, 4001), seed),
        ExactOutcomes.of(circuit, QUBITS));
  }

  @Property(tries = 40, seed = "5")
  void theDenseSamplerAgreesWithFramesOnPauliNoise(@ForAll long seed) {
    String noise =
        "preparation: 0.03, readout: 0.02, one_qubit: 0.03, two_qubit: 0.05,"
            + " mid_circuit: {flip_before: 0.02, misreport: 0.03, flip_after: 0.04, leakage: 0.03},"
            + " instruments: [{measured: [0, 1], spectators: 2, errors: {Y0110: 0.1}}],"
            + " crosstalk: [{measured: 2, spectators: [0, 1], errors: {XZ: 0.05, YI: 0.04}}]";
    int shots = 40_000;
    Program program = harness.simulator().connect().lower(circuit(new Random(seed), false), shots);
    ShotTable frames = SimulatorHarness.withNoise("{" + noise + "}").run(program, seed);
    // A channel that does nothing, so that qubit 0 and those joined to it leave the frames.
    ShotTable dense =
        SimulatorHarness.withNoise(
                "{" + noise + ", channels: [{after: preparation, qubits: 0, damping: 0}]}")
            .run(program, seed + 1);
    for (long subset = 1; subset < 1 << BITS; subset++) {
      int[] bits = BitSet.valueOf(new long[] {subset}).stream().toArray();
      double mean = (frames.mean(bits) + dense.mean(bits)) / 2;
      assertThat(dense.mean(bits))
          .isCloseTo(frames.mean(bits), within(5 * Math.sqrt(2 * (1 - mean * mean) / shots)));
    }
  }

  @Property(tries = 100, seed = "2")
  void conditionalCliffordsGiveTheDistributionThatAmplitudesGive(@ForAll long seed) {
    assertAgreesWithAmplitudes(new Random(seed), true);
  }

  @Property(tries = 10, seed = "3")
  void aWideCircuitFollowedByItsInverseRestoresEveryQubit(@ForAll long seed) {
    Random random = new Random(seed);
    int qubits = 200;
    List<Operation> operations = new ArrayList<>();
    Deque<Operation> undo = new ArrayDeque<>();
    for (int count = 0; count < 3000; count++) {
      int qubit = random.nextInt(qubits);
      OneQubitClifford gate = OneQubitClifford.ofOrdinal(random.nextInt(24));
      Operation cx =
          new Operation.PairGate(TwoQubitClifford.CX, qubit, other(random, qubit, qubits));
      operations.addAll(List.of(new Operation.Gate(gate, qubit), cx));
      undo.push(new Operation.Gate(gate.inverse(), qubit));
      undo.push(cx);
    }
    // Halfway, each of some qubits is teleported away and back, through random outcomes.
    for (int qubit = 0; qubit < qubits; qubit += 7) {
      operations.addAll(teleport(qubit, qubits, qubits));
      operations.addAll(teleport(qubits, qubit, qubits));
    }
    operations.addAll(undo);
    IntStream.range(0, qubits)
        .forEach(qubit -> operations.add(new Operation.Measure(qubit, qubit)));

    ShotTable table = run(new Circuit(qubits + 1, List.of(new Layer(operations))), 1000, seed);

    assertThat(IntStream.range(0, qubits).map(table::countOdd)).containsOnly(0);
    SimulatorHarness.assertOdd(table, 0.5, qubits);
  }

  @Test
  void aWideCatStateMeasuredAlongXKeepsItsSign() {
    StringBuilder text = new StringBuilder("x $0; h $0;");
    IntStream.range(1, 150).forEach(qubit -> text.append("cx $0, $" + qubit + ";"));
    IntStream.range(0, 150)
        .forEach(
            qubit -> text.append("h $" + qubit + "; c[" + qubit + "] = measure $" + qubit + ";"));
    ShotTable table = harness.run(150, text.toString());
    SimulatorHarness.assertOdd(table, 1, IntStream.range(0, 150).toArray());
    SimulatorHarness.assertOdd(table, 0.5, IntStream.range(0, 149).toArray());
  }

  private static List<Operation> teleport(int from, int to, int bit) {
    return List.of(
        new Operation.Reset(to),
        new Operation.PairGate(TwoQubitClifford.CX, from, to),
        new Operation.Gate(OneQubitClifford.H, from),
        new Operation.Measure(from, bit),
        new Operation.Conditional(
            Condition.bitIs(bit, true), new Operation.Gate(OneQubitClifford.Z, to)));
  }

  private void assertAgreesWithAmplitudes(Random random, boolean anyConditionalGate) {
    Circuit circuit = circuit(random, anyConditionalGate);
    SimulatorHarness.assertDistribution(
        run(circuit, 4001, random.nextLong()), ExactOutcomes.of(circuit, QUBITS));
  }

  private static Circuit circuit(Random random, boolean anyConditionalGate) {
    List<Operation> operations = new ArrayList<>();
    for (int count = 0; count < 24; count++) {
      operations.add(operation(random, anyConditionalGate));
    }
    IntStream.range(0, QUBITS)
        .forEach(qubit -> operations.add(new Operation.Measure(qubit, qubit)));
    return new Circuit(BITS, List.of(new Layer(operations)));
  }

  private ShotTable run(Circuit circuit, int shots, long seed) {
    return harness.run(harness.simulator().connect().lower(circuit, shots), seed);
  }

  private static Operation operation(Random random, boolean anyConditionalGate) {
    int qubit = random.nextInt(QUBITS);
    return switch (random.nextInt(12)) {
      case 0, 1 -> new Operation.Measure(qubit, random.nextInt(BITS));
      case 2 -> new Operation.Reset(qubit);
      case 3, 4 ->
          new Operation.Conditional(
              condition(random),
              anyConditionalGate
                  ? gate(random)
                  : new Operation.Gate(OneQubitClifford.ofOrdinal(random.nextInt(4)), qubit));
      default -> gate(random);
    };
  }

  private static Condition condition(Random random) {
    int bit = random.nextInt(BITS);
    return random.nextBoolean()
        ? Condition.bitIs(bit, random.nextBoolean())
        : new Condition(List.of(bit), List.of(other(random, bit, BITS)), random.nextBoolean());
  }

  private static Operation.Unitary gate(Random random) {
    int qubit = random.nextInt(QUBITS);
    TwoQubitClifford[] pairGates = TwoQubitClifford.values();
    return switch (random.nextInt(5)) {
      case 0 -> new Operation.VirtualZ(random.nextInt(4), qubit);
      case 1, 2 -> new Operation.Gate(OneQubitClifford.ofOrdinal(random.nextInt(24)), qubit);
      default ->
          new Operation.PairGate(
              pairGates[random.nextInt(pairGates.length)], qubit, other(random, qubit, QUBITS));
    };
  }

  private static int other(Random random, int taken, int count) {
    return (taken + 1 + random.nextInt(count - 1)) % count;
  }
}

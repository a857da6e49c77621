package org.midwatch.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.qasm.QasmWriter;
import org.midwatch.simulator.SimulatorFactory;

/**
 * A circuit on which the simulator is compared with Stim, with its noise, in the formats of both.
 */
record Workload(Circuit circuit) {
  private static final double ONE_QUBIT_ERROR = 0.001;
  private static final double TWO_QUBIT_ERROR = 0.005;
  private static final double MISREPORT = 0.02;

  private static final int QUBITS = 100;
  private static final int LAYERS = 100;
  private static final int CNOTS = 40;
  private static final int MEASUREMENTS = 10;
  private static final int SMALL_CIRCUITS = 1300;
  private static final int ROUNDS = 12;

  /** Layers of a random Clifford on every qubit, then CNOTs and measurements on random qubits. */
  static Workload large() {
    Random random = new Random(1);
    List<Layer> layers = new ArrayList<>();
    for (int layer = 0; layer < LAYERS; layer++) {
      List<Integer> order = shuffled(random);
      layers.add(cliffords(QUBITS, random));
      layers.add(cnots(order));
      layers.add(measurements(order, layer));
    }
    return new Workload(new Circuit(LAYERS * MEASUREMENTS, layers));
  }

  /**
   * As large, but each second layer undoes the one before, so that noise alone makes an outcome 1.
   */
  static Workload echo() {
    Random random = new Random(2);
    List<Layer> layers = new ArrayList<>();
    for (int pair = 0; pair < LAYERS / 2; pair++) {
      Layer cliffords = cliffords(QUBITS, random);
      Layer cnots = cnots(shuffled(random));
      Layer inverse =
          new Layer(
              cliffords.operations().stream()
                  .map(Operation.Gate.class::cast)
                  .<Operation>map(
                      gate -> new Operation.Gate(gate.clifford().inverse(), gate.qubit()))
                  .toList());
      layers.addAll(
          List.of(cliffords, cnots, cnots, inverse, measurements(shuffled(random), pair)));
    }
    return new Workload(new Circuit(LAYERS / 2 * MEASUREMENTS, layers));
  }

  /** Rounds of two random Cliffords, a CNOT and a measurement of its target; then a readout. */
  static List<Workload> small() {
    Random random = new Random(3);
    return Stream.generate(() -> small(random)).limit(SMALL_CIRCUITS).toList();
  }

  private static Workload small(Random random) {
    List<Layer> layers = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      layers.add(cliffords(2, random));
      layers.add(Layer.of(new Operation.PairGate(TwoQubitClifford.CX, 0, 1)));
      layers.add(Layer.of(new Operation.Measure(1, round)));
    }
    layers.add(cliffords(2, random));
    layers.add(Layer.of(new Operation.Measure(0, ROUNDS), new Operation.Measure(1, ROUNDS + 1)));
    return new Workload(new Circuit(ROUNDS + 2, layers));
  }

  static String plan() {
    return "backend: {provider: simulator, qubits: " + QUBITS + ", noise: " + noise(1) + "}\n";
  }

  /** With the errors of gates multiplied by a factor. */
  static Simulator simulator(double gateErrorFactor) {
    return new SimulatorFactory()
        .of(
            Device.fullyConnected("benchmark", QUBITS),
            Optional.of(Document.of("noise", noise(gateErrorFactor)).root()));
  }

  String openQasm() {
    return QasmWriter.REGISTER.write(circuit);
  }

  /** With all the like gates of a layer in one instruction, which Stim runs fastest. */
  String stim() {
    StringBuilder text = new StringBuilder();
    for (Layer layer : circuit.layers()) {
      Map<String, List<Operation>> byName =
          layer.operations().stream()
              .collect(
                  Collectors.groupingBy(Workload::stimName, TreeMap::new, Collectors.toList()));
      byName.forEach((name, operations) -> text.append(instruction(name, operations)));
      Operation first = layer.operations().get(0);
      if (first instanceof Operation.Gate) {
        text.append(instruction("DEPOLARIZE1(" + ONE_QUBIT_ERROR + ")", layer.operations()));
      } else if (first instanceof Operation.PairGate) {
        text.append(instruction("DEPOLARIZE2(" + TWO_QUBIT_ERROR + ")", layer.operations()));
      }
    }
    return text.toString();
  }

  private static String stimName(Operation operation) {
    if (operation instanceof Operation.Gate gate) {
      return gate.clifford().name();
    }
    return operation instanceof Operation.PairGate ? "CX" : "M(" + MISREPORT + ")";
  }

  private static String instruction(String name, List<Operation> operations) {
    return operations.stream()
        .flatMap(operation -> operation.qubits().stream())
        .map(String::valueOf)
        .collect(Collectors.joining(" ", name + " ", "\n"));
  }

  private static String noise(double gateErrorFactor) {
    return String.format(
        Locale.ROOT,
        "{one_qubit: %s, two_qubit: %s, readout: %s, mid_circuit: {misreport: %3$s}}",
        gateErrorFactor * ONE_QUBIT_ERROR,
        gateErrorFactor * TWO_QUBIT_ERROR,
        MISREPORT);
  }

  private static List<Integer> shuffled(Random random) {
    List<Integer> qubits = new ArrayList<>(IntStream.range(0, QUBITS).boxed().toList());
    Collections.shuffle(qubits, random);
    return qubits;
  }

  private static Layer cliffords(int qubits, Random random) {
    OneQubitClifford[] all = OneQubitClifford.values();
    return layer(qubits, qubit -> new Operation.Gate(all[random.nextInt(all.length)], qubit));
  }

  private static Layer cnots(List<Integer> order) {
    return layer(
        CNOTS,
        pair ->
            new Operation.PairGate(
                TwoQubitClifford.CX, order.get(2 * pair), order.get(2 * pair + 1)));
  }

  private static Layer measurements(List<Integer> order, int earlierLayers) {
    return layer(
        MEASUREMENTS,
        index ->
            new Operation.Measure(
                order.get(2 * CNOTS + index), earlierLayers * MEASUREMENTS + index));
  }

  private static Layer layer(int size, IntFunction<Operation> operation) {
    return new Layer(IntStream.range(0, size).mapToObj(operation).toList());
  }
}

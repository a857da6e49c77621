package org.midwatch.science.internal.protocols.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.engines.design.Blueprints;

/**
 * The distinct circuits: each of the 4^n preparations and 3^n bases, first with nothing between
 * them and then around each operation. These are the stages 0, 1, 2 and so on, and a setting is a
 * stage, a preparation and a basis. A site records the operation's outcomes and then the final
 * ones.
 *
 * @param closingGatesRun false for the runs of release 0.1.0, whose circuits left them out
 */
record TomographyCircuits(List<Gadget> operations, boolean closingGatesRun) {
  private static final String STATE_NAMES = "01+i";
  private static final List<OneQubitClifford> PREPARATIONS =
      List.of(
          OneQubitClifford.I,
          OneQubitClifford.X,
          OneQubitClifford.mapping(Pauli.Z, Pauli.X, false),
          OneQubitClifford.mapping(Pauli.Z, Pauli.Y, false));

  /** Stored as JSON, so the components' names are part of the store's format. */
  record Stored(List<String> names, List<String> sources, boolean closingGatesRun) {}

  TomographyCircuits(List<Gadget> operations) {
    this(operations, true);
  }

  static TomographyCircuits parse(String blueprint) {
    Stored stored = Blueprints.parse(blueprint, Stored.class);
    return new TomographyCircuits(
        IntStream.range(0, stored.names().size())
            .mapToObj(index -> Gadget.parse(stored.names().get(index), stored.sources().get(index)))
            .toList(),
        stored.closingGatesRun());
  }

  Stored stored() {
    return new Stored(
        operations.stream().map(Gadget::name).toList(),
        operations.stream().map(Gadget::source).toList(),
        closingGatesRun);
  }

  int qubits() {
    return operations.get(0).qubits();
  }

  /** Numbers the Paulis and, with a digit in place of each letter, the prepared states. */
  Labels paulis() {
    return new Labels(qubits(), 0);
  }

  /** Each is the Pauli that it measures on all the qubits. */
  List<Integer> bases() {
    return IntStream.range(0, paulis().count())
        .filter(pauli -> support(pauli) == (1 << qubits()) - 1)
        .boxed()
        .toList();
  }

  int perStage() {
    return paulis().count() * (int) Math.pow(3, qubits());
  }

  int count() {
    return (operations.size() + 1) * perStage();
  }

  /** The basis is given by its place in {@link #bases}. */
  int setting(int stage, int state, int basis) {
    return stage * perStage() + basis * paulis().count() + state;
  }

  int stageOf(int setting) {
    return setting / perStage();
  }

  int stateOf(int setting) {
    return setting % paulis().count();
  }

  int basisOf(int setting) {
    return bases().get(setting % perStage() / paulis().count());
  }

  int outcomeBits(int stage) {
    return stage == 0 ? 0 : operations.get(stage - 1).measuredQubits();
  }

  int bitsPerSite(int setting) {
    return outcomeBits(stageOf(setting)) + qubits();
  }

  /** The qubits on which a Pauli acts, with bit q for qubit q. */
  int support(int pauli) {
    return SupportPatterns.of(PauliString.of(qubits(), qubit -> paulis().letter(pauli, qubit)));
  }

  /** The part of a basis that lies on some qubits. */
  int restricted(int basis, int support) {
    return paulis()
        .of(
            qubit -> SupportPatterns.has(support, qubit) ? paulis().letter(basis, qubit) : Pauli.I,
            0,
            0);
  }

  OneQubitClifford preparation(int state, int qubit) {
    return PREPARATIONS.get(paulis().letter(state, qubit).ordinal());
  }

  String stateName(int state) {
    return IntStream.range(0, qubits())
        .mapToObj(
            qubit ->
                Character.toString(STATE_NAMES.charAt(paulis().letter(state, qubit).ordinal())))
        .collect(Collectors.joining());
  }

  /** The two outer layers are never merged, so that each is the same in every circuit. */
  Circuit circuit(int setting, List<List<Integer>> sites) {
    int stage = stageOf(setting);
    List<Layer> layers = new ArrayList<>();
    layers.add(each(qubit -> new Operation.Gate(preparation(stateOf(setting), qubit), qubit)));
    if (stage > 0) {
      layers.addAll(operations.get(stage - 1).layers());
    }
    IntFunction<OneQubitClifford> toZ =
        qubit -> OneQubitClifford.mapping(paulis().letter(basisOf(setting), qubit), Pauli.Z, false);
    layers.add(each(qubit -> new Operation.Gate(toZ.apply(qubit), qubit)));
    layers.add(each(qubit -> new Operation.Measure(qubit, outcomeBits(stage) + qubit)));
    int bits = bitsPerSite(setting);
    return new Circuit(
        bits * sites.size(), layers.stream().map(layer -> onAll(layer, sites, bits)).toList());
  }

  private Layer each(IntFunction<Operation> operationOn) {
    return new Layer(IntStream.range(0, qubits()).mapToObj(operationOn).toList());
  }

  private static Layer onAll(Layer layer, List<List<Integer>> sites, int bits) {
    List<Operation> operations = new ArrayList<>();
    for (int site = 0; site < sites.size(); site++) {
      int firstBit = site * bits;
      for (Operation operation : layer.operations()) {
        operations.add(operation.on(sites.get(site)::get).withBits(bit -> firstBit + bit));
      }
    }
    return new Layer(operations);
  }
}

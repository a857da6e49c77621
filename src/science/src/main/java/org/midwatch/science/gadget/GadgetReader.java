package org.midwatch.science.gadget;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.qasm.QasmReader;

/** Sorts a program's statements into a gadget's gates, measurement and feed-forward. */
final class GadgetReader implements QasmReader.Listener {
  private static final int MOST_OPERATIONS = 1000;

  private final String name;
  private final List<Operation> gates = new ArrayList<>();
  private final List<Operation> measurement = new ArrayList<>();
  private final List<Operation> aftermath = new ArrayList<>();
  private final NavigableSet<Integer> touched = new TreeSet<>();
  private final NavigableSet<Integer> measured = new TreeSet<>();
  private final Map<Integer, Integer> qubitOfBit = new HashMap<>();
  // For each qubit past its measurement or feed-forward, the one-qubit gates since then. They are
  // left out of the gadget, because they merge into the layer of one-qubit Cliffords that follows.
  private final Map<Integer, OneQubitClifford> trailing = new HashMap<>();
  private final Set<Integer> corrected = new HashSet<>();
  private String place;
  private int operations;

  private GadgetReader(String name) {
    this.name = name;
    place = name;
  }

  static Gadget read(String name, String openQasm) {
    GadgetReader reader = new GadgetReader(name);
    return reader.finish(
        openQasm, QasmReader.read(name, new StringReader(openQasm), reader).qubits());
  }

  @Override
  public void barrier() {}

  @Override
  public void operation(Operation operation, int line, int column) {
    place = name + ":" + line + ":" + column;
    touched.addAll(operation.qubits());
    if (touched.size() > Gadget.MAX_QUBITS || ++operations > MOST_OPERATIONS) {
      throw refusal(
          "a gadget may have at most "
              + Gadget.MAX_QUBITS
              + " qubits and "
              + MOST_OPERATIONS
              + " operations; characterise it in parts");
    }
    if (operation instanceof Unitary gate) {
      gate(gate);
    } else if (operation instanceof Measure measure) {
      measure(measure);
    } else if (operation instanceof Reset reset) {
      reset(reset);
    } else if (operation instanceof Conditional conditional) {
      feedForward(conditional);
    } else if (operation instanceof Delay delay) {
      (trailing.containsKey(delay.qubit()) ? aftermath : measured.isEmpty() ? gates : measurement)
          .add(delay);
    }
  }

  private void gate(Unitary gate) {
    if (gate.qubits().stream().noneMatch(trailing::containsKey)) {
      gates.add(gate);
      return;
    }
    OneQubitClifford clifford =
        oneQubitClifford(gate)
            .orElseThrow(
                () ->
                    refusal(
                        "a two-qubit gate follows a measurement or feed-forward on its qubit; put"
                            + " all such gates first, or make two gadgets"));
    trailing.merge(gate.qubits().get(0), clifford, OneQubitClifford::then);
  }

  private void measure(Measure measure) {
    if (trailing.putIfAbsent(measure.qubit(), OneQubitClifford.I) != null) {
      throw refusal(
          "this qubit was already measured or corrected; a gadget has one round of measurement, so"
              + " make two gadgets");
    }
    measured.add(measure.qubit());
    qubitOfBit.put(measure.bit(), measure.qubit());
  }

  private void reset(Reset reset) {
    if (!measured.contains(reset.qubit()) || !corrected.add(reset.qubit())) {
      throw refusal(
          "a gadget may reset a qubit only once, straight after measuring it; move the reset"
              + " there");
    }
    trailing.put(reset.qubit(), OneQubitClifford.I);
    aftermath.add(reset);
  }

  private void feedForward(Conditional conditional) {
    List<Integer> bits = conditional.condition().bits();
    if (bits.size() != 1) {
      throw refusal(
          "feed-forward that tests several bits at once cannot be twirled; write one 'if' for each"
              + " bit, as in 'if (c[0]) x q[1];'");
    }
    Integer tested = qubitOfBit.get(bits.get(0));
    if (tested == null) {
      throw refusal("this tests a bit that no measurement has written; measure first");
    }
    Pauli pauli =
        oneQubitClifford(conditional.gate())
            .flatMap(OneQubitClifford::asPauli)
            .orElseThrow(() -> refusal("only Pauli feed-forward can be twirled; use x, y or z"));
    int qubit = conditional.qubits().get(0);
    Pauli beforeTrailing =
        trailing.computeIfAbsent(qubit, unused -> OneQubitClifford.I).inverse().image(pauli);
    corrected.add(qubit);
    // Until the outcomes are numbered, the condition names the measured qubit.
    Condition condition = Condition.bitIs(tested, conditional.condition().zeros().isEmpty());
    aftermath.add(new Conditional(condition, new Gate(OneQubitClifford.of(beforeTrailing), qubit)));
  }

  private static Optional<OneQubitClifford> oneQubitClifford(Unitary gate) {
    if (gate instanceof Gate single) {
      return Optional.of(single.clifford());
    }
    return gate instanceof VirtualZ turn ? Optional.of(turn.clifford()) : Optional.empty();
  }

  private Gadget finish(String source, int declaredQubits) {
    if (touched.isEmpty()) {
      throw new InputException(
          name, "the gadget does nothing; write its gates and its measurement");
    }
    // In a small register an untouched qubit is a spectator; in a device-wide one it is merely
    // unused.
    if (declaredQubits <= Gadget.MAX_QUBITS) {
      IntStream.range(0, declaredQubits).forEach(touched::add);
    }
    List<Integer> order =
        Stream.concat(
                touched.stream().filter(qubit -> !measured.contains(qubit)), measured.stream())
            .toList();
    List<Integer> outcomes = List.copyOf(measured);
    outcomes.forEach(qubit -> measurement.add(new Measure(qubit, qubit)));
    List<Layer> layers =
        Stream.of(gates, measurement, aftermath)
            .filter(part -> !part.isEmpty())
            .map(
                part ->
                    new Layer(
                        part.stream()
                            .map(
                                operation ->
                                    operation.on(order::indexOf).withBits(outcomes::indexOf))
                            .toList()))
            .toList();
    return new Gadget(
        name, source, new Labels(order.size() - measured.size(), measured.size()), layers);
  }

  private InputException refusal(String causeAndCure) {
    return new InputException(place, causeAndCure);
  }
}

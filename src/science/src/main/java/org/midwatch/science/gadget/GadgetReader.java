package org.midwatch.science.gadget;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.BitSet;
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
import org.midwatch.science.gadget.GadgetLayers.Part;
import org.midwatch.science.gadget.GadgetLayers.Statement;
import org.midwatch.science.gadget.OperationOrder.Barrier;

/** Checks that a program's statements make a gadget, and numbers its qubits and outcomes. */
final class GadgetReader implements QasmReader.Listener {
  private static final int MOST_OPERATIONS = 1000;

  private final String name;
  private final List<Statement> statements = new ArrayList<>();
  private final List<WrittenBarrier> barriers = new ArrayList<>();
  private final NavigableSet<Integer> touched = new TreeSet<>();
  private final NavigableSet<Integer> measured = new TreeSet<>();
  private final Map<Integer, Integer> qubitOfBit = new HashMap<>();
  // The qubits that are past their measurement or feed-forward.
  private final Set<Integer> finished = new HashSet<>();
  private final Set<Integer> corrected = new HashSet<>();
  private String place;

  /** It is on all qubits if it names none. */
  private record WrittenBarrier(int position, BitSet named, String place) {
    Barrier among(List<Integer> order) {
      return new Barrier(
          position,
          IntStream.range(0, order.size())
              .filter(qubit -> named.isEmpty() || named.get(order.get(qubit)))
              .boxed()
              .toList(),
          place);
    }
  }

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
  public void barrier() {
    barrier(List.of(), 0, 0);
  }

  @Override
  public void barrier(List<Integer> qubits, int line, int column) {
    BitSet named = new BitSet();
    qubits.forEach(named::set);
    barriers.add(new WrittenBarrier(statements.size(), named, name + ":" + line + ":" + column));
  }

  @Override
  public void operation(Operation operation, int line, int column) {
    place = name + ":" + line + ":" + column;
    touched.addAll(operation.qubits());
    if (touched.size() > Gadget.MAX_QUBITS || statements.size() >= MOST_OPERATIONS) {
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
      add(
          delay,
          finished.contains(delay.qubit())
              ? Part.AFTERMATH
              : measured.isEmpty() ? Part.GATES : Part.MEASUREMENT);
    }
  }

  private void add(Operation operation, Part part) {
    statements.add(new Statement(operation, part));
  }

  private void gate(Unitary gate) {
    boolean closing = gate.qubits().stream().anyMatch(finished::contains);
    if (closing && gate.qubits().size() > 1) {
      throw refusal(
          "a two-qubit gate follows a measurement or feed-forward on its qubit; put"
              + " all such gates first, or make two gadgets");
    }
    add(gate, closing ? Part.AFTERMATH : Part.GATES);
  }

  private void measure(Measure measure) {
    if (!finished.add(measure.qubit())) {
      throw refusal(
          "this qubit was already measured or corrected; a gadget has one round of measurement, so"
              + " make two gadgets");
    }
    measured.add(measure.qubit());
    qubitOfBit.put(measure.bit(), measure.qubit());
    // Until the outcomes are numbered, a bit has the number of its measured qubit.
    add(new Measure(measure.qubit(), measure.qubit()), Part.MEASUREMENT);
  }

  private void reset(Reset reset) {
    if (!measured.contains(reset.qubit()) || !corrected.add(reset.qubit())) {
      throw refusal(
          "a gadget may reset a qubit only once, straight after measuring it; move the reset"
              + " there");
    }
    add(reset, Part.AFTERMATH);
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
    finished.add(qubit);
    corrected.add(qubit);
    Condition condition = Condition.bitIs(tested, conditional.condition().zeros().isEmpty());
    add(new Conditional(condition, new Gate(OneQubitClifford.of(pauli), qubit)), Part.AFTERMATH);
  }

  static Optional<OneQubitClifford> oneQubitClifford(Unitary gate) {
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
    GadgetLayers layers =
        new GadgetLayers(
            statements.stream()
                .map(
                    statement ->
                        new Statement(
                            statement.operation().on(order::indexOf).withBits(outcomes::indexOf),
                            statement.part()))
                .toList(),
            barriers.stream().map(barrier -> barrier.among(order)).toList());
    return new Gadget(
        name,
        source,
        new Labels(order.size() - measured.size(), measured.size()),
        layers.layers(),
        layers.objection());
  }

  private InputException refusal(String causeAndCure) {
    return new InputException(place, causeAndCure);
  }
}

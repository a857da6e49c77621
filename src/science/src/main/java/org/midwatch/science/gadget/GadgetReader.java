package org.midwatch.science.gadget;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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
import org.midwatch.science.gadget.GadgetLayers.Part;
import org.midwatch.science.gadget.GadgetLayers.Statement;
import org.midwatch.science.gadget.OperationOrder.Barrier;

/** Checks that a program's statements make a gadget, and numbers its qubits and outcomes. */
final class GadgetReader {

  private static final String NO_PAULI = "only Pauli feed-forward can be twirled; use x, y or z";

  private final String name;
  private final List<Statement> statements = new ArrayList<>();
  private final List<PlacedBarrier> barriers = new ArrayList<>();
  private final NavigableSet<Integer> touched = new TreeSet<>();
  private final NavigableSet<Integer> measured = new TreeSet<>();
  private final Map<Integer, Integer> qubitOfBit = new HashMap<>();
  // The qubits that are past their measurement or feed-forward.
  private final Set<Integer> finished = new HashSet<>();
  private final Set<Integer> corrected = new HashSet<>();
  // The qubits on which something other than a delay or an opening reset has acted.
  private final Set<Integer> begun = new HashSet<>();
  private final Map<Integer, String> openingResets = new TreeMap<>();
  private final Map<Integer, OpenFeedForward> open = new LinkedHashMap<>();
  private final List<String> notes;
  private String place;

  private record OpenFeedForward(FeedForwardMerger merger, String place) {}

  /** It is on all qubits if it names none. */
  private record PlacedBarrier(int position, BitSet named, String place) {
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

  private GadgetReader(String name, List<String> notes) {
    this.name = name;
    this.notes = new ArrayList<>(notes);
    place = name;
  }

  static Gadget read(String name, String text) {
    WrittenProgram program = WrittenProgram.read(name, text);
    GadgetReader reader = new GadgetReader(name, program.notes);
    for (WrittenProgram.Written written : program.statements) {
      if (written instanceof WrittenProgram.WrittenOperation one) {
        reader.place = one.place();
        reader.operation(one.operation());
      } else if (written instanceof WrittenProgram.WrittenBarrier barrier) {
        reader.barriers.add(
            new PlacedBarrier(reader.statements.size(), barrier.named(), barrier.place()));
      }
    }
    List.copyOf(reader.open.keySet()).forEach(reader::requireFeedForwardClosed);
    reader.openingResets.forEach(reader::placeOpeningReset);
    return reader.finish(text, program);
  }

  private void operation(Operation operation) {
    touched.addAll(operation.qubits());
    if (operation instanceof Reset reset && !begun.contains(reset.qubit())) {
      openingResets.putIfAbsent(reset.qubit(), place);
      return;
    }
    if (!(operation instanceof Delay)) {
      begun.addAll(operation.qubits());
      if (!(operation instanceof Conditional)) {
        operation.qubits().forEach(this::requireFeedForwardClosed);
      }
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
          "a gadget may reset a qubit only at its start, or once straight after measuring it; move"
              + " the reset there");
    }
    add(reset, Part.AFTERMATH);
  }

  /** Rounds follow each other, so the reset that opens one is the one that closes the last. */
  private void placeOpeningReset(int qubit, String where) {
    String subject = where + ": the opening reset of qubit " + qubit;
    if (measured.contains(qubit) && corrected.add(qubit)) {
      add(new Reset(qubit), Part.AFTERMATH);
      notes.add(
          subject + " is moved to the end of the round, which is the same when rounds repeat");
    } else {
      notes.add(
          subject
              + " is taken as the preparation before all rounds, and left out, since the round "
              + (measured.contains(qubit) ? "resets or corrects it later" : "does not measure it"));
    }
  }

  private void feedForward(Conditional conditional) {
    int qubit = conditional.qubits().get(0);
    Condition condition = onOutcomes(conditional.condition());
    OneQubitClifford gate =
        oneQubitClifford(conditional.gate()).orElseThrow(() -> refusal(NO_PAULI));
    finished.add(qubit);
    corrected.add(qubit);
    if (!open.containsKey(qubit) && condition.bits().size() == 1 && gate.asPauli().isPresent()) {
      add(new Conditional(condition, new Gate(gate, qubit)), Part.AFTERMATH);
      return;
    }
    OpenFeedForward merging =
        open.computeIfAbsent(
            qubit,
            key -> new OpenFeedForward(new FeedForwardMerger(qubit, List.copyOf(measured)), place));
    if (!merging.merger().knows(condition)) {
      requireFeedForwardClosed(qubit);
    }
    merging.merger().add(condition, gate);
    merging
        .merger()
        .asPaulis()
        .ifPresent(
            paulis -> {
              open.remove(qubit);
              paulis.forEach(pauli -> add(pauli, Part.AFTERMATH));
              notes.add(
                  merging.place()
                      + ": the feed-forward on qubit "
                      + qubit
                      + " is run as the Paulis that it comes to, each testing one bit");
            });
  }

  /** The same test with each bit numbered as its measured qubit. A bit never written is 0. */
  private Condition onOutcomes(Condition condition) {
    List<Integer> zeros = condition.zeros().stream().filter(qubitOfBit::containsKey).toList();
    if (!qubitOfBit.keySet().containsAll(condition.ones())
        || (condition.ones().isEmpty() && zeros.isEmpty())) {
      throw refusal("this tests a bit that no measurement has written; measure first");
    }
    return new Condition(
        condition.ones().stream().map(qubitOfBit::get).toList(),
        zeros.stream().map(qubitOfBit::get).toList(),
        condition.negated());
  }

  private void requireFeedForwardClosed(int qubit) {
    OpenFeedForward merging = open.get(qubit);
    if (merging != null) {
      throw new InputException(
          merging.place(),
          merging.merger().holdsOnlyPaulis()
              ? "feed-forward that tests several bits at once can be twirled only if it comes to a"
                  + " parity; write one 'if' for each bit, as in 'if (c[0]) x q[1];', or in"
                  + " OpenQASM 2 give each bit its own creg"
              : NO_PAULI);
    }
  }

  static Optional<OneQubitClifford> oneQubitClifford(Unitary gate) {
    if (gate instanceof Gate single) {
      return Optional.of(single.clifford());
    }
    return gate instanceof VirtualZ turn ? Optional.of(turn.clifford()) : Optional.empty();
  }

  private Gadget finish(String source, WrittenProgram program) {
    int declaredQubits = program.declaredQubits;
    if (statements.isEmpty()) {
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
        program.unscheduled.or(layers::objection),
        notes);
  }

  private InputException refusal(String causeAndCure) {
    return new InputException(place, causeAndCure);
  }
}

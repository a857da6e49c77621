package org.midwatch.science.gadget;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.input.InputException;
import org.midwatch.science.gadget.OperationOrder.Barrier;

/** Cuts a gadget's statements into layers, in which each waits for what it waits for as written. */
final class GadgetLayers {
  /** What a statement belongs to. */
  enum Part {
    GATES,
    MEASUREMENT,
    AFTERMATH
  }

  record Statement(Operation operation, Part part) {}

  private final List<Statement> statements;
  private final List<Barrier> barriers;
  private final OperationOrder written;
  private final NavigableSet<Integer> cuts = new TreeSet<>();

  GadgetLayers(List<Statement> statements, List<Barrier> barriers) {
    this.statements = statements;
    this.barriers = barriers;
    written = new OperationOrder(operations(statements), barriers);
    cuts.add(0);
    cuts.add(statements.size());
    // A circuit's barriers span all its qubits, so one on fewer is widened only if nothing moves.
    barriers.stream().map(Barrier::position).distinct().filter(written::divides).forEach(cuts::add);
  }

  List<Layer> layers() {
    return cuts.tailSet(0, false).stream()
        .flatMap(end -> divided(statements.subList(cuts.headSet(end, false).last(), end)).stream())
        .toList();
  }

  /** The refusal of a barrier that can be neither widened nor left out, if there is one. */
  Optional<InputException> objection() {
    OperationOrder kept =
        new OperationOrder(operations(statements), cuts.stream().map(Barrier::onAll).toList());
    for (int index = 0; index < statements.size(); index++) {
      BitSet lost = written.before(index);
      lost.andNot(kept.before(index));
      if (!lost.isEmpty()) {
        return Optional.of(
            new InputException(
                lastBarrierBefore(index).place(),
                "this barrier leaves out a qubit that is busy meanwhile, and Midwatch can send"
                    + " barriers only on all qubits; name all of the gadget's qubits in it, or time"
                    + " the wait with a delay"));
      }
    }
    return Optional.empty();
  }

  private Barrier lastBarrierBefore(int index) {
    List<Integer> qubits = statements.get(index).operation().qubits();
    return barriers.stream()
        .filter(barrier -> barrier.position() <= index && barrier.qubits().size() > 1)
        .filter(barrier -> barrier.qubits().stream().anyMatch(qubits::contains))
        .reduce((earlier, later) -> later)
        .or(() -> barriers.stream().findFirst())
        .orElseThrow();
  }

  /**
   * What lies between two barriers: a layer for each part if that keeps its timing, which lets the
   * sites of a circuit measure together, and else one layer.
   */
  private static List<Layer> divided(List<Statement> section) {
    List<Integer> sorted =
        IntStream.range(0, section.size())
            .boxed()
            .sorted(
                Comparator.comparing((Integer index) -> section.get(index).part())
                    .thenComparingInt(
                        index ->
                            section.get(index).operation() instanceof Measure measure
                                ? measure.qubit()
                                : -1))
            .toList();
    if (!keepsTiming(section, sorted)) {
      return List.of(new Layer(operations(section)));
    }
    return Stream.of(Part.values())
        .map(part -> sorted.stream().map(section::get).filter(one -> one.part() == part).toList())
        .filter(part -> !part.isEmpty())
        .map(part -> new Layer(operations(part)))
        .toList();
  }

  private static boolean keepsTiming(List<Statement> section, List<Integer> sorted) {
    List<Barrier> between = new ArrayList<>();
    for (int place = 1; place < sorted.size(); place++) {
      if (section.get(sorted.get(place - 1)).part() != section.get(sorted.get(place)).part()) {
        between.add(Barrier.onAll(place));
      }
    }
    OperationOrder asWritten = new OperationOrder(operations(section), List.of());
    OperationOrder asSorted =
        new OperationOrder(operations(sorted.stream().map(section::get).toList()), between);
    boolean oneRound = isUntimedRound(section, asWritten);
    for (int later = 0; later < sorted.size(); later++) {
      BitSet waitsFor = new BitSet();
      asSorted.before(later).stream().map(sorted::get).forEach(waitsFor::set);
      BitSet wanted = asWritten.before(sorted.get(later));
      if (oneRound) {
        waitsFor.and(wanted);
      }
      if (!waitsFor.equals(wanted)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether there is no delay, and all gates are written first and lead to a measurement. The
   * measurements are then one round, which starts and ends together.
   */
  private static boolean isUntimedRound(List<Statement> section, OperationOrder order) {
    BitSet leading = new BitSet();
    int first = section.size();
    for (int index = section.size() - 1; index >= 0; index--) {
      if (section.get(index).operation() instanceof Measure) {
        leading.or(order.before(index));
        first = index;
      }
    }
    for (int index = 0; index < section.size(); index++) {
      Statement statement = section.get(index);
      if (statement.operation() instanceof Delay
          || (statement.part() == Part.GATES && (index > first || !leading.get(index)))) {
        return false;
      }
    }
    return true;
  }

  private static List<Operation> operations(List<Statement> some) {
    return some.stream().map(Statement::operation).toList();
  }
}

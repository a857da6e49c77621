package org.midwatch.science.gadget;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.Operation;

/** Which of a gadget's operations wait for which, through their qubits, bits and barriers. */
final class OperationOrder {
  /**
   * A barrier on some of a gadget's qubits.
   *
   * @param position the number of operations that come before it
   * @param place where it is written
   */
  record Barrier(int position, List<Integer> qubits, String place) {
    static Barrier onAll(int position) {
      return new Barrier(position, IntStream.range(0, Gadget.MAX_QUBITS).boxed().toList(), "");
    }
  }

  private final List<BitSet> before = new ArrayList<>();

  /** The barriers are in the order of their positions. */
  OperationOrder(List<Operation> operations, List<Barrier> barriers) {
    List<BitSet> onQubit = Stream.generate(BitSet::new).limit(Gadget.MAX_QUBITS).toList();
    List<BitSet> onBit = Stream.generate(BitSet::new).limit(Gadget.MAX_QUBITS).toList();
    int next = 0;
    for (int index = 0; index < operations.size(); index++) {
      for (; next < barriers.size() && barriers.get(next).position() <= index; next++) {
        List<Integer> held = barriers.get(next).qubits();
        spread(union(onQubit, held), onQubit, held);
      }
      Operation operation = operations.get(index);
      BitSet past = union(onQubit, operation.qubits());
      if (operation instanceof Operation.Conditional conditional) {
        past.or(union(onBit, conditional.condition().bits()));
      }
      before.add((BitSet) past.clone());
      past.set(index);
      spread(past, onQubit, operation.qubits());
      if (operation instanceof Operation.Measure measure) {
        spread(past, onBit, List.of(measure.bit()));
      }
    }
  }

  /** A copy of the set of operations that must end before this one starts. */
  BitSet before(int operation) {
    return (BitSet) before.get(operation).clone();
  }

  /** Whether each operation from this position on waits for all those before it. */
  boolean divides(int position) {
    return before.stream().skip(position).allMatch(past -> past.nextClearBit(0) >= position);
  }

  private static BitSet union(List<BitSet> sets, List<Integer> chosen) {
    BitSet union = new BitSet();
    chosen.forEach(index -> union.or(sets.get(index)));
    return union;
  }

  private static void spread(BitSet past, List<BitSet> sets, List<Integer> chosen) {
    chosen.forEach(index -> sets.get(index).or(past));
  }
}

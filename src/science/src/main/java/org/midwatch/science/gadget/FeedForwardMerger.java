package org.midwatch.science.gadget;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.pauli.OneQubitClifford;

/**
 * Multiplies up conditional gates on one qubit until they come to a Pauli for each outcome, as
 * {@code sx} twice does, or a table of {@code if (c == k)} in OpenQASM 2.
 */
final class FeedForwardMerger {
  private final int qubit;
  private final List<Integer> bits;
  // For each value of the bits.
  private final List<OneQubitClifford> products = new ArrayList<>();

  FeedForwardMerger(int qubit, List<Integer> bits) {
    this.qubit = qubit;
    this.bits = bits;
    IntStream.range(0, 1 << bits.size()).forEach(row -> products.add(OneQubitClifford.I));
  }

  boolean knows(Condition condition) {
    return bits.containsAll(condition.bits());
  }

  void add(Condition condition, OneQubitClifford gate) {
    for (int index = 0; index < products.size(); index++) {
      int row = index;
      IntPredicate isSet = bit -> (row >> bits.indexOf(bit) & 1) == 1;
      if (condition.holds(isSet)) {
        products.set(row, products.get(row).then(gate));
      }
    }
  }

  boolean holdsOnlyPaulis() {
    return products.stream().allMatch(product -> product.asPauli().isPresent());
  }

  /** Paulis that each test one bit and together do the same, if there are such. */
  Optional<List<Conditional>> asPaulis() {
    if (!holdsOnlyPaulis()) {
      return Optional.empty();
    }
    OneQubitClifford atZero = products.get(0);
    for (int row = 1; row < products.size(); row++) {
      int lowest = Integer.lowestOneBit(row);
      if (products.get(row) != products.get(row - lowest).then(products.get(lowest)).then(atZero)) {
        return Optional.empty();
      }
    }
    List<Conditional> paulis = new ArrayList<>();
    OneQubitClifford left = atZero;
    for (int place = 0; place < bits.size(); place++) {
      OneQubitClifford change = products.get(1 << place).then(atZero);
      if (change != OneQubitClifford.I) {
        // What acts when every bit is 0 goes with the first bit that matters.
        add(paulis, place, false, left);
        add(paulis, place, true, left.then(change));
        left = OneQubitClifford.I;
      }
    }
    add(paulis, 0, false, left);
    add(paulis, 0, true, left);
    return Optional.of(paulis);
  }

  private void add(List<Conditional> paulis, int place, boolean value, OneQubitClifford pauli) {
    if (pauli != OneQubitClifford.I) {
      paulis.add(new Conditional(Condition.bitIs(bits.get(place), value), new Gate(pauli, qubit)));
    }
  }
}

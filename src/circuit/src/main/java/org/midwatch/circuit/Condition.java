package org.midwatch.circuit;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * Holds when every bit of {@code ones} is 1 and every bit of {@code zeros} is 0, or the opposite if
 * {@code negated}.
 */
public record Condition(List<Integer> ones, List<Integer> zeros, boolean negated) {
  public Condition {
    if (ones.isEmpty() && zeros.isEmpty()) {
      throw new IllegalArgumentException("a condition needs a bit");
    }
    // One spelling for each test of a single bit, which is all that most devices offer.
    boolean swap = negated && ones.size() + zeros.size() == 1;
    List<Integer> set = List.copyOf(swap ? zeros : ones);
    zeros = List.copyOf(swap ? ones : zeros);
    ones = set;
    negated &= !swap;
  }

  public static Condition bitIs(int bit, boolean value) {
    return new Condition(List.of(bit), List.of(), !value);
  }

  public Condition opposite() {
    return new Condition(ones, zeros, !negated);
  }

  Condition withBits(IntUnaryOperator numbering) {
    return new Condition(
        ones.stream().map(numbering::applyAsInt).toList(),
        zeros.stream().map(numbering::applyAsInt).toList(),
        negated);
  }

  public List<Integer> bits() {
    return Stream.concat(ones.stream(), zeros.stream()).toList();
  }

  public boolean holds(IntPredicate bitIsSet) {
    return negated
        != (ones.stream().allMatch(bitIsSet::test) && zeros.stream().noneMatch(bitIsSet::test));
  }
}

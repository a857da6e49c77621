package org.midwatch.internal.gates;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.Condition;

/**
 * A truth value that depends on a shot's record. Parities and patterns may read many bits; any
 * other function reads at most {@link #MOST_TABULATED}, and combining gives nothing beyond that.
 */
public sealed interface BitFunction {
  int MOST_TABULATED = 12;

  List<Integer> bits();

  boolean holds(IntPredicate bitIsSet);

  BitFunction not();

  /** Whether an odd number of the bits is set, or the opposite. With no bits it is a constant. */
  record BitParity(List<Integer> bits, boolean inverted) implements BitFunction {
    @Override
    public boolean holds(IntPredicate bitIsSet) {
      boolean odd = inverted;
      for (int bit : bits) {
        odd ^= bitIsSet.test(bit);
      }
      return odd;
    }

    @Override
    public BitFunction not() {
      return new BitParity(bits, !inverted);
    }
  }

  /** What one {@code if} of a circuit can test. */
  record BitPattern(Condition condition) implements BitFunction {
    @Override
    public List<Integer> bits() {
      return condition.bits();
    }

    @Override
    public boolean holds(IntPredicate bitIsSet) {
      return condition.holds(bitIsSet);
    }

    @Override
    public BitFunction not() {
      return new BitPattern(condition.opposite());
    }
  }

  /** Bit j of a row's number is the j-th of the bits. */
  record TruthTable(List<Integer> bits, BitSet rows) implements BitFunction {
    @Override
    public boolean holds(IntPredicate bitIsSet) {
      int row = 0;
      for (int place = 0; place < bits.size(); place++) {
        row |= bitIsSet.test(bits.get(place)) ? 1 << place : 0;
      }
      return rows.get(row);
    }

    @Override
    public BitFunction not() {
      BitSet opposite = (BitSet) rows.clone();
      opposite.flip(0, 1 << bits.size());
      return new TruthTable(bits, opposite);
    }

    private void addCases(int start, int free, List<Condition> cases) {
      int count = rows.get(start, start + (1 << free)).cardinality();
      if (count == 1 << free) {
        cases.add(pattern(bits.subList(free, bits.size()), start >> free, false));
      } else if (count > 0) {
        addCases(start, free - 1, cases);
        addCases(start + (1 << (free - 1)), free - 1, cases);
      }
    }
  }

  static BitFunction constant(boolean value) {
    return new BitParity(List.of(), value);
  }

  static BitFunction of(int bit) {
    return new BitParity(List.of(bit), false);
  }

  /** The simplest form of a test that reads no other bits than these. */
  static Optional<BitFunction> tabulate(List<Integer> bits, Predicate<IntPredicate> test) {
    if (bits.size() > MOST_TABULATED) {
      return Optional.empty();
    }
    int size = 1 << bits.size();
    BitSet rows = new BitSet(size);
    IntStream.range(0, size)
        .filter(row -> test.test(bit -> (row >> bits.indexOf(bit) & 1) == 1))
        .forEach(rows::set);
    int used = 0;
    boolean parity = true;
    for (int mask = 1; mask < size; mask *= 2) {
      int changes = 0;
      for (int row = 0; row < size; row++) {
        changes += rows.get(row) == rows.get(row ^ mask) ? 0 : 1;
      }
      used |= changes > 0 ? mask : 0;
      parity &= changes == 0 || changes == size;
    }
    List<Integer> kept = chosen(bits, used);
    if (parity) {
      return Optional.of(new BitParity(kept, rows.get(0)));
    }
    if (kept.size() < bits.size()) {
      return tabulate(kept, set -> test.test(bit -> kept.contains(bit) && set.test(bit)));
    }
    int count = rows.cardinality();
    return Optional.of(
        count == 1 || count == size - 1
            ? new BitPattern(
                pattern(bits, count == 1 ? rows.nextSetBit(0) : rows.nextClearBit(0), count > 1))
            : new TruthTable(bits, rows));
  }

  static List<Integer> bitsOf(Stream<BitFunction> functions) {
    return functions.flatMap(function -> function.bits().stream()).distinct().toList();
  }

  default boolean is(boolean constant) {
    return this instanceof BitParity parity
        && parity.bits().isEmpty()
        && parity.inverted() == constant;
  }

  default Optional<BitFunction> and(BitFunction other) {
    if (is(true) || other.is(false)) {
      return Optional.of(other);
    }
    if (is(false) || other.is(true)) {
      return Optional.of(this);
    }
    Optional<Condition> left = conjunction(this);
    Optional<Condition> right = conjunction(other);
    if (left.isPresent() && right.isPresent()) {
      return Optional.of(
          new BitPattern(
              new Condition(
                  union(left.get().ones(), right.get().ones()),
                  union(left.get().zeros(), right.get().zeros()),
                  false)));
    }
    return tabulate(bitsOf(Stream.of(this, other)), set -> holds(set) && other.holds(set));
  }

  default Optional<BitFunction> or(BitFunction other) {
    return not().and(other.not()).map(BitFunction::not);
  }

  default Optional<BitFunction> xor(BitFunction other) {
    if (other.is(true) || other.is(false)) {
      return Optional.of(other.is(true) ? not() : this);
    }
    if (this instanceof BitParity left && other instanceof BitParity right) {
      List<Integer> odd = new ArrayList<>(left.bits());
      for (Integer bit : right.bits()) {
        if (!odd.remove(bit)) {
          odd.add(bit);
        }
      }
      return Optional.of(new BitParity(List.copyOf(odd), left.inverted() != right.inverted()));
    }
    return tabulate(bitsOf(Stream.of(this, other)), set -> holds(set) != other.holds(set));
  }

  /** Conditions of which one holds if this does, and none if it does not. It is no constant. */
  default Optional<List<Condition>> cases() {
    if (this instanceof BitPattern pattern) {
      return Optional.of(List.of(pattern.condition()));
    }
    List<Condition> cases = new ArrayList<>();
    if (this instanceof TruthTable table) {
      table.addCases(0, bits().size(), cases);
    } else if (bits().size() > MOST_TABULATED) {
      return Optional.empty();
    } else {
      int wanted = ((BitParity) this).inverted() ? 0 : 1;
      for (int row = 0; row < 1 << bits().size(); row++) {
        if (Integer.bitCount(row) % 2 == wanted) {
          cases.add(pattern(bits(), row, false));
        }
      }
    }
    return Optional.of(cases);
  }

  private static Optional<Condition> conjunction(BitFunction function) {
    if (function instanceof BitParity parity && parity.bits().size() == 1) {
      return Optional.of(Condition.bitIs(parity.bits().get(0), !parity.inverted()));
    }
    return function instanceof BitPattern pattern && !pattern.condition().negated()
        ? Optional.of(pattern.condition())
        : Optional.empty();
  }

  private static Condition pattern(List<Integer> bits, int row, boolean negated) {
    return new Condition(chosen(bits, row), chosen(bits, ~row), negated);
  }

  private static List<Integer> chosen(List<Integer> bits, int mask) {
    List<Integer> chosen = new ArrayList<>();
    for (int place = 0; place < bits.size(); place++) {
      if ((mask >> place & 1) == 1) {
        chosen.add(bits.get(place));
      }
    }
    return List.copyOf(chosen);
  }

  private static List<Integer> union(List<Integer> first, List<Integer> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}

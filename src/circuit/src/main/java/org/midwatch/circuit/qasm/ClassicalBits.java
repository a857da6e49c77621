package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.BitFunction;
import org.midwatch.internal.gates.ComputedRecord;

/**
 * A program's bits. Each has a place in the record, which only measurements write; a bit that is
 * assigned to stands instead for a function of the record.
 */
final class ClassicalBits {
  static final int MAX_BITS = 1_000_000;

  // In steps, for the memory that an assignment holds on to.
  private static final int ASSIGNMENT_COST = 24;

  private final Lexer lexer;
  private final ReadingLimits limits;
  private final ParsedLineCache known;
  private final Map<Integer, BitFunction> assigned = new HashMap<>();
  private final BitSet reported = new BitSet();
  // The places that some stored value reads, and that must therefore not be overwritten.
  private final BitSet held = new BitSet();
  private @Nullable Token firstComputed;
  private int count;

  ClassicalBits(Lexer lexer, ReadingLimits limits, ParsedLineCache known) {
    this.lexer = lexer;
    this.limits = limits;
    this.known = known;
  }

  int count() {
    return count;
  }

  /** New bits, which are part of the program's result only if they are {@code global}. */
  List<Integer> allocate(long size, boolean global, Token at) {
    if (size < 1 || size > MAX_BITS - count) {
      throw lexer.problem(
          at,
          "a program may have from 1 to "
              + MAX_BITS
              + " bits; change the size of "
              + at.described());
    }
    List<Integer> members = new IndexRange(count, 1, (int) size);
    reported.set(count, count + members.size(), global);
    count += members.size();
    if (!global && firstComputed == null) {
      firstComputed = at;
    }
    return members;
  }

  /** Whether each bit is still just its place in the record. */
  boolean arePlain() {
    return assigned.isEmpty() && held.isEmpty();
  }

  BitFunction read(int bit) {
    BitFunction value = assigned.isEmpty() ? null : assigned.get(bit);
    return value == null ? BitFunction.of(bit) : value;
  }

  void assign(int bit, BitFunction value, Token at) {
    hold(value, at);
    assigned.put(bit, value);
    known.forget();
    if (firstComputed == null) {
      firstComputed = at;
    }
  }

  /** Keeps what a stored value reads from being overwritten. */
  void hold(BitFunction value, Token at) {
    limits.spend(ASSIGNMENT_COST + value.bits().size(), at);
    value.bits().forEach(held::set);
  }

  /** The place in the record that a measurement into this bit writes. */
  int placeToWrite(int bit, Token at) {
    if (held.get(bit)) {
      int fresh = allocate(1, false, at).get(0);
      assign(bit, BitFunction.of(fresh), at);
      return fresh;
    }
    if (!assigned.isEmpty() && assigned.remove(bit) != null) {
      known.forget();
    }
    return bit;
  }

  void report(QasmReader.Listener listener) {
    if (firstComputed != null) {
      List<BitFunction> outputs = new ArrayList<>();
      reported.stream().forEach(bit -> outputs.add(read(bit)));
      listener.computedBits(
          lexer.place(firstComputed.line(), firstComputed.column()), new ComputedRecord(outputs));
    }
  }
}

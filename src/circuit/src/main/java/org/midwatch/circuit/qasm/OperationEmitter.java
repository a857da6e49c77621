package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.BitFunction;

/** Hands operations to the listener, under the conditions and inside the boxes that are open. */
final class OperationEmitter {
  private static final BitFunction ALWAYS = BitFunction.constant(true);
  private static final int MOST_BOXED = 500_000;

  /** A barrier, if it has no operation. */
  private record Boxed(@Nullable Operation operation, List<Integer> qubits, int line, int column) {}

  private final Lexer lexer;
  private final ReadingLimits limits;
  private final ParsedLineCache known;
  private final QasmReader.Listener listener;
  private final BiConsumer<Token, String> notes;
  private final GateAlgebra algebra;
  private final GateMerger merger;
  // For a qubit on which the merger waits, the guard of the gates that it holds.
  private final Map<Integer, BitFunction> mergedUnder = new HashMap<>();
  private final List<Boxed> boxed = new ArrayList<>();
  private int openBoxes;
  private BitFunction guard = ALWAYS;
  private int operations;

  OperationEmitter(
      Lexer lexer,
      ReadingLimits limits,
      ParsedLineCache known,
      QasmReader.Listener listener,
      BiConsumer<Token, String> notes) {
    this.lexer = lexer;
    this.limits = limits;
    this.known = known;
    this.listener = listener;
    this.notes = notes;
    algebra = new GateAlgebra(lexer, limits);
    merger =
        new GateMerger(
            algebra,
            first ->
                notes.accept(
                    first,
                    first.described()
                        + " is no Clifford alone, so it and the gates after it are replaced by"
                        + " their product, which is one"));
  }

  GateAlgebra algebra() {
    return algebra;
  }

  /** What the outcomes must be for a statement here to act. */
  BitFunction guard() {
    return guard;
  }

  boolean isGuarded() {
    return !guard.is(true);
  }

  <T> T guarded(BitFunction inner, Supplier<T> reader) {
    BitFunction outer = guard;
    guard = inner;
    T result = reader.get();
    guard = outer;
    return result;
  }

  /** A box starts and ends on all its qubits together. */
  <T> T box(Token at, Supplier<T> reader) {
    int start = boxed.size();
    known.skip();
    openBoxes++;
    T result = reader.get();
    openBoxes--;
    BitSet used = new BitSet();
    for (Boxed item : boxed.subList(start, boxed.size())) {
      limits.spend(1 + item.qubits().size() / 4, at);
      item.qubits().forEach(used::set);
    }
    if (used.cardinality() > 1) {
      Boxed edge = new Boxed(null, used.stream().boxed().toList(), at.line(), at.column());
      limits.spend(ReadingLimits.KEPT_NUMBER_COST * edge.qubits().size(), at);
      boxed.add(start, edge);
      boxed.add(edge);
    }
    if (openBoxes == 0) {
      boxed.forEach(item -> deliver(item.operation(), item.qubits(), item.line(), item.column()));
      boxed.clear();
    }
    return result;
  }

  void gate(GateDefinition gate, double[] angles, List<Integer> qubits, Token at) {
    boolean idle = merger.isIdle();
    if (!idle) {
      for (int qubit : qubits) {
        if (!guard.equals(mergedUnder.get(qubit))) {
          refuse(merger.unfinishedOn(List.of(qubit)));
        }
      }
    }
    refuse(merger.add(gate, angles, qubits, at, step -> guardedGate(step, at)));
    if (!idle || !merger.isIdle()) {
      known.skip();
      qubits.forEach(qubit -> mergedUnder.put(qubit, guard));
    }
    if (!idle && merger.isIdle()) {
      mergedUnder.clear();
    }
  }

  /** A measurement, a reset or a delay. */
  void other(Operation operation, Token at) {
    if (isGuarded()) {
      if (!(operation instanceof Operation.Delay)) {
        throw lexer.problem(
            at,
            "only gates may depend on an outcome, not a measurement or a reset; move this statement"
                + " out of the 'if'");
      }
      notes.accept(
          at, "a delay inside an 'if' is left out, since only gates can depend on outcomes");
      return;
    }
    if (!merger.isIdle()) {
      limits.spend(mergedUnder.size(), at);
      refuse(merger.unfinishedOn(operation.qubits()));
      if (operation instanceof Operation.Measure) {
        // It may change what a guard means.
        refuse(
            merger.unfinishedOn(
                mergedUnder.keySet().stream()
                    .filter(qubit -> !ALWAYS.equals(mergedUnder.get(qubit)))
                    .toList()));
      }
    }
    emit(operation, at);
  }

  /** On all qubits if it names none. It holds whether or not its guard does. */
  void barrier(List<Integer> qubits, Token at) {
    if (!merger.isIdle()) {
      refuse(qubits.isEmpty() ? merger.unfinished() : merger.unfinishedOn(qubits));
    }
    known.noteBarrier(qubits, at.column());
    pass(null, qubits, at.line(), at.column());
  }

  boolean canReplay() {
    return merger.isIdle();
  }

  void replay(ParsedLineCache.Meaning meaning, int line) {
    if (meaning.operations().isEmpty()) {
      listener.barrier(meaning.barrierQubits(), line, meaning.column());
    }
    for (int index = 0; index < meaning.operations().size(); index++) {
      count(line, meaning.column());
      listener.operation(meaning.operations().get(index), line, meaning.column());
    }
  }

  void finish() {
    refuse(merger.unfinished());
  }

  private void guardedGate(Unitary gate, Token at) {
    if (!isGuarded()) {
      emit(gate, at);
    } else if (guard instanceof BitFunction.BitParity parity
        && (parity.bits().size() == 1 || isPauli(gate))) {
      // A Pauli undoes itself, so it can be applied once for each bit.
      boolean wanted = !parity.inverted();
      for (int bit : parity.bits()) {
        emit(new Conditional(Condition.bitIs(bit, wanted), gate), at);
        wanted = true;
      }
    } else {
      List<Condition> cases =
          guard
              .cases()
              .orElseThrow(
                  () ->
                      lexer.problem(
                          at,
                          "a parity of over "
                              + BitFunction.MOST_TABULATED
                              + " bits may guard only Paulis; use x, y or z"));
      if (!(guard instanceof BitFunction.BitPattern)) {
        limits.spend((long) guard.bits().size() << guard.bits().size(), at);
      }
      cases.forEach(condition -> emit(new Conditional(condition, gate), at));
    }
  }

  private static boolean isPauli(Unitary gate) {
    return gate instanceof Operation.Gate single
        ? single.clifford().asPauli().isPresent()
        : gate instanceof Operation.VirtualZ turn && turn.quarterTurns() % 2 == 0;
  }

  private void emit(Operation operation, Token at) {
    known.note(operation, at.column());
    count(at.line(), at.column());
    pass(operation, openBoxes == 0 ? List.of() : operation.qubits(), at.line(), at.column());
  }

  private void pass(@Nullable Operation operation, List<Integer> qubits, int line, int column) {
    if (openBoxes == 0) {
      deliver(operation, qubits, line, column);
    } else if (boxed.size() < MOST_BOXED) {
      limits.spend(
          ReadingLimits.KEPT_NUMBER_COST * qubits.size(),
          new Token(Lexer.Kind.NAME, "box", line, column));
      boxed.add(new Boxed(operation, qubits, line, column));
    } else {
      throw lexer.problem(line, column, "a box may hold " + MOST_BOXED + " operations; split it");
    }
  }

  private void deliver(@Nullable Operation operation, List<Integer> qubits, int line, int column) {
    if (operation == null) {
      listener.barrier(qubits, line, column);
    } else {
      listener.operation(operation, line, column);
    }
  }

  private void count(int line, int column) {
    if (++operations > ReadingLimits.MOST_OPERATIONS) {
      throw lexer.problem(
          line,
          column,
          "the program has more than " + ReadingLimits.MOST_OPERATIONS + " operations; split it");
    }
  }

  private void refuse(Optional<Token> gate) {
    if (gate.isPresent()) {
      throw notClifford(gate.get());
    }
  }

  private InputException notClifford(Token gate) {
    return lexer.problem(
        gate,
        gate.described()
            + " is not a Clifford gate here, alone or with the gates that follow it; only"
            + " Cliffords, such as rotations by multiples of pi/2, can be twirled and simulated");
  }
}

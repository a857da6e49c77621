package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.qasm.GateCallParser.GateCall;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.GateMatrix;

/** Reads the definition of a gate, which is a Clifford wherever the product of its body is. */
final class GateDefinitionParser {
  // In steps, for one gate of a body each time that it is worked out.
  private static final int CALL_COST = 4;

  private final ProgramState program;
  private final Lexer lexer;
  private final GateLibrary gates;
  private final GateCallParser calls;
  private final LoopParser loops;
  private final GateAlgebra algebra;

  GateDefinitionParser(
      ProgramState program, GateLibrary gates, GateCallParser calls, LoopParser loops) {
    this.program = program;
    this.gates = gates;
    this.calls = calls;
    this.loops = loops;
    lexer = program.lexer;
    algebra = program.out.algebra();
  }

  /** Reads what follows the word {@code gate}. */
  void read() {
    Token name = lexer.name();
    gates.define(name, program.inScope(program.global, name, () -> definition(name)));
  }

  private GateDefinition definition(Token name) {
    int parameters = 0;
    if (lexer.skip("(") && !lexer.skip(")")) {
      do {
        int index = parameters++;
        Value angle = new Value.Deferred(angles -> new Value.Real(angles[index]), 1);
        program.declare(lexer.name(), new Scope.Variable(new Scope.Type(name, 0), angle, true));
      } while (lexer.skip(","));
      lexer.expect(")");
    }
    // Numbers below zero tell the gate's own qubits from the program's.
    int qubits = 0;
    do {
      program.declare(lexer.name(), new Scope.QubitRegister(List.of(~qubits++)));
    } while (lexer.skip(",") && !lexer.peek().is("{"));
    if (!lexer.peek().is("{")) {
      throw lexer.expected("'{'");
    }
    List<GateCall> body = new ArrayList<>();
    statement(body);
    long size = 1 + body.stream().mapToLong(call -> call.gate().size()).sum();
    int nesting = 1 + body.stream().mapToInt(call -> call.gate().nesting()).max().orElse(0);
    if (size > GateAlgebra.LARGEST_GATE || nesting > GateCallParser.DEEPEST_NESTING) {
      throw lexer.problem(
          name,
          name.described()
              + " expands to over "
              + GateAlgebra.LARGEST_GATE
              + " gates or "
              + GateCallParser.DEEPEST_NESTING
              + " levels; simplify it");
    }
    int width = qubits;
    return new GateDefinition(
        parameters,
        qubits,
        (int) size,
        nesting,
        angles -> expand(body, angles),
        angles -> matrix(body, width, angles));
  }

  private Flow statement(List<GateCall> body) {
    Token first = lexer.take();
    if (first.is("{")) {
      program.limits.enter(first);
      while (!lexer.skip("}")) {
        statement(body);
      }
      program.limits.leave();
    } else if (first.is("for")) {
      loops.forLoop(first, () -> statement(body));
    } else if (first.is("barrier")) {
      program.note(first, "a barrier inside a gate's definition is left out");
      new BlockRecorder(program).skipStatement();
    } else if (first.is("reset") || first.is("measure") || first.is("delay") || first.is("if")) {
      throw lexer.problem(
          first,
          "a gate's definition may hold only gates, not "
              + first.described()
              + "; decompose the circuit before exporting it, or use 'def'");
    } else if (first.kind() == Kind.NAME) {
      calls.read(first, call -> body.add(local(call)));
      lexer.expect(";");
    } else if (!first.is(";")) {
      lexer.putBack(first);
      throw lexer.expected("a gate or '}'");
    }
    return Flow.NEXT;
  }

  private GateCall local(GateCall call) {
    if (call.qubits().stream().anyMatch(qubit -> qubit >= 0)) {
      throw lexer.problem(
          call.name(), "a definition may act only on its own qubits; use those after its name");
    }
    program.limits.keep(1 + call.qubits().size() + terms(call), call.name());
    return new GateCall(
        call.name(),
        call.gate(),
        call.angles(),
        call.qubits().stream().map(qubit -> ~qubit).toList());
  }

  private Optional<List<Unitary>> expand(List<GateCall> body, double[] angles) {
    List<Unitary> expansion = new ArrayList<>();
    GateMerger merger = new GateMerger(algebra, first -> {});
    for (GateCall call : body) {
      int before = expansion.size();
      if (!call.qubits().isEmpty()
          && merger
              .add(
                  call.gate(),
                  calls.angles(call, angles),
                  call.qubits(),
                  call.name(),
                  expansion::add)
              .isPresent()) {
        return Optional.empty();
      }
      program.limits.spend(CALL_COST + terms(call) + 4L * (expansion.size() - before), call.name());
    }
    return merger.isIdle() ? Optional.of(expansion) : Optional.empty();
  }

  private GateMatrix matrix(List<GateCall> body, int qubits, double[] angles) {
    GateMatrix product = GateMatrix.identity(qubits);
    for (GateCall call : body) {
      program.limits.spend(terms(call), call.name());
      GateMatrix step = algebra.matrix(call.gate(), calls.angles(call, angles), call.name());
      product = algebra.product(product, step, call.qubits(), call.name());
    }
    return product;
  }

  private static int terms(GateCall call) {
    int terms = 0;
    for (Value angle : call.angles()) {
      terms += angle.terms();
    }
    return terms;
  }
}

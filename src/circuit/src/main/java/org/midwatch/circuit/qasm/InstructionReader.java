package org.midwatch.circuit.qasm;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.qasm.Lexer.Kind;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.BitFunction;

/** Reads measurements, resets, delays and barriers, under each vendor's names for them. */
final class InstructionReader {
  private static final Pattern IBM_MEASURE = Pattern.compile("measure(_reset)?(_\\d+)?");
  private static final Pattern IBM_RESET = Pattern.compile("reset_\\d+");
  // In OpenQASM 2 Qiskit names each further length anew.
  private static final Pattern QISKIT_DELAY = Pattern.compile("delay_\\d+");
  private static final Pattern QUANTINUUM_BARRIER = Pattern.compile("(order|group)\\d+");

  private final ProgramState program;
  private final Lexer lexer;
  private final ExpressionParser expressions;
  private final OperandParser operands;
  private final GateLibrary gates;
  private final GateCallParser calls;
  private final Map<Long, Integer> bitOfFeedbackKey = new HashMap<>();

  InstructionReader(
      ProgramState program,
      ExpressionParser expressions,
      OperandParser operands,
      GateLibrary gates,
      GateCallParser calls) {
    this.program = program;
    this.expressions = expressions;
    this.operands = operands;
    this.gates = gates;
    this.calls = calls;
    lexer = program.lexer;
  }

  boolean isMeasurement(Token name) {
    if (name.is("measure")) {
      return true;
    }
    if (name.kind() != Kind.NAME
        || !name.text().startsWith("measure_")
        || !IBM_MEASURE.matcher(name.text()).matches()) {
      return false;
    }
    // A program's own subroutine or variable may have such a name.
    lexer.take();
    boolean operandFollows = lexer.peek().is("$") || lexer.peek().kind() == Kind.NAME;
    lexer.putBack(name);
    return operandFollows && !gates.defines(name);
  }

  /** Reads the qubits after the instruction's name. */
  void measureInto(Token name, List<Integer> targets, Token at) {
    measure(name, operands.one(), targets, at);
  }

  /** The same for a measurement that is part of an expression. */
  Value measuredValue(Token name) {
    List<Integer> measured = operands.one();
    List<Integer> targets = program.bits.allocate(measured.size(), false, name);
    measure(name, measured, targets, name);
    return expressions.read(targets, name);
  }

  /** The same for one that begins a statement. */
  void measurement(Token name) {
    List<Integer> measured = operands.one();
    if (lexer.skip("->")) {
      measure(name, measured, operands.bits(lexer.name()), name);
    } else {
      program.note(
          name, "the measurement has no bit, so its outcome is not among the program's bits");
      measure(name, measured, program.bits.allocate(measured.size(), false, name), name);
    }
  }

  void reset(Token at) {
    operands.qubits().forEach(qubit -> program.out.other(new Reset(qubit), at));
  }

  void barrier(Token at) {
    if (lexer.peek().is(";")) {
      program.out.barrier(List.of(), at);
      return;
    }
    List<Integer> named = operands.qubitsAmongBits();
    if (!named.isEmpty()) {
      program.out.barrier(
          named instanceof IndexRange ? named : named.stream().distinct().toList(), at);
    }
  }

  void delay(Token at) {
    if (lexer.peek().is("(")) {
      program.note(
          at,
          "OpenQASM 2 gives a delay no unit, so it is taken in dt, which is Qiskit's default; for"
              + " another unit export OpenQASM 3");
      idle(new Value.Time(onlyArgument(at), Delay.Unit.DT), at);
      return;
    }
    lexer.expect("[");
    Value length = expressions.real();
    if (!(length instanceof Value.Time || length instanceof Value.Stretch)) {
      throw lexer.problem(lexer.peek(), "the delay has no unit; use dt, ns, us, ms or s");
    }
    lexer.expect("]");
    idle(length, at);
  }

  /** Reads a statement that only one vendor has, if this name begins one. */
  boolean vendorsOwn(Token name) {
    String text = name.text();
    // Spares the common gates, whose names are short, the patterns below.
    if (text.length() < 5 || gates.defines(name)) {
      return false;
    }
    if (IBM_MEASURE.matcher(text).matches()) {
      measurement(name);
    } else if (IBM_RESET.matcher(text).matches()) {
      program.note(name, name.described() + " is read, and run, as a plain 'reset'");
      reset(name);
    } else if (QUANTINUUM_BARRIER.matcher(text).matches()) {
      program.note(name, name.described() + " is read, and run, as a barrier");
      barrier(name);
    } else if (QISKIT_DELAY.matcher(text).matches()) {
      delay(name);
    } else if (name.is("sleep")) {
      idle(new Value.Time(1e9 * onlyArgument(name), Delay.Unit.NS), name);
    } else if (name.is("measure_ff")) {
      long key = (long) onlyArgument(name);
      List<Integer> bit = program.bits.allocate(1, false, name);
      program.limits.name(bitOfFeedbackKey.put(key, bit.get(0)) == null ? 1 : 0, name);
      program.known.forget();
      measureInto(name, bit, name);
    } else if (name.is("cc_prx")) {
      controlledByKey(name);
    } else {
      return false;
    }
    return true;
  }

  // Braket's feed-forward on IQM's devices.
  private void controlledByKey(Token name) {
    List<Value> arguments = expressions.arguments();
    Integer bit =
        arguments.size() == 3
            ? bitOfFeedbackKey.get(expressions.arithmetic().whole(arguments.get(2), name))
            : null;
    if (bit == null) {
      throw lexer.problem(
          name, "'cc_prx' needs two angles and the key of an earlier 'measure_ff'; correct it");
    }
    GateDefinition gate = Objects.requireNonNull(StandardGates.ALL.get("r"));
    program.out.guarded(
        expressions.arithmetic().onBits().and(program.out.guard(), BitFunction.of(bit), name),
        () -> {
          calls.place(name, gate, arguments.subList(0, 2), operands.list(), calls::emit);
          return Flow.NEXT;
        });
  }

  private double onlyArgument(Token name) {
    List<Value> arguments = expressions.arguments();
    if (arguments.size() != 1) {
      throw lexer.problem(name, name.described() + " takes one number; correct the call");
    }
    return expressions.arithmetic().real(arguments.get(0), name);
  }

  private void idle(Value length, Token at) {
    boolean onAll = lexer.peek().is(";") && !operands.declared().isEmpty();
    List<Integer> qubits = onAll ? operands.declared() : operands.qubits();
    if (!(length instanceof Value.Time time)) {
      program.unscheduled(
          at,
          "only a scheduler can work out a 'stretch' or 'durationof', so this delay has no length;"
              + " give it one, such as 200ns");
      return;
    }
    if (!(time.length() >= 0 && Double.isFinite(time.length()))) {
      throw lexer.problem(at, "the delay is negative or endless; correct its length");
    }
    program.limits.spend(onAll ? qubits.size() / 4 : 0, at);
    for (int qubit : qubits) {
      program.out.other(new Delay(Math.abs(time.length()), time.unit(), qubit), at);
    }
  }

  private void measure(Token name, List<Integer> measured, List<Integer> targets, Token at) {
    if (measured.size() != targets.size()) {
      throw lexer.problem(
          at,
          measured.size()
              + " qubits are measured into "
              + targets.size()
              + " bits; give one bit for each");
    }
    boolean plain = name.is("measure") || name.is("measure_ff");
    boolean resets = !plain && name.text().startsWith("measure_reset");
    if (!plain) {
      program.note(
          name,
          name.described()
              + " is read as a plain 'measure'"
              + (resets ? " and a 'reset'" : "")
              + "; the plan's backend decides which instruction a device runs");
    }
    for (int index = 0; index < measured.size(); index++) {
      int qubit = measured.get(index);
      program.out.other(new Measure(qubit, program.bits.placeToWrite(targets.get(index), at)), at);
      if (resets) {
        program.out.other(new Reset(qubit), at);
      }
    }
  }
}

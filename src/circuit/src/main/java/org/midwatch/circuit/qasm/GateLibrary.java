package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.pauli.Clifford;
import org.midwatch.circuit.qasm.AngleParser.Angle;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.text.Spelling;

/** The gates that one program knows: the standard ones, and those that it defines. */
final class GateLibrary {
  private static final int LARGEST_GATE = 10_000;
  private static final int DEEPEST_NESTING = 50;
  private static final Set<String> MODIFIERS = Set.of("ctrl", "negctrl", "inv", "pow");

  private final Lexer lexer;
  private final Map<String, GateDefinition> defined = new HashMap<>();

  GateLibrary(Lexer lexer) {
    this.lexer = lexer;
  }

  /** A gate with its arguments, before the qubits. */
  record Call(Token name, GateDefinition gate, List<Angle> angles) {
    Optional<List<Unitary>> expand(double[] outerParameters) {
      double[] values = new double[angles.size()];
      Arrays.setAll(values, index -> angles.get(index).at(outerParameters));
      return gate.expansion().at(values);
    }
  }

  private record Step(Call call, List<Integer> operands) {}

  /** Reads the arguments that follow a gate's name. */
  Call call(Token name, List<String> parameters) {
    GateDefinition gate = find(name);
    List<Angle> angles = AngleParser.arguments(lexer, parameters);
    if (angles.size() != gate.parameters()) {
      throw lexer.problem(
          name,
          name.described()
              + " takes "
              + gate.parameters()
              + " angles but is given "
              + angles.size()
              + "; correct the call");
    }
    return new Call(name, gate, angles);
  }

  void checkOperands(Call call, List<Integer> qubits) {
    int expected = call.gate().qubits();
    if (qubits.size() != expected || (expected > 1 && Set.copyOf(qubits).size() != expected)) {
      throw lexer.problem(
          call.name(),
          call.name().described()
              + " takes "
              + (expected == 1 ? "one qubit" : expected + " different qubits")
              + "; correct its operands");
    }
  }

  /** Reads a definition, after the word {@code gate}. */
  void define() {
    Token name = lexer.name();
    List<String> parameters = List.of();
    if (lexer.skip("(") && !lexer.skip(")")) {
      parameters = names();
      lexer.expect(")");
    }
    List<String> operands = names();
    lexer.expect("{");
    List<Step> body = new ArrayList<>();
    while (!lexer.skip("}")) {
      step(parameters, operands).ifPresent(body::add);
    }
    long size = 1 + body.stream().mapToLong(step -> step.call().gate().size()).sum();
    int nesting = 1 + body.stream().mapToInt(step -> step.call().gate().nesting()).max().orElse(0);
    if (size > LARGEST_GATE || nesting > DEEPEST_NESTING) {
      throw lexer.problem(
          name,
          name.described()
              + " expands to over "
              + LARGEST_GATE
              + " gates or "
              + DEEPEST_NESTING
              + " levels; simplify it");
    }
    GateDefinition own =
        new GateDefinition(
            parameters.size(),
            operands.size(),
            (int) size,
            nesting,
            angles -> expand(body, angles));
    if (defined.put(name.text(), keepingNative(name.text(), own)) != null) {
      throw lexer.problem(
          name, "the gate " + name.described() + " is defined twice; keep one definition");
    }
  }

  private GateDefinition find(Token name) {
    GateDefinition gate = defined.getOrDefault(name.text(), StandardGates.ALL.get(name.text()));
    if (gate != null) {
      return gate;
    }
    if (MODIFIERS.contains(name.text())) {
      throw lexer.problem(
          name,
          "the modifier "
              + name.described()
              + " is not supported; name the gate itself, such as cx or sdg");
    }
    if (StandardGates.NEVER_CLIFFORD.contains(name.text())) {
      throw lexer.problem(
          name,
          name.described()
              + " is not a Clifford gate; only Clifford gates can be twirled and simulated");
    }
    throw lexer.problem(
        name,
        "unknown gate "
            + name.described()
            + "; define it, or "
            + Spelling.suggest(name.text(), StandardGates.ALL.keySet()));
  }

  private Optional<Step> step(List<String> parameters, List<String> operands) {
    Token name = lexer.name();
    Optional<Step> step = Optional.empty();
    if (name.is("gphase")) {
      AngleParser.arguments(lexer, parameters);
    } else {
      Call call = call(name, parameters);
      List<Integer> qubits = names().stream().map(operands::indexOf).toList();
      if (qubits.contains(-1)) {
        throw lexer.problem(
            name, "a definition may act only on its own qubits; use " + Spelling.list(operands));
      }
      checkOperands(call, qubits);
      step = Optional.of(new Step(call, qubits));
    }
    lexer.expect(";");
    return step;
  }

  private List<String> names() {
    List<String> names = new ArrayList<>();
    do {
      names.add(lexer.name().text());
    } while (lexer.skip(","));
    return names;
  }

  private static Optional<List<Unitary>> expand(List<Step> body, double[] angles) {
    List<Unitary> gates = new ArrayList<>();
    for (Step step : body) {
      Optional<List<Unitary>> expansion = step.call().expand(angles);
      if (expansion.isEmpty()) {
        return Optional.empty();
      }
      expansion.get().forEach(gate -> gates.add(gate.on(step.operands()::get)));
    }
    return Optional.of(gates);
  }

  /**
   * A device runs {@code ecr} as one gate although the program has to define it. So a known name
   * stays one gate, unless its definition is a different Clifford. Qiskit defines it through gates
   * that are no Cliffords, and then the name is trusted.
   */
  private static GateDefinition keepingNative(String name, GateDefinition own) {
    GateDefinition standard = StandardGates.ALL.get(name);
    if (standard == null
        || standard.parameters() != own.parameters()
        || standard.qubits() != own.qubits()) {
      return own;
    }
    GateDefinition.Expansion choice =
        angles -> {
          Optional<List<Unitary>> written = own.expansion().at(angles);
          Optional<List<Unitary>> known = standard.expansion().at(angles);
          boolean differs =
              written.isPresent()
                  && !written
                      .map(gates -> product(gates, own.qubits()))
                      .equals(known.map(gates -> product(gates, own.qubits())));
          return differs ? written : known;
        };
    if (own.parameters() == 0) {
      Optional<List<Unitary>> chosen = choice.at(new double[0]);
      return new GateDefinition(0, own.qubits(), own.size(), own.nesting(), angles -> chosen);
    }
    return new GateDefinition(own.parameters(), own.qubits(), own.size(), own.nesting(), choice);
  }

  private static Clifford product(List<Unitary> gates, int qubits) {
    Clifford product = Clifford.identity(qubits);
    for (Unitary gate : gates) {
      product = gate.appendTo(product);
    }
    return product;
  }
}

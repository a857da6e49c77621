package org.midwatch.circuit.qasm;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.pauli.Clifford;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.qasm.GateMatrices.Signature;
import org.midwatch.circuit.qasm.Lexer.Token;
import org.midwatch.internal.gates.CliffordSynthesis;
import org.midwatch.internal.text.Spelling;

/** The gates that one program knows: those of the libraries, and those that it defines. */
final class GateLibrary {
  static final Set<String> INCLUDES =
      Set.of("stdgates.inc", "qelib1.inc", "hqslib1.inc", "hqslib1_dev.inc", "braket_gates.inc");

  private final ProgramState program;
  private final Map<String, GateDefinition> defined = new HashMap<>();
  private final Map<Signature, GateDefinition> fromLibraries = new HashMap<>();
  private final Set<String> opaque = new HashSet<>();

  GateLibrary(ProgramState program) {
    this.program = program;
  }

  boolean defines(Token name) {
    return defined.containsKey(name.text());
  }

  /** A name for which the program gives no definition that can be read. */
  void declareOpaque(Token name) {
    program.limits.name(1, name);
    opaque.add(name.text());
  }

  void define(Token name, GateDefinition own) {
    program.limits.name(1, name);
    GateDefinition gate = program.out.algebra().remembering(keepingNative(name, own));
    if (defined.put(name.text(), gate) != null) {
      throw program.problem(
          name, "the gate " + name.described() + " is defined twice; keep one definition");
    }
    program.known.forget();
    noteIfNotStims(name, gate);
  }

  // Stim 1.16 defines eight of its gates as others than they are.
  private void noteIfNotStims(Token name, GateDefinition gate) {
    for (OneQubitClifford stims : OneQubitClifford.values()) {
      String spelling = stims.name().replace("SQRT_", "S").replace("DAG", "DG").replace("_", "");
      if (spelling.length() > 2
          && name.is(spelling.toLowerCase(Locale.ROOT))
          && gate.qubits() == 1
          && gate.parameters() == 0
          && !gate.expansion()
              .at(new double[0])
              .map(gates -> CliffordSynthesis.product(gates, 1))
              .equals(Optional.of(Clifford.identity(1).then(stims, 0)))) {
        program.note(
            name,
            name.described()
                + " is used as it is defined here, which is not Stim's "
                + stims
                + "; if Stim wrote this file, give its own .stim text instead");
      }
    }
  }

  GateDefinition find(Token name, int angles) {
    GateDefinition own = defined.isEmpty() ? null : defined.get(name.text());
    GateDefinition gate = own == null ? StandardGates.ALL.get(name.text()) : own;
    if (gate != null && gate.parameters() == angles) {
      return gate;
    }
    Signature signature = new Signature(name.text(), angles);
    GateMatrices.KnownGate known = GateMatrices.ALL.get(signature);
    if (own == null && known != null) {
      return fromLibraries.computeIfAbsent(signature, key -> fromLibrary(name, angles, known));
    }
    Optional<Integer> wanted =
        Optional.ofNullable(own)
            .map(GateDefinition::parameters)
            .or(
                () ->
                    GateMatrices.ALL.keySet().stream()
                        .filter(other -> other.name().equals(name.text()))
                        .map(Signature::parameters)
                        .reduce(Math::max));
    if (wanted.isPresent()) {
      throw program.problem(
          name,
          "%s takes %s angles but is given %s; correct the call"
              .formatted(name.described(), wanted.get(), angles));
    }
    if (opaque.contains(name.text())) {
      throw program.problem(
          name,
          "the program does not say which gate "
              + name.described()
              + " is; define it with 'gate', in place of 'opaque' or 'defcal'");
    }
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    GateMatrices.ALL.keySet().stream()
        .map(Signature::name)
        .sorted(Comparator.reverseOrder())
        .forEach(names::add);
    throw program.problem(
        name,
        "unknown gate "
            + name.described()
            + "; define it, or "
            + Spelling.suggest(name.text(), names));
  }

  private GateDefinition fromLibrary(Token name, int angles, GateMatrices.KnownGate known) {
    GateAlgebra algebra = program.out.algebra();
    GateDefinition gate = algebra.fromMatrix(angles, known.qubits(), known.matrix(), name);
    GateDefinition same =
        StandardGates.ALL.get(
            name.is("zz") ? "rzz" : StandardGates.ALIASES.getOrDefault(name.text(), ""));
    return same == null ? algebra.remembering(gate) : gate.expanding(same.expansion());
  }

  /**
   * A device runs {@code ecr} as one gate although the program has to define it. So a known name
   * stays one gate, unless its definition is a different one.
   */
  private GateDefinition keepingNative(Token name, GateDefinition own) {
    GateDefinition standard = StandardGates.ALL.get(name.text());
    if (standard == null
        || standard.parameters() != own.parameters()
        || standard.qubits() != own.qubits()) {
      return own;
    }
    return own.expanding(
        angles -> {
          Optional<List<Unitary>> written = own.expansion().at(angles);
          Optional<List<Unitary>> known = standard.expansion().at(angles);
          program.limits.spend(20L * written.map(List::size).orElse(0), name);
          return written
                  .map(gates -> CliffordSynthesis.product(gates, own.qubits()))
                  .equals(known.map(gates -> CliffordSynthesis.product(gates, own.qubits())))
              ? known
              : written;
        });
  }
}

package org.midwatch.circuit.qasm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.gates.EulerAngles;

/** The gates that devices have as they are, so that a call of one needs no matrix. */
final class StandardGates {
  /** Braket's and Stim's names for some of them. */
  static final Map<String, String> ALIASES =
      Map.ofEntries(
          Map.entry("i", "id"),
          Map.entry("u0", "id"),
          Map.entry("X", "x"),
          Map.entry("Y", "y"),
          Map.entry("Z", "z"),
          Map.entry("si", "sdg"),
          Map.entry("v", "sx"),
          Map.entry("vi", "sxdg"),
          Map.entry("phaseshift", "p"),
          Map.entry("prx", "r"),
          Map.entry("cnot", "cx"),
          Map.entry("cphaseshift", "cp"));

  private static final double QUARTER_TURN = Math.PI / 2;
  // Nearly every call has whole quarter turns, so those are looked up rather than worked out.
  private static final List<Optional<List<Unitary>>> BY_QUARTER_TURNS =
      IntStream.range(0, 64)
          .mapToObj(code -> clifford(EulerAngles.ofQuarterTurns(code / 16, code / 4 % 4, code % 4)))
          .toList();

  static final Map<String, GateDefinition> ALL = table();

  private StandardGates() {}

  /** A gate before its matrix is looked up. */
  private record Shortcut(int parameters, GateDefinition.Expansion expansion) {}

  private static Map<String, GateDefinition> table() {
    Map<String, Shortcut> gates = new TreeMap<>();
    GateNames.STANDARD.forEach((gate, name) -> gates.put(name, fixed(new Gate(gate, 0))));
    gates.put("sxdg", fixed(new Gate(OneQubitClifford.SQRT_X_DAG, 0)));
    for (TwoQubitClifford gate : TwoQubitClifford.values()) {
      gates.put(GateNames.name(gate), fixed(new PairGate(gate, 0, 1)));
    }
    gates.put("CX", fixed(new PairGate(TwoQubitClifford.CX, 0, 1)));
    gates.put("ZZ", fixed(new PairGate(TwoQubitClifford.ZZ, 0, 1)));
    for (String name : List.of("rz", "Rz", "p", "phase", "u1")) {
      gates.put(name, byTurns(turns -> Optional.of(List.of(new VirtualZ(turns, 0)))));
    }
    for (String name : List.of("U", "u", "u3")) {
      gates.put(name, rotation(3, angles -> new EulerAngles(angles[0], angles[1], angles[2])));
    }
    for (String name : List.of("r", "U1q")) {
      gates.put(
          name,
          rotation(
              2,
              angles ->
                  new EulerAngles(angles[0], angles[1] - QUARTER_TURN, QUARTER_TURN - angles[1])));
    }
    gates.put("u2", rotation(2, angles -> new EulerAngles(QUARTER_TURN, angles[0], angles[1])));
    gates.put("rx", rotation(1, angles -> new EulerAngles(angles[0], -QUARTER_TURN, QUARTER_TURN)));
    gates.put("ry", rotation(1, angles -> new EulerAngles(angles[0], 0, 0)));
    for (String name : List.of("rzz", "RZZ")) {
      gates.put(name, byTurns(turns -> Optional.of(zzRotation(turns))));
    }
    for (String name : List.of("cp", "cphase", "cu1")) {
      gates.put(
          name,
          byTurns(
              turns ->
                  turns % 2 == 1
                      ? Optional.empty()
                      : Optional.of(
                          turns == 0
                              ? List.of()
                              : List.of(new PairGate(TwoQubitClifford.CZ, 0, 1)))));
    }
    Map<String, GateDefinition> table = new HashMap<>();
    gates.forEach(
        (name, gate) -> {
          GateMatrices.KnownGate known =
              Objects.requireNonNull(
                  GateMatrices.ALL.get(new GateMatrices.Signature(name, gate.parameters())));
          table.put(
              name,
              new GateDefinition(
                  gate.parameters(), known.qubits(), 1, 0, gate.expansion(), known.matrix()));
        });
    return Collections.unmodifiableMap(table);
  }

  private static Shortcut fixed(Unitary gate) {
    Optional<List<Unitary>> expansion = Optional.of(List.of(gate));
    return new Shortcut(0, angles -> expansion);
  }

  private static Shortcut byTurns(IntFunction<Optional<List<Unitary>>> expansion) {
    return new Shortcut(
        1,
        angles -> {
          OptionalInt turns = EulerAngles.quarterTurns(angles[0]);
          return turns.isPresent() ? expansion.apply(turns.getAsInt()) : Optional.empty();
        });
  }

  private static Shortcut rotation(int parameters, Function<double[], EulerAngles> asEuler) {
    return new Shortcut(
        parameters,
        angles -> {
          EulerAngles euler = asEuler.apply(angles);
          OptionalInt theta = EulerAngles.quarterTurns(euler.theta());
          OptionalInt phi = EulerAngles.quarterTurns(euler.phi());
          OptionalInt lambda = EulerAngles.quarterTurns(euler.lambda());
          return theta.isPresent() && phi.isPresent() && lambda.isPresent()
              ? BY_QUARTER_TURNS.get(16 * theta.getAsInt() + 4 * phi.getAsInt() + lambda.getAsInt())
              : clifford(euler);
        });
  }

  private static Optional<List<Unitary>> clifford(EulerAngles angles) {
    return angles.asClifford().map(gate -> List.of(new Gate(gate, 0)));
  }

  private static List<Unitary> zzRotation(int quarterTurns) {
    List<Unitary> gates = new ArrayList<>();
    if (quarterTurns % 2 == 1) {
      gates.add(new PairGate(TwoQubitClifford.ZZ, 0, 1));
    }
    if (quarterTurns >= 2) {
      gates.addAll(List.of(new VirtualZ(2, 0), new VirtualZ(2, 1)));
    }
    return gates;
  }
}

package org.midwatch.ibm;

import static java.lang.Math.PI;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.testing.StateVector;

/**
 * Runs source circuits and lowered text on amplitudes, with gates from their textbook matrices and
 * no use of the product's parser. Measurements are taken to have given {@code record}, and are
 * otherwise skipped.
 *
 * @param places the physical qubit behind each qubit of the state
 */
record ReferenceInterpreter(List<Integer> places, IntPredicate record) {
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?:if \\((?<not>!)?c\\[(?<bit>\\d+)]\\) \\{"
              + " )?(?<gate>sx|x|cz|cx|ecr|rz\\((?<angle>[-a-z/0-9]+)\\)) \\$(?<a>\\d+)(?:,"
              + " \\$(?<b>\\d+))?;(?: })?");
  private static final Pattern NO_GATE =
      Pattern.compile(
          "(OPENQASM|include|gate ecr|bit\\[|barrier|delay\\[\\d+dt]|reset|c\\[\\d+] = measure).*");
  private static final Map<String, Double> ANGLES =
      Map.of("0", 0.0, "pi/2", PI / 2, "pi", PI, "-pi/2", -PI / 2);
  private static final Map<OneQubitClifford, double[]> EULER_ANGLES = eulerAngles();

  StateVector run(Circuit circuit, StateVector start) {
    StateVector state = start;
    for (Operation operation : circuit.operations().toList()) {
      state = apply(operation, state);
    }
    return state;
  }

  StateVector run(String text, StateVector start) {
    StateVector state = start;
    for (String line : text.lines().filter(NO_GATE.asMatchPredicate().negate()).toList()) {
      Matcher match = STATEMENT.matcher(line);
      assertThat(match.matches()).as("'%s' is native", line).isTrue();
      if (match.group("bit") == null
          || record.test(Integer.parseInt(match.group("bit"))) == (match.group("not") == null)) {
        state = apply(match, state);
      }
    }
    return state;
  }

  private StateVector apply(Matcher statement, StateVector state) {
    int a = places.indexOf(Integer.valueOf(statement.group("a")));
    String gate = statement.group("gate");
    if (statement.group("b") != null) {
      int b = places.indexOf(Integer.valueOf(statement.group("b")));
      return state.pair(gate.toUpperCase(Locale.ROOT), a, b);
    }
    return switch (gate) {
      case "sx" -> state.u(PI / 2, -PI / 2, PI / 2, a);
      case "x" -> state.u(PI, 0, PI, a);
      default -> state.u(0, 0, requireNonNull(ANGLES.get(statement.group("angle"))), a);
    };
  }

  private StateVector apply(Operation operation, StateVector state) {
    int a = places.indexOf(operation.qubits().get(0));
    if (operation instanceof Gate gate) {
      double[] angles = requireNonNull(EULER_ANGLES.get(gate.clifford()));
      return state.u(angles[0], angles[1], angles[2], a);
    } else if (operation instanceof VirtualZ turn) {
      return state.u(0, 0, turn.quarterTurns() * PI / 2, a);
    } else if (operation instanceof PairGate gate) {
      return state.pair(gate.clifford().name(), a, places.indexOf(gate.second()));
    }
    return operation instanceof Conditional conditional && conditional.condition().holds(record)
        ? apply(conditional.gate(), state)
        : state;
  }

  /** Finds for each Clifford the rotation that moves X and Z as its definition says. */
  private static Map<OneQubitClifford, double[]> eulerAngles() {
    Map<OneQubitClifford, double[]> found = new EnumMap<>(OneQubitClifford.class);
    for (int turns = 0; turns < 64; turns++) {
      double[] angles = {(turns & 3) * PI / 2, (turns >> 2 & 3) * PI / 2, (turns >> 4) * PI / 2};
      for (OneQubitClifford gate : OneQubitClifford.values()) {
        if (moves(angles, Pauli.X, gate) && moves(angles, Pauli.Z, gate)) {
          found.put(gate, angles);
        }
      }
    }
    return found;
  }

  private static boolean moves(double[] angles, Pauli pauli, OneQubitClifford gate) {
    StateVector state = StateVector.random(2, 1);
    StateVector before = state.pauli(pauli.name()).u(angles[0], angles[1], angles[2], 0);
    StateVector after = state.u(angles[0], angles[1], angles[2], 0).pauli(gate.image(pauli).name());
    return Math.abs(before.inner(after).getReal() - (gate.negates(pauli) ? -1 : 1)) < 1e-9;
  }
}

package org.midwatch.circuit.qasm;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.gates.EulerAngles;

/** How each gate is written. */
final class GateNames {
  private static final List<String> ANGLES = List.of("0", "pi/2", "pi", "-pi/2");

  static final Map<OneQubitClifford, String> STANDARD =
      Map.of(
          OneQubitClifford.I,
          "id",
          OneQubitClifford.X,
          "x",
          OneQubitClifford.Y,
          "y",
          OneQubitClifford.Z,
          "z",
          OneQubitClifford.H,
          "h",
          OneQubitClifford.S,
          "s",
          OneQubitClifford.S_DAG,
          "sdg",
          OneQubitClifford.SQRT_X,
          "sx");

  // The gates that stdgates.inc lacks.
  private static final Map<TwoQubitClifford, String> DEFINITIONS =
      Map.of(
          TwoQubitClifford.ECR, "gate ecr a, b { s a; sx b; cx a, b; x a; }\n",
          TwoQubitClifford.ZZ, "gate zz a, b { cz a, b; s a; s b; }\n");

  // Always one statement, because a noise model counts each statement as a gate.
  private static final List<String> CALLS =
      Arrays.stream(OneQubitClifford.values())
          .map(gate -> STANDARD.getOrDefault(gate, generalRotation(EulerAngles.of(gate))))
          .toList();

  private GateNames() {}

  static String call(OneQubitClifford gate) {
    return CALLS.get(gate.ordinal());
  }

  static String name(TwoQubitClifford gate) {
    return gate.name().toLowerCase(Locale.ROOT);
  }

  static String definition(TwoQubitClifford gate) {
    return DEFINITIONS.getOrDefault(gate, "");
  }

  static String angle(int quarterTurns) {
    return ANGLES.get(quarterTurns);
  }

  private static String generalRotation(EulerAngles angles) {
    return DoubleStream.of(angles.theta(), angles.phi(), angles.lambda())
        .mapToObj(radians -> angle(EulerAngles.quarterTurns(radians).orElseThrow()))
        .collect(Collectors.joining(", ", "U(", ")"));
  }
}

package org.midwatch.quantinuum;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.internal.forms.EulerAngles;

/** Runs circuits and pytket JSON by explicit matrices, sharing nothing with the lowering. */
final class Textbook {
  private static final Complex O = Complex.ZERO;
  private static final Complex L = Complex.ONE;
  private static final Complex I = Complex.I;

  private Textbook() {}

  static Branches run(Circuit circuit, Branches state) {
    for (Operation operation : circuit.operations().toList()) {
      if (operation instanceof Operation.Measure measure) {
        state.measure(measure.qubit(), measure.bit());
      } else if (operation instanceof Operation.Reset reset) {
        state.reset(reset.qubit());
      } else if (operation instanceof Operation.Conditional conditional) {
        state.apply(
            matrix(conditional.gate()),
            operation.qubits(),
            ones -> conditional.condition().holds(ones::contains));
      } else {
        state.apply(matrix((Operation.Unitary) operation), operation.qubits(), ones -> true);
      }
    }
    return state;
  }

  static Branches run(JsonNode pytket, Branches state) {
    List<JsonNode> bits = pytket.get("bits").valueStream().toList();
    for (JsonNode command : pytket.get("commands")) {
      JsonNode op = command.get("op");
      List<JsonNode> args = command.get("args").valueStream().toList();
      List<Integer> indices = args.stream().map(id -> id.at("/1/0").asInt()).toList();
      switch (op.get("type").asText()) {
        case "Barrier" -> assertThat(op.get("signature")).hasSameSizeAs(args);
        case "Measure" -> state.measure(indices.get(0), bits.indexOf(args.get(1)));
        case "Reset" -> state.reset(indices.get(0));
        case "Conditional" -> {
          assertThat(op.at("/conditional/width").asInt()).isOne();
          boolean wanted = op.at("/conditional/value").asInt() == 1;
          state.apply(
              nativeMatrix(op.at("/conditional/op")),
              indices.subList(1, indices.size()),
              ones -> ones.contains(bits.indexOf(args.get(0))) == wanted);
        }
        default -> state.apply(nativeMatrix(op), indices, ones -> true);
      }
    }
    return state;
  }

  static Complex[][] real(double[][] entries) {
    return Arrays.stream(entries)
        .map(row -> Arrays.stream(row).mapToObj(Complex::new).toArray(Complex[]::new))
        .toArray(Complex[][]::new);
  }

  /** The vendor's definitions, with angles in half-turns. */
  private static Complex[][] nativeMatrix(JsonNode op) {
    double half = Math.PI / 2 * Double.parseDouble(op.at("/params/0").textValue());
    return switch (op.get("type").asText()) {
      case "Rz" -> diagonal(phase(-half), phase(half));
      case "ZZPhase" -> diagonal(phase(-half), phase(half), phase(half), phase(-half));
      case "PhasedX" -> {
        double axis = Math.PI * Double.parseDouble(op.at("/params/1").textValue());
        Complex cos = new Complex(Math.cos(half));
        Complex sin = I.multiply(-Math.sin(half));
        yield new Complex[][] {{cos, sin.multiply(phase(-axis))}, {sin.multiply(phase(axis)), cos}};
      }
      default -> throw new AssertionError(op + " is not a native gate");
    };
  }

  private static Complex[][] matrix(Operation.Unitary gate) {
    if (gate instanceof Operation.VirtualZ turn) {
      return diagonal(L, phase(turn.quarterTurns() * Math.PI / 2));
    }
    if (gate instanceof Operation.Gate single) {
      EulerAngles angles = EulerAngles.of(single.clifford());
      double cos = Math.cos(angles.theta() / 2);
      double sin = Math.sin(angles.theta() / 2);
      return new Complex[][] {
        {new Complex(cos), phase(angles.lambda()).multiply(-sin)},
        {phase(angles.phi()).multiply(sin), phase(angles.phi() + angles.lambda()).multiply(cos)}
      };
    }
    Complex r = new Complex(Math.sqrt(0.5));
    Complex j = r.multiply(I);
    return switch (((Operation.PairGate) gate).clifford()) {
      case CX -> real(new double[][] {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, 1, 0}});
      case SWAP -> real(new double[][] {{1, 0, 0, 0}, {0, 0, 1, 0}, {0, 1, 0, 0}, {0, 0, 0, 1}});
      case CY -> new Complex[][] {{L, O, O, O}, {O, L, O, O}, {O, O, O, I.negate()}, {O, O, I, O}};
      case CZ -> diagonal(L, L, L, L.negate());
      case ZZ -> diagonal(L, I, I, L);
      // (XI - YX) / √2
      case ECR ->
          new Complex[][] {
            {O, O, r, j}, {O, O, j, r}, {r, j.negate(), O, O}, {j.negate(), r, O, O}
          };
    };
  }

  private static Complex[][] diagonal(Complex... entries) {
    Complex[][] matrix = real(new double[entries.length][entries.length]);
    for (int index = 0; index < entries.length; index++) {
      matrix[index][index] = entries[index];
    }
    return matrix;
  }

  private static Complex phase(double angle) {
    return new Complex(Math.cos(angle), Math.sin(angle));
  }
}

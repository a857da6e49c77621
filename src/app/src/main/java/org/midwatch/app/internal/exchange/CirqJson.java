package org.midwatch.app.internal.exchange;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.gates.EulerAngles;

/** Writes Cirq's JSON. Each layer begins a new moment, which is how Cirq says barrier. */
final class CirqJson {
  private static final List<EulerAngles> ANGLES =
      Arrays.stream(OneQubitClifford.values()).map(EulerAngles::of).toList();

  private CirqJson() {}

  static String write(Circuit circuit) {
    ObjectNode root = typed("Circuit");
    ArrayNode moments = root.putArray("moments");
    for (Layer layer : circuit.layers()) {
      List<ArrayNode> own = new ArrayList<>();
      // The first moment of this layer in which a qubit is free, or a bit is known.
      Map<Integer, Integer> free = new HashMap<>();
      Map<Integer, Integer> known = new HashMap<>();
      for (Operation operation :
          layer.operations().stream().flatMap(one -> inCirqsGates(one).stream()).toList()) {
        int moment = latest(free, operation.qubits());
        if (operation instanceof Conditional conditional) {
          moment = Math.max(moment, latest(known, conditional.condition().bits()));
        } else if (operation instanceof Measure measure) {
          known.put(measure.bit(), moment + 1);
        }
        for (int qubit : operation.qubits()) {
          free.put(qubit, moment + 1);
        }
        if (moment == own.size()) {
          ObjectNode next = typed("Moment");
          moments.add(next);
          own.add(next.putArray("operations"));
        }
        own.get(moment).add(node(operation));
      }
    }
    return root + "\n";
  }

  private static int latest(Map<Integer, Integer> moments, List<Integer> keys) {
    return keys.stream().mapToInt(key -> moments.getOrDefault(key, 0)).max().orElse(0);
  }

  private static List<Operation> inCirqsGates(Operation operation) {
    if (!(operation instanceof PairGate gate)) {
      return List.of(operation);
    }
    int a = gate.first();
    int b = gate.second();
    PairGate cx = new PairGate(TwoQubitClifford.CX, a, b);
    return switch (gate.clifford()) {
      case CY -> List.of(new VirtualZ(3, b), cx, new VirtualZ(1, b));
      case ECR ->
          List.of(
              new VirtualZ(1, a),
              new Gate(OneQubitClifford.SQRT_X, b),
              cx,
              new Gate(OneQubitClifford.X, a));
      default -> List.of(gate);
    };
  }

  private static ObjectNode node(Operation operation) {
    if (operation instanceof Conditional conditional) {
      ObjectNode test = typed("BitMaskKeyCondition");
      ObjectNode key =
          typed("MeasurementKey")
              .put("name", "c" + ExportFormat.CIRQ.bitOf(conditional.condition()));
      key.putArray("path");
      test.set("key", key);
      test.put("index", -1).put("target_value", conditional.condition().ones().size());
      test.put("equal_target", true).putNull("bitmask");
      ObjectNode node = typed("ClassicallyControlledOperation");
      node.putArray("conditions").add(test);
      return node.set("sub_operation", node(conditional.gate()));
    }
    ObjectNode node = typed("GateOperation").set("gate", gate(operation));
    ArrayNode qubits = node.putArray("qubits");
    operation.qubits().forEach(qubit -> qubits.add(typed("LineQubit").put("x", qubit)));
    return node;
  }

  private static ObjectNode gate(Operation operation) {
    if (operation instanceof Gate gate) {
      EulerAngles angles = ANGLES.get(gate.clifford().ordinal());
      return gate.clifford() == OneQubitClifford.I
          ? typed("IdentityGate").put("num_qubits", 1)
          : typed("PhasedXZGate")
              .put("axis_phase_exponent", 0.5 - halfTurns(angles.lambda()))
              .put("x_exponent", halfTurns(angles.theta()))
              .put("z_exponent", halfTurns(angles.phi() + angles.lambda()));
    }
    if (operation instanceof VirtualZ turn) {
      return power("ZPowGate", turn.quarterTurns() / 2.0);
    }
    if (operation instanceof PairGate gate) {
      return switch (gate.clifford()) {
        case CX -> power("CXPowGate", 1);
        case CZ -> power("CZPowGate", 1);
        case SWAP -> power("SwapPowGate", 1);
        case ZZ -> power("ZZPowGate", 0.5);
        case CY, ECR -> throw new IllegalArgumentException("no design guards " + gate);
      };
    }
    if (operation instanceof Measure measure) {
      ObjectNode gate =
          typed("MeasurementGate").put("num_qubits", 1).put("key", "c" + measure.bit());
      gate.putArray("invert_mask");
      return gate;
    }
    if (operation instanceof Delay delay) {
      return typed("WaitGate")
          .set("duration", typed("Duration").put("picos", 1000 * ExportFormat.CIRQ.nanosOf(delay)));
    }
    return typed("ResetChannel").put("dimension", 2);
  }

  private static double halfTurns(double radians) {
    return EulerAngles.quarterTurns(radians).orElseThrow() / 2.0;
  }

  private static ObjectNode power(String type, double exponent) {
    return typed(type).put("exponent", exponent).put("global_shift", 0.0);
  }

  private static ObjectNode typed(String type) {
    return JsonNodeFactory.instance.objectNode().put("cirq_type", type);
  }
}

package org.midwatch.python;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;

/**
 * Circuits as the Python package takes them: short lines that repeat, so that it translates each
 * once. A one-qubit gate is a turn about Z, at most one pulse about X, and a turn about Z.
 */
final class Instructions {
  private static final Map<OneQubitClifford, String> TURNS = turns();

  private Instructions() {}

  static List<String> of(Circuit circuit) {
    String barrier =
        "barrier "
            + circuit.qubits().stream().map(String::valueOf).collect(Collectors.joining(" "));
    List<String> lines = new ArrayList<>();
    for (Layer layer : circuit.layers()) {
      if (!lines.isEmpty()) {
        lines.add(barrier);
      }
      layer.operations().forEach(operation -> lines.add(line(operation)));
    }
    return lines;
  }

  /** All but measurements, which differ only in their bits. */
  static List<String> ofGates(Circuit circuit) {
    return circuit
        .operations()
        .filter(operation -> !(operation instanceof Operation.Measure))
        .distinct()
        .map(Instructions::line)
        .toList();
  }

  private static String line(Operation operation) {
    int qubit = operation.qubits().get(0);
    if (operation instanceof Operation.Gate gate) {
      return "turn " + qubit + " " + TURNS.get(gate.clifford());
    }
    if (operation instanceof Operation.VirtualZ turn) {
      return "turn " + qubit + " " + TURNS.get(turn.clifford());
    }
    if (operation instanceof Operation.PairGate gate) {
      return gate.clifford().name().toLowerCase(Locale.ROOT) + " " + qubit + " " + gate.second();
    }
    if (operation instanceof Operation.Measure measure) {
      return "measure " + qubit + " " + measure.bit();
    }
    if (operation instanceof Operation.Delay delay) {
      return "delay_"
          + delay.unit().name().toLowerCase(Locale.ROOT)
          + " "
          + qubit
          + " "
          + Math.round(delay.length());
    }
    if (operation instanceof Operation.Conditional conditional) {
      Condition condition = conditional.condition();
      return "if "
          + condition.bits().get(0)
          + " "
          + condition.ones().size()
          + " "
          + line(conditional.gate());
    }
    return "reset " + qubit;
  }

  /** Quarter turns about Z, X and Z, with the fewest about X. */
  private static Map<OneQubitClifford, String> turns() {
    Map<OneQubitClifford, String> turns = new EnumMap<>(OneQubitClifford.class);
    List<OneQubitClifford> pulses =
        List.of(OneQubitClifford.I, OneQubitClifford.SQRT_X, OneQubitClifford.X);
    for (int pulse = 0; pulse < pulses.size(); pulse++) {
      for (int before = 0; before < 4; before++) {
        for (int after = 0; after < 4; after++) {
          turns.putIfAbsent(
              OneQubitClifford.aboutZ(before)
                  .then(pulses.get(pulse))
                  .then(OneQubitClifford.aboutZ(after)),
              before + " " + pulse + " " + after);
        }
      }
    }
    return turns;
  }
}

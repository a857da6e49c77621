package org.midwatch.quantinuum;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;

/**
 * Finds where a result depends on how Helios's runtime merges consecutive one-qubit gates. The
 * vendor documents the merging, and not whether a barrier stops it.
 */
final class GateMerging {
  private static final String UNLESS_BARRIERS_HOLD =
      "Helios merges consecutive one-qubit gates, and it is not confirmed that the barriers"
          + " between them stop it. If they do not, ";
  static final String WAITING_QUBITS =
      UNLESS_BARRIERS_HOLD
          + "a qubit does not wait for another's measurement in the state that was meant, and the"
          + " errors found on such qubits are wrong, and can be zero.";
  static final String REPEATED_GATES =
      UNLESS_BARRIERS_HOLD
          + "a run of one-qubit gates becomes one pulse or none, and the errors found for such"
          + " gates are too low.";
  static final String WITHIN_A_LAYER =
      "Helios merges one-qubit gates that follow each other with no barrier between them, so the"
          + " figures are for the merged gate, and an echo does not run. The twin does not merge"
          + " them.";

  // Fewer are only the preparation and the choice of the readout's basis.
  private static final int GATES_OF_A_RUN = 3;

  /** The one-qubit gates that a qubit has had since its last operation of another kind. */
  private static final class Stretch {
    int gates;
    boolean pulsed;
    boolean pulsedInThisLayer;

    boolean spansAMeasurement;
    boolean pulsedAfterWaiting;
  }

  private final Map<Integer, Stretch> stretches = new HashMap<>();
  private final Set<String> cautions = new LinkedHashSet<>();
  private final Set<Integer> entangled = new HashSet<>();

  private GateMerging() {}

  static List<String> cautions(Circuit circuit) {
    GateMerging merging = new GateMerging();
    for (Layer layer : circuit.layers()) {
      merging.stretches.values().forEach(stretch -> stretch.pulsedInThisLayer = false);
      layer.operations().forEach(merging::add);
    }
    return List.copyOf(merging.cautions);
  }

  // A conditional pulse is left out: it restores a value, and prepares no state to be probed.
  private void add(Operation operation) {
    if (operation instanceof Operation.Unitary unitary) {
      if (operation instanceof Operation.Gate gate) {
        stretch(gate.qubit()).gates++;
      }
      GateDecompositions.shortest(unitary)
          .forEach(gate -> add(gate, operation instanceof Operation.Gate));
    } else if (operation instanceof Operation.Measure measure) {
      Stretch ended = stretch(measure.qubit());
      if (ended.gates >= GATES_OF_A_RUN
          && !ended.pulsedAfterWaiting
          && !entangled.contains(measure.qubit())) {
        cautions.add(REPEATED_GATES);
      }
      stretches.remove(measure.qubit());
      stretches.values().forEach(other -> other.spansAMeasurement |= other.pulsed);
    } else if (operation instanceof Operation.Reset reset) {
      stretches.remove(reset.qubit());
    }
  }

  private void add(Instruction.Gate gate, boolean asWritten) {
    if (gate.type() == Instruction.GateType.ENTANGLER) {
      gate.qubits().forEach(stretches::remove);
      entangled.addAll(gate.qubits());
    } else if (gate.type() == Instruction.GateType.PULSE) {
      Stretch stretch = stretch(gate.qubits().get(0));
      if (stretch.spansAMeasurement) {
        stretch.pulsedAfterWaiting = true;
        cautions.add(WAITING_QUBITS);
      }
      if (asWritten && stretch.pulsedInThisLayer) {
        cautions.add(WITHIN_A_LAYER);
      }
      stretch.pulsed = true;
      stretch.pulsedInThisLayer |= asWritten;
    }
  }

  private Stretch stretch(int qubit) {
    return stretches.computeIfAbsent(qubit, unused -> new Stretch());
  }
}

package org.midwatch.app.internal.fit;

import java.nio.file.Path;
import java.util.List;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.stim.StimCircuit;

/**
 * A code's circuit and its shots.
 *
 * @param notes which files were chosen for the user
 */
public record CodeData(
    StimCircuit circuit, DetectionEvents shots, Path shotFile, List<String> notes) {
  static StimCircuit readCircuit(Path file) {
    StimCircuit circuit = StimCircuit.read(file);
    if (circuit.detectors().isEmpty()) {
      throw new InputException(
          file.toString(), "the circuit has no DETECTOR; declare which outcomes should agree");
    }
    return circuit;
  }
}

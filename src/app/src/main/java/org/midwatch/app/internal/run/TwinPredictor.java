package org.midwatch.app.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * Runs circuits on a twin that knows the device's calibration and nothing else. It does so before
 * they are stored, so that a later analysis still compares with that night's calibration.
 */
final class TwinPredictor implements AutoCloseable {
  private final Target target;
  private final Optional<Simulator> twin;

  TwinPredictor(Target target, Optional<Simulator> twin) {
    this.target = target;
    this.twin = twin;
  }

  /**
   * The circuit, with the twin's prediction for its lowered program if the design asks for that.
   */
  TwirledCircuit addTo(TwirledCircuit circuit, Design design, Program lowered, long seed) {
    if (twin.isEmpty() || !(design instanceof Design.Predicted predicted)) {
      return circuit;
    }
    List<ShotTable> shots = new ArrayList<>();
    twin.get()
        .sample(
            "the twin's circuit",
            target.asOpenQasm(lowered),
            predicted.twinShots(),
            seed,
            shots::add);
    return new TwirledCircuit(circuit.circuit(), predicted.withPrediction(circuit.twirl(), shots));
  }

  @Override
  public void close() {
    twin.ifPresent(Simulator::close);
  }
}

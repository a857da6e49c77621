package org.midwatch.science.protocol;

import java.util.List;
import java.util.OptionalDouble;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.twirl.Twirl;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * The circuits of an experiment on some sites. Each is made on demand, as there can be very many.
 */
public interface Design {
  int circuitCount();

  int shots(int circuit);

  TwirledCircuit circuit(int circuit, long seed);

  /**
   * Circuits of one draw are given one seed, so that they can differ in a setting and nothing else.
   */
  default int draw(int circuit) {
    return circuit;
  }

  /**
   * All that the analysis needs besides twirls and shots, so that it still works when designs
   * change.
   */
  String blueprint();

  /** The standard error to expect of the headline metric; empty if it cannot be predicted. */
  OptionalDouble expectedError();

  /** A design whose circuits also run on the calibration twin, if the device has one. */
  interface Predicted extends Design {
    /** How often the twin runs each circuit. */
    int twinShots();

    /** The twirl, with what the analysis will need of the twin's shots. */
    Twirl withPrediction(Twirl twirl, List<ShotTable> onTwin);
  }
}

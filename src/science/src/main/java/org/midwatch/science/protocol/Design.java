package org.midwatch.science.protocol;

import java.util.OptionalDouble;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * The circuits of an experiment on some sites. Each is made on demand, as there can be very many.
 */
public interface Design {
  int circuitCount();

  int shots(int circuit);

  TwirledCircuit circuit(int circuit, long seed);

  /**
   * All that the analysis needs besides twirls and shots, so that it still works when designs
   * change.
   */
  String blueprint();

  /** The standard error to expect of the headline metric; empty if it cannot be predicted. */
  OptionalDouble expectedError();
}

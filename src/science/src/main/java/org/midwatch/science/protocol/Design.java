package org.midwatch.science.protocol;

import java.util.List;
import java.util.OptionalDouble;
import org.midwatch.science.twirl.TwirledCircuit;

/** The circuits of an experiment. Each is made on demand, as there can be very many. */
public interface Design {
  int circuitCount();

  int shots(int circuit);

  /** A circuit on sites that share no qubit. */
  TwirledCircuit circuit(int circuit, List<List<Integer>> sites, long seed);

  /**
   * All that the analysis needs besides twirls and shots, so that it still works when designs
   * change.
   */
  String blueprint();

  /**
   * The standard error to expect of the headline metric; empty if it is an interval or the noise
   * would drown it.
   */
  OptionalDouble expectedError(RoughNoise noise);
}

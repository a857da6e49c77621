package org.midwatch.science.protocol;

import java.util.List;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Takes shots one circuit at a time and in any order, so that they need not all be in memory. */
public interface Analysis {
  void add(int circuit, Twirl twirl, ShotTable shots);

  /** With the circuit's place in the order in which the run's circuits were sent. */
  default void add(int circuit, Twirl twirl, ShotTable shots, int position) {
    add(circuit, twirl, shots);
  }

  /** The number of values that an outcome can take. */
  default int dimension() {
    return 2;
  }

  /** A result for each site, from whatever was added. */
  List<SiteResult> finish();
}

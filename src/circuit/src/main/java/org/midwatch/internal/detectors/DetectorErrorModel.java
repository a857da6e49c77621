package org.midwatch.internal.detectors;

import java.util.List;

/**
 * Independent errors and the detectors that they flip, with all repetition written out.
 *
 * @param coordinates of each detector, which may have none
 */
public record DetectorErrorModel(
    List<List<Double>> coordinates, int observables, List<ErrorEvent> errors) {
  public DetectorErrorModel {
    coordinates = List.copyOf(coordinates);
    errors = List.copyOf(errors);
  }

  public int detectors() {
    return coordinates.size();
  }
}

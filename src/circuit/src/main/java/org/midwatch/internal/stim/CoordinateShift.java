package org.midwatch.internal.stim;

import java.util.List;
import java.util.stream.IntStream;

/** The sum of the shifts so far, which is added to coordinates as they are declared. */
final class CoordinateShift {
  private final double[] offsets = new double[StimLimits.COORDINATES];

  void add(List<Double> shift) {
    for (int axis = 0; axis < shift.size(); axis++) {
      offsets[axis] += shift.get(axis);
    }
  }

  List<Double> apply(List<Double> coordinates) {
    return List.copyOf(
        IntStream.range(0, coordinates.size())
            .mapToObj(axis -> coordinates.get(axis) + offsets[axis])
            .toList());
  }
}

package org.midwatch.science.internal.protocols.syndromes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.science.internal.engines.errormodels.Attenuation;

/** What a model expects of detectors, alone and in pairs. */
final class ExpectedCorrelations {
  private final double[] attenuations;
  // For each detector, the rising numbers of the errors that flip it.
  private final int[][] errors;

  ExpectedCorrelations(DetectorErrorModel model) {
    attenuations =
        model.errors().stream().mapToDouble(error -> Attenuation.of(error.probability())).toArray();
    List<IntStream.Builder> lists =
        Stream.generate(IntStream::builder).limit(model.detectors()).toList();
    for (int error = 0; error < attenuations.length; error++) {
      for (int detector : model.errors().get(error).symptom().detectors()) {
        lists.get(detector).add(error);
      }
    }
    errors = lists.stream().map(list -> list.build().toArray()).toArray(int[][]::new);
  }

  double rate(int detector) {
    return correlation(new Check.Pair(detector, detector));
  }

  /** The chance of an odd number of the errors that flip both. */
  double correlation(Check.Pair pair) {
    double sum = 0;
    for (int error : errors[pair.first()]) {
      if (Arrays.binarySearch(errors[pair.second()], error) >= 0) {
        sum += attenuations[error];
      }
    }
    return Attenuation.toProbability(sum);
  }

  boolean joinsAny(List<Check.Pair> pairs) {
    return pairs.stream().anyMatch(pair -> correlation(pair) > 0);
  }
}

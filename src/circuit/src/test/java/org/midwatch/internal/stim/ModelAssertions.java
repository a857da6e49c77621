package org.midwatch.internal.stim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

final class ModelAssertions {
  private ModelAssertions() {}

  /** The same errors in the same order, with the same parts in the same order. */
  static void assertSameModel(String name, DetectorErrorModel actual, DetectorErrorModel expected) {
    assertSameModel(name, actual, expected, 1e-10);
  }

  static void assertSameModel(
      String name, DetectorErrorModel actual, DetectorErrorModel expected, double relativeError) {
    assertThat(actual.coordinates()).as(name).isEqualTo(expected.coordinates());
    assertThat(actual.observables()).as(name).isEqualTo(expected.observables());
    for (int index = 0;
        index < Math.min(actual.errors().size(), expected.errors().size());
        index++) {
      ErrorEvent ours = actual.errors().get(index);
      ErrorEvent theirs = expected.errors().get(index);
      if (!ours.parts().equals(theirs.parts())
          || !(Math.abs(ours.probability() / theirs.probability() - 1) <= relativeError)) {
        fail("%s: error %d is %s, not %s", name, index, ours, theirs);
      }
    }
    assertThat(actual.errors().size()).as(name).isEqualTo(expected.errors().size());
  }

  /** The same chance of each symptom, however it is split. */
  static void assertSameSymptoms(
      String name, DetectorErrorModel actual, DetectorErrorModel expected) {
    assertSameModel(name, undecomposed(actual), undecomposed(expected));
  }

  private static DetectorErrorModel undecomposed(DetectorErrorModel model) {
    Map<List<Symptom>, Double> merged = new TreeMap<>(Symptoms::compare);
    for (ErrorEvent error : model.errors()) {
      merged.merge(List.of(error.symptom()), error.probability(), (p, q) -> p + q - 2 * p * q);
    }
    return new DetectorErrorModel(
        model.coordinates(),
        model.observables(),
        merged.entrySet().stream()
            .map(error -> new ErrorEvent(error.getValue(), error.getKey()))
            .toList());
  }
}

package org.midwatch.science.internal.engines.errormodels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

/** The edges that a matching decoder makes of a model: the distinct parts of its errors. */
final class ModelEdges {
  private static final int SCALING_SWEEPS = 100;

  private final DetectorErrorModel prior;
  private final List<Symptom> edges = new ArrayList<>();
  private final Map<List<Integer>, Integer> indices = new HashMap<>();
  private final int[][] edgesOfErrors;
  private final int[][] edgesOfDetectors;

  ModelEdges(DetectorErrorModel prior) {
    this.prior = prior;
    List<List<Integer>> touching =
        Stream.<List<Integer>>generate(ArrayList::new).limit(prior.detectors()).toList();
    edgesOfErrors = new int[prior.errors().size()][];
    for (int index = 0; index < edgesOfErrors.length; index++) {
      ErrorEvent error = prior.errors().get(index);
      List<Symptom> parts =
          error.parts().stream()
              .filter(part -> error.probability() > 0 && !part.detectors().isEmpty())
              .toList();
      for (Symptom part : parts) {
        if (indices.putIfAbsent(part.detectors(), edges.size()) == null) {
          part.detectors().forEach(detector -> touching.get(detector).add(edges.size()));
          edges.add(part);
        }
      }
      edgesOfErrors[index] =
          parts.stream().mapToInt(part -> indices.getOrDefault(part.detectors(), -1)).toArray();
    }
    edgesOfDetectors =
        touching.stream()
            .map(list -> list.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
  }

  int size() {
    return edges.size();
  }

  int detectorCount() {
    return prior.detectors();
  }

  OptionalInt find(List<Integer> detectors) {
    Integer edge = indices.get(detectors);
    return edge == null ? OptionalInt.empty() : OptionalInt.of(edge);
  }

  Symptom symptom(int edge) {
    return edges.get(edge);
  }

  List<Integer> detectors(int edge) {
    return edges.get(edge).detectors();
  }

  int[] touching(int detector) {
    return edgesOfDetectors[detector];
  }

  /** The sum over the edges that touch a detector. */
  double totalAt(int detector, double[] attenuations) {
    return Arrays.stream(touching(detector)).mapToDouble(edge -> attenuations[edge]).sum();
  }

  double[] priorAttenuations() {
    return totals(errorAttenuations());
  }

  private double[] errorAttenuations() {
    return prior.errors().stream()
        .mapToDouble(error -> Attenuation.of(error.probability()))
        .toArray();
  }

  private double[] totals(double[] errorAttenuations) {
    double[] totals = new double[edges.size()];
    for (int error = 0; error < errorAttenuations.length; error++) {
      for (int edge : edgesOfErrors[error]) {
        totals[edge] += errorAttenuations[error];
      }
    }
    return totals;
  }

  /**
   * The prior's errors, rescaled to add up to these attenuations on the edges. Iterative scaling
   * gives each edge a factor, and each error the geometric mean of its parts' factors. So the
   * correlations between edges, which correlated matching uses, stay near the prior's.
   */
  List<ErrorEvent> errorsWith(double[] attenuations) {
    double[] errors = errorAttenuations();
    for (int sweep = 0; sweep < SCALING_SWEEPS; sweep++) {
      double[] totals = totals(errors);
      double[] shortfalls = new double[totals.length];
      Arrays.setAll(shortfalls, edge -> Math.log(attenuations[edge] / totals[edge]));
      for (int error = 0; error < errors.length; error++) {
        double step = 0;
        for (int edge : edgesOfErrors[error]) {
          step += shortfalls[edge] / edgesOfErrors[error].length;
        }
        errors[error] *= Math.exp(step);
      }
    }
    return IntStream.range(0, errors.length)
        .mapToObj(
            error ->
                new ErrorEvent(
                    Attenuation.toProbability(errors[error]), prior.errors().get(error).parts()))
        .toList();
  }
}

package org.midwatch.science.internal.protocols.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/** One operation's matrix for each outcome, and what their eigenvalues say. */
final class OperationEstimate {
  private static final double SIGNIFICANT = 3;

  private final TomographyCircuits circuits;
  private final Gadget gadget;
  private final boolean gate;
  private final List<Figure.HeatMap> maps = new ArrayList<>();
  private final List<Resampled<DMatrixRMaj>> matrices = new ArrayList<>();
  private final List<Resampled<Spectrum>> spectra = new ArrayList<>();

  /** R = E K⁻¹, where K holds the prepared states and E what the operation makes of them. */
  OperationEstimate(
      TomographyCircuits circuits,
      int stage,
      Resampled<TomographyCounts> counts,
      Resampled<DMatrixRMaj> inverseStates) {
    this.circuits = circuits;
    gadget = circuits.operations().get(stage - 1);
    gate = gadget.measuredQubits() == 0;
    List<String> paulis = MatrixHeatMaps.names(circuits.paulis().count(), circuits.paulis()::name);
    for (int outcome = 0; outcome < 1 << gadget.measuredQubits(); outcome++) {
      int which = outcome;
      DMatrixRMaj ideal = new IdealOperations(circuits).matrix(gadget, outcome);
      Resampled<DMatrixRMaj> matrix =
          counts.with(
              inverseStates,
              (draw, inverse) ->
                  CommonOps_DDRM.mult(draw.expectations(stage, which), inverse, null));
      matrices.add(matrix);
      maps.addAll(
          MatrixHeatMaps.againstIdeal(
              gate ? gadget.name() : "outcome " + outcomeName(outcome),
              paulis,
              paulis,
              matrix,
              ideal));
      List<Complex> wanted = Spectrum.idealEigenvalues(ideal, gate);
      spectra.add(matrix.map(draw -> Spectrum.of(wanted, Spectrum.eigenvalues(draw, gate))));
    }
  }

  /** By outcome. */
  List<Resampled<DMatrixRMaj>> matrices() {
    return matrices;
  }

  /** How far the eigenvalues fall short, on average; empty if all of them should be zero. */
  Optional<Resampled<Double>> errorRate() {
    int count =
        (gate ? 1 : 0)
            + spectra.stream()
                .flatMap(spectrum -> spectrum.whole().clusters().stream())
                .mapToInt(cluster -> cluster.ratios().size())
                .sum();
    return spectra.stream()
        .filter(spectrum -> count > 0)
        .map(spectrum -> spectrum.map(draw -> draw.shortfall() / count))
        .reduce((one, other) -> one.with(other, Double::sum));
  }

  List<Metric> metrics() {
    ResultParts parts = new ResultParts();
    if (circuits.operations().size() > 1) {
      parts.addMetric(
          name("error_rate"),
          TomographyResultBuilder.ERROR_RATE,
          errorRate().map(rate -> rate.estimate(Double::doubleValue)),
          MetricType.RATE,
          "Error of " + gadget.name());
    }
    if (gate) {
      parts.metrics().addAll(coherence(spectra.get(0)));
    }
    forEachCluster((outcome, cluster) -> addEigenvalue(parts, outcome, cluster));
    return parts.metrics();
  }

  private void addEigenvalue(
      ResultParts parts, String outcome, Resampled<Spectrum.Cluster> cluster) {
    Spectrum.Cluster found = cluster.whole();
    // Those below the real axis are the complex conjugates of the others.
    if (!found.isReal() && found.ideal().getImaginary() < 0) {
      return;
    }
    String subject = gadget.name() + (gate ? "" : " with " + outcome);
    int size = found.ratios().size();
    String which = size == 1 ? "the eigenvalue" : "the mean of the " + size + " eigenvalues";
    parts.addMetric(
        name("modulus", outcome, found.name()),
        which + " near " + found.name() + ", over its ideal",
        cluster.estimate(draw -> draw.mean().abs()),
        MetricType.FIDELITY,
        "Size of the eigenvalue " + found.name() + " of " + subject);
    if (!found.isReal()) {
      boolean only = gate && circuits.qubits() == 1;
      String where = only ? "" : " at the eigenvalue " + found.name();
      parts.addMetric(
          only ? name("over_rotation") : name("over_rotation", outcome, found.name()),
          "degrees beyond the ideal phase",
          cluster.estimate(draw -> Math.toDegrees(draw.mean().getArgument())),
          MetricType.ANGLE,
          "Over-rotation of " + subject + where + ", in degrees");
    }
  }

  Figure heatMaps() {
    return new Figure.HeatMaps(
        "Transfer " + (gate ? "matrix" : "matrices") + " of " + gadget.name(),
        "Each column is a Pauli going in, and each row one coming out. " + MatrixHeatMaps.GAUGE,
        List.copyOf(maps));
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>(List.of(heatMaps()));
    List<Figure.Mark> marks = new ArrayList<>();
    forEachCluster(
        (outcome, cluster) -> {
          String label = (outcome + " near " + cluster.whole().name()).strip();
          for (int member = 0; member < cluster.whole().ratios().size(); member++) {
            int index = member;
            Resampled<Complex> ratio = cluster.map(draw -> draw.ratios().get(index));
            Finding.Estimate phase = ratio.estimate(draw -> Math.toDegrees(draw.getArgument()));
            marks.add(new Figure.Mark(label, phase, ratio.estimate(Complex::abs)));
          }
        });
    if (!marks.isEmpty()) {
      figures.add(
          new Figure.Plane(
              "Eigenvalues of " + gadget.name(),
              "These hold in every gauge. Coherent errors move them sideways, and other errors"
                  + " down. Shot noise spreads those that should be equal.",
              "phase beyond the ideal, degrees",
              "modulus over the ideal",
              List.of(),
              marks));
    }
    return figures;
  }

  /**
   * A turn by θ about one Pauli has the infidelity θ²/4, and turns half of the eigenvalues by ±θ.
   */
  private List<Metric> coherence(Resampled<Spectrum> spectrum) {
    Finding.Estimate error =
        spectrum.unbiased(
            draw ->
                draw.clusters().stream().mapToDouble(Spectrum.Cluster::squaredPhases).sum()
                    / (2 * circuits.paulis().count()));
    Metric metric =
        new Metric(
            name("coherent_error"),
            "the part that turns the eigenvalues",
            error,
            MetricType.RATE,
            "Coherent error of " + gadget.name());
    if (error.value() < SIGNIFICANT * error.standardError()) {
      return List.of(metric);
    }
    double root = Math.sqrt(error.value());
    return List.of(
        metric,
        new Metric(
            name("extra_rotation"),
            "the coherent error as one turn, in degrees",
            new Finding.Estimate(
                Math.toDegrees(2 * root), Math.toDegrees(error.standardError() / root)),
            MetricType.ANGLE,
            "Unwanted turn of " + gadget.name() + ", in degrees"));
  }

  private void forEachCluster(BiConsumer<String, Resampled<Spectrum.Cluster>> action) {
    for (int outcome = 0; outcome < spectra.size(); outcome++) {
      Resampled<Spectrum> spectrum = spectra.get(outcome);
      String label = gate ? "" : "outcome " + outcomeName(outcome);
      IntStream.range(0, spectrum.whole().clusters().size())
          .forEach(index -> action.accept(label, spectrum.map(draw -> draw.clusters().get(index))));
    }
  }

  private String outcomeName(int outcome) {
    return SupportPatterns.name(outcome, gadget.measuredQubits());
  }

  private String name(String kind, String... labels) {
    return Stream.concat(
            Stream.of(kind, circuits.operations().size() > 1 ? gadget.name() : ""),
            Stream.of(labels))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(":"));
  }
}

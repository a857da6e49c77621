package org.midwatch.science.internal.protocols.tomography;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/**
 * One site's result. The gauge is fixed by declaring the measured Paulis perfect. Matrices hold
 * only there and so are figures; the metrics hold in every gauge.
 */
final class TomographyResultBuilder {
  static final String ERROR_RATE = "the mean shortfall of the eigenvalues";

  // In standard errors of one mean. Nearer than this to singular, an inverse is mostly noise.
  private static final double LEAST_SINGULAR_VALUE = 3;

  // A turn that is named causes errors in at least 3 of 8 shots.
  private static final double LEAST_ERROR_OF_A_TURN = 0.3;
  private static final double WIDEST_ERROR_OF_A_TURN = 0.05;

  private static final MetricType SPAM = MetricType.RATE.with(MetricType.Tracking.LIMITS);

  private final TomographyCircuits circuits;
  private final TomographyCounts counts;
  private final ResultParts parts = new ResultParts();
  private final List<Diagnosis> diagnoses = new ArrayList<>();
  private String headline = "error_rate";

  TomographyResultBuilder(TomographyCircuits circuits, TomographyCounts counts) {
    this.circuits = circuits;
    this.counts = counts;
  }

  SiteResult result(List<Integer> qubits) {
    TomographyDiagnoses faults = new TomographyDiagnoses(circuits, counts, qubits);
    List<Diagnosis> unreadable = faults.inFinalReadout();
    IntStream.rangeClosed(1, circuits.operations().size())
        .forEach(stage -> diagnoses.addAll(faults.midCircuit(stage)));
    diagnoses.addAll(unreadable);
    if (counts.fewestShots(0) == 0) {
      parts.addNote(
          "Some of the circuits that fix the gauge did not come back, and tomography needs every"
              + " one.");
    } else {
      Resampled<TomographyCounts> resampled = counts.bootstrap();
      Resampled<DMatrixRMaj> states = resampled.map(draw -> draw.expectations(0, 0));
      addSpam(resampled, states);
      // The gauge absorbs swapped labels, but an inverse of next to nothing is no matrix.
      if (unreadable.stream().anyMatch(found -> found.kind() != Diagnosis.Kind.INVERTED)) {
        parts.addNote(
            "No operation could be found, because the final readout cannot tell the prepared states"
                + " apart.");
      } else if (Arrays.stream(SingularOps_DDRM.singularValues(states.whole())).min().orElseThrow()
          < LEAST_SINGULAR_VALUE / Math.sqrt(counts.fewestShots(0))) {
        parts.addNote(
            "The prepared states are too alike to tell apart, so no operation could be found. Check"
                + " the qubits' preparation and readout, or take more shots.");
      } else {
        addOperations(faults, resampled, states.map(TomographyResultBuilder::inverse));
      }
      compare(
          "Rotations", "In degrees. These hold in every gauge.", Figure.Scale.SIGNED, "rotation");
      compare("Error rates", "These hold in every gauge.", Figure.Scale.RATE, "error");
    }
    String subject = Spelling.list(circuits.operations());
    return RangeCheck.screened(
        parts
            .result(qubits, subject, headline, parts.notes().isEmpty(), OptionalDouble.empty())
            .withDiagnoses(distinctDiagnoses()));
  }

  private List<Diagnosis> distinctDiagnoses() {
    Set<Map.Entry<Diagnosis.Kind, List<Integer>>> seen = new HashSet<>();
    return diagnoses.stream()
        .filter(found -> seen.add(Map.entry(found.kind(), found.qubits())))
        .toList();
  }

  private void addSpam(Resampled<TomographyCounts> resampled, Resampled<DMatrixRMaj> states) {
    int size = circuits.paulis().count();
    parts
        .figures()
        .add(
            new Figure.HeatMaps(
                "Prepared states",
                "The mean of each Pauli (the row) in each prepared state (the column). The first"
                    + " column is the initial state. "
                    + MatrixHeatMaps.GAUGE,
                MatrixHeatMaps.againstIdeal(
                    "states",
                    MatrixHeatMaps.names(size, circuits.paulis()::name),
                    MatrixHeatMaps.names(size, circuits::stateName),
                    states,
                    new IdealOperations(circuits).states())));
    int records = 1 << circuits.qubits();
    List<String> names =
        MatrixHeatMaps.names(records, record -> SupportPatterns.name(record, circuits.qubits()));
    Resampled<DMatrixRMaj> readout = resampled.map(this::assignments);
    parts
        .figures()
        .add(
            new Figure.HeatMaps(
                "Readout",
                "The chance of each reading (the row) of each prepared bit string (the column). It"
                    + " holds in every gauge, but no experiment can split the error between"
                    + " preparation and readout. The gauge of the other matrices blames the"
                    + " preparation.",
                MatrixHeatMaps.againstIdeal(
                    "readout", names, names, readout, CommonOps_DDRM.identity(records))));
    parts.addMetric(
        "spam_error",
        "preparation and readout together",
        readout.estimate(draw -> 1 - CommonOps_DDRM.trace(draw) / records),
        SPAM,
        "Error of preparation and final readout");
    for (String name : names) {
      int record = names.indexOf(name);
      parts.addMetric(
          "spam_error:" + name,
          "a wrong reading of " + name,
          readout.estimate(draw -> 1 - draw.get(record, record)),
          SPAM,
          "Chance of misreading a prepared " + name);
    }
  }

  private DMatrixRMaj assignments(TomographyCounts draw) {
    int records = 1 << circuits.qubits();
    int allZ = circuits.bases().size() - 1;
    DMatrixRMaj assignments = new DMatrixRMaj(records, records);
    for (int prepared = 0; prepared < records; prepared++) {
      int ones = prepared;
      int state =
          circuits.paulis().of(qubit -> Pauli.of(SupportPatterns.has(ones, qubit), false), 0, 0);
      for (int read = 0; read < records; read++) {
        assignments.set(read, prepared, draw.share(circuits.setting(0, state, allZ), read));
      }
    }
    return assignments;
  }

  private void addOperations(
      TomographyDiagnoses faults,
      Resampled<TomographyCounts> resampled,
      Resampled<DMatrixRMaj> inverseStates) {
    List<Resampled<Double>> rates = new ArrayList<>();
    for (int stage = 1; stage <= circuits.operations().size(); stage++) {
      String name = circuits.operations().get(stage - 1).name();
      if (counts.fewestShots(stage) == 0) {
        parts.addNote("Some of the circuits of " + name + " did not come back, so it is left out.");
      } else {
        OperationEstimate operation =
            new OperationEstimate(circuits, stage, resampled, inverseStates);
        Optional<String> fault = diagnose(faults, stage, operation);
        if (fault.isPresent()) {
          parts.addNote(
              "Only the matrices of "
                  + name
                  + " are given, because its eigenvalues do not show "
                  + fault.get()
                  + ".");
          parts.figures().add(operation.heatMaps());
        } else {
          operation.errorRate().ifPresent(rates::add);
          parts.metrics().addAll(operation.metrics());
          parts.figures().addAll(operation.figures());
        }
      }
    }
    if (parts.notes().isEmpty() && rates.isEmpty()) {
      headline = "spam_error";
    } else if (parts.notes().isEmpty()) {
      Finding mean =
          rates.stream()
              .reduce((one, other) -> one.with(other, Double::sum))
              .orElseThrow()
              .estimate(sum -> sum / rates.size());
      String meaning = ERROR_RATE + (rates.size() > 1 ? ", averaged over the set" : "");
      String title =
          (rates.size() > 1 ? "Mean error of " : "Error of ")
              + Spelling.list(circuits.operations());
      parts.metrics().add(0, new Metric(headline, meaning, mean, MetricType.RATE, title));
    }
  }

  /** Names any rotation, and gives the fault, if there is one, that the eigenvalues understate. */
  private Optional<String> diagnose(
      TomographyDiagnoses faults, int stage, OperationEstimate operation) {
    if (!faults.midCircuit(stage).isEmpty()) {
      return Optional.of("how wrong its outcomes are");
    }
    Optional<Diagnosis> rotation =
        faults.rotation(circuits.operations().get(stage - 1), operation.matrices());
    rotation.ifPresent(diagnoses::add);
    // Eigenvalues can miss a turn, or be driven so close together that noise rules them.
    boolean seen =
        operation
            .errorRate()
            .map(rate -> rate.estimate(Double::doubleValue))
            .filter(
                rate ->
                    rate.value() > LEAST_ERROR_OF_A_TURN
                        && rate.standardError() < WIDEST_ERROR_OF_A_TURN)
            .isPresent();
    return rotation.filter(unused -> !seen).map(unused -> "the turn of the unmeasured qubit");
  }

  /** Puts the metrics of one kind before the other figures. */
  private void compare(String title, String caption, Figure.Scale scale, String kind) {
    List<String> names = parts.names("[^:]*" + kind);
    if (!names.isEmpty()) {
      parts.figures().add(0, new Figure.Comparison(title, caption, scale, names));
    }
  }

  private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
    DMatrixRMaj inverse = matrix.createLike();
    CommonOps_DDRM.invert(matrix, inverse);
    return inverse;
  }
}

package org.midwatch.science.internal.protocols.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.internal.engines.cycleanalysis.ExactMeans;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;

/** On exact chances, worked out on the Bloch sphere. */
class InversionTest {
  private static final double SHOTS = 1e9;
  private static final List<Vector3D> STATES =
      List.of(Vector3D.PLUS_K, Vector3D.MINUS_K, Vector3D.PLUS_I, Vector3D.PLUS_J);
  private static final List<Vector3D> AXES =
      List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

  /** One qubit, whose prepared states and measured axes are the ideal ones, distorted. */
  private record World(
      UnaryOperator<Vector3D> preparation,
      UnaryOperator<Vector3D> gate,
      UnaryOperator<Vector3D> readout) {
    SiteResult analyse(BuiltInGadget operation) {
      TomographyCircuits circuits = new TomographyCircuits(List.of(operation.gadget()));
      TomographyCounts counts = new TomographyCounts(circuits);
      for (int setting = 0; setting < circuits.count(); setting++) {
        Vector3D state = preparation.apply(STATES.get(circuits.stateOf(setting)));
        double mean =
            readout
                .apply(circuits.stageOf(setting) == 0 ? state : gate.apply(state))
                .dotProduct(AXES.get(circuits.basisOf(setting) - 1));
        counts.add(setting, 0, SHOTS * (1 + mean) / 2);
        counts.add(setting, 1, SHOTS * (1 - mean) / 2);
      }
      return new TomographyResultBuilder(circuits, counts).result(List.of(0));
    }
  }

  private static UnaryOperator<Vector3D> turn(Vector3D axis, double degrees, double shrink) {
    return state ->
        new Rotation(axis, Math.toRadians(degrees), RotationConvention.VECTOR_OPERATOR)
            .applyTo(state)
            .scalarMultiply(shrink);
  }

  private static UnaryOperator<Vector3D> depolarise(double chance) {
    return state -> state.scalarMultiply(1 - chance);
  }

  private static double[] entries(SiteResult result) {
    return result.figures().stream()
        .flatMap(
            figure ->
                figure instanceof Figure.HeatMaps maps ? maps.maps().stream() : Stream.empty())
        .flatMap(map -> map.entries().stream())
        .flatMap(List::stream)
        .mapToDouble(Finding.Estimate::value)
        .toArray();
  }

  @Test
  void noisyPreparationAndNoisyReadoutGiveTheSameResult() {
    UnaryOperator<Vector3D> gate = turn(Vector3D.PLUS_I, 92, 0.99);
    SiteResult worldA = new World(depolarise(0.1), gate, depolarise(0)).analyse(BuiltInGadget.SX);
    SiteResult worldB = new World(depolarise(0), gate, depolarise(0.1)).analyse(BuiltInGadget.SX);
    assertThat(entries(worldB)).hasSize(72).containsExactly(entries(worldA), within(1e-12));
    worldA
        .metrics()
        .forEach(
            metric ->
                ExactMeans.assertHolds(
                    worldB, metric.name(), ExactMeans.value(worldA, metric.name()), 1e-9));
    ExactMeans.assertHolds(worldA, "spam_error", 0.05, 1e-12);
  }

  @Test
  void aCrookedReadoutChangesTheMatrixButNoEigenvalue() {
    UnaryOperator<Vector3D> gate = turn(Vector3D.PLUS_I, 92, 0.99);
    UnaryOperator<Vector3D> crooked =
        state -> turn(Vector3D.PLUS_J, 10, 0.9).apply(state).add(new Vector3D(0.01, 0.02, 0.05));
    SiteResult result =
        new World(turn(Vector3D.PLUS_K, 7, 0.95), gate, crooked).analyse(BuiltInGadget.SX);
    Figure.HeatMap error =
        result.figures().stream()
            .filter(figure -> figure.title().equals("Transfer matrix of sx"))
            .map(figure -> ((Figure.HeatMaps) figure).maps().get(1))
            .findFirst()
            .orElseThrow();
    assertThat(Math.abs(error.entries().get(1).get(2).value())).isGreaterThan(0.1);
    ExactMeans.assertHolds(result, "over_rotation", 2, 1e-9);
    ExactMeans.assertHolds(result, "modulus:i", 0.99, 1e-12);
    ExactMeans.assertHolds(result, "modulus:1", 0.99, 1e-12);
    ExactMeans.assertHolds(
        result, "error_rate", (3 - 0.99 * (1 + 2 * Math.cos(Math.toRadians(2)))) / 4, 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"X,182", "X,178", "ID,2", "SX,88"})
  void aTurnShowsEvenWhereEigenvaluesShouldBeEqual(BuiltInGadget operation, double degrees) {
    SiteResult result =
        new World(depolarise(0.02), turn(Vector3D.PLUS_I, degrees, 0.98), depolarise(0.03))
            .analyse(operation);
    ExactMeans.assertHolds(result, "extra_rotation", 2, 1e-3);
    ExactMeans.assertHolds(
        result, "coherent_error", Math.pow(Math.sin(Math.toRadians(1)), 2), 1e-6);
  }

  @Test
  void depolarisingIsNoCoherentError() {
    SiteResult result =
        new World(depolarise(0), turn(Vector3D.PLUS_I, 180, 0.9), depolarise(0))
            .analyse(BuiltInGadget.X);
    ExactMeans.assertHolds(result, "coherent_error", 0, 1e-8);
    assertThat(result.metric("extra_rotation")).isEmpty();
  }

  @Test
  void aDeadQubitGivesANoteAndNoOperation() {
    SiteResult result =
        new World(depolarise(1), depolarise(0), depolarise(0)).analyse(BuiltInGadget.ID);
    assertThat(result.complete()).isFalse();
    assertThat(result.notes())
        .singleElement()
        .asString()
        .contains("cannot tell the prepared states apart");
    assertThat(result.metrics()).allMatch(metric -> metric.name().startsWith("spam_error"));
  }

  @Test
  void aMissingCircuitCostsOnlyItsOwnOperation() {
    TomographyCircuits circuits =
        new TomographyCircuits(List.of(BuiltInGadget.X.gadget(), BuiltInGadget.H.gadget()));
    TomographyCounts whole = new IdealOperations(circuits).counts(SHOTS, 0.01, 0.01);
    TomographyCounts counts = new TomographyCounts(circuits);
    IntStream.range(0, circuits.count() - 1)
        .forEach(
            setting ->
                IntStream.of(0, 1)
                    .forEach(
                        read -> counts.add(setting, read, SHOTS * whole.share(setting, read))));
    SiteResult result = new TomographyResultBuilder(circuits, counts).result(List.of(0));
    assertThat(result.complete()).isFalse();
    assertThat(result.notes())
        .singleElement()
        .asString()
        .contains("circuits of h did not come back");
    ExactMeans.assertHolds(result, "error_rate:x", 0.0075, 1e-9);
    assertThat(result.metric("error_rate")).isEmpty();
    assertThat(
            new TomographyResultBuilder(circuits, new TomographyCounts(circuits))
                .result(List.of(0))
                .metrics())
        .isEmpty();
  }
}

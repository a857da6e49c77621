package org.midwatch.acceptance.protocols;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.midwatch.acceptance.EstimateAssertions.assertFinds;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;

class TomographyTest {
  private static final String SPAM =
      "preparation: 0.01, readout_0_as_1: 0.01, readout_1_as_0: 0.04";

  private static List<Finding.Estimate> entries(SiteResult result, Predicate<String> titled) {
    return result.figures().stream()
        .flatMap(
            figure ->
                figure instanceof Figure.HeatMaps maps ? maps.maps().stream() : Stream.empty())
        .filter(map -> titled.test(map.title()))
        .flatMap(map -> map.entries().stream())
        .flatMap(List::stream)
        .toList();
  }

  @Test
  void aTwoDegreeOverRotationIsFound() {
    SiteResult result =
        new SimulatedExperiment("tomography", "gadget: [sx, x]", List.of(0), 3_600_000)
            .run(
                "{"
                    + SPAM
                    + ", one_qubit: 0.002, channels: [{after: sx, over_rotation: 2deg}, {after: x,"
                    + " over_rotation: 2deg}]}",
                1);
    assertFinds(result, "over_rotation:sx", 2, 0.25);
    assertFinds(result, "extra_rotation:x", 2, 0.25);
  }

  @Test
  void aCoherentErrorOfACnotIsFound() {
    SimulatedExperiment simulation =
        new SimulatedExperiment("tomography", "gadget: cnot", List.of(0, 1), 2_880_000);
    SiteResult result =
        simulation.run(
            "{" + SPAM + ", channels: [{after: cx, qubits: [0, 1], axis: ZX, angle: 6deg}]}", 1);
    assertFinds(result, "coherent_error", Math.pow(Math.sin(Math.toRadians(3)), 2), 0.001);
    assertFinds(result, "extra_rotation", 6, 1);
    assertThat(simulation.design().expectedError().orElseThrow())
        .isCloseTo(
            SimulatedExperiment.estimate(result, "error_rate").standardError(),
            withinPercentage(30));
  }

  @Test
  void theTwoWorldsDifferOnlyByShotNoise() {
    SimulatedExperiment simulation =
        new SimulatedExperiment("tomography", "gadget: [sx, h]", List.of(0), 1_800_000);
    List<Finding.Estimate> worldA =
        entries(simulation.run("{preparation: 0.05}", 1), title -> true);
    List<Finding.Estimate> worldB = entries(simulation.run("{readout: 0.05}", 2), title -> true);
    assertThat(worldA).hasSize(104);
    IntStream.range(0, worldA.size())
        .forEach(
            index ->
                assertThat(worldA.get(index).value())
                    .isCloseTo(
                        worldB.get(index).value(),
                        within(
                            1e-12
                                + 4
                                    * Math.hypot(
                                        worldA.get(index).standardError(),
                                        worldB.get(index).standardError()))));
  }

  @Test
  void withoutNoiseEveryMatrixIsTheIdealOne() {
    for (SimulatedExperiment simulation :
        List.of(
            new SimulatedExperiment(
                "tomography", "gadget: [measure, measure-reset, h, id]", List.of(0), 120_000),
            new SimulatedExperiment(
                "tomography",
                "gadget: [ecr, cnot-measure, bell-measure]",
                List.of(0, 1),
                1_152_000))) {
      SiteResult result = simulation.run("{readout: 0}", 1);
      assertThat(result.notes()).isEmpty();
      assertThat(entries(result, title -> title.endsWith("less the ideal")))
          .isNotEmpty()
          .allSatisfy(
              error ->
                  assertThat(Math.abs(error.value()))
                      .isLessThan(1e-12 + 5 * error.standardError())
                      .isLessThan(0.2));
    }
  }

  @Test
  void bootstrapErrorsHoldTheEigenvaluesOfGatesAndMeasurements() {
    SimulatedExperiment simulation =
        new SimulatedExperiment("tomography", "gadget: [sx, measure]", List.of(0), 180_000);
    Random random = new Random(1);
    DoubleSummaryStatistics held = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 60; seed++) {
      double degrees = 4 * random.nextDouble() - 2;
      double shrink = 1 - 0.02 * random.nextDouble();
      double damping = 0.01 + 0.04 * random.nextDouble();
      SiteResult result =
          simulation.run(
              String.format(
                  Locale.ROOT,
                  "{%s, gates: [{gate: sx, qubits: [0], errors: {X: %2$.9f, Y: %2$.9f, Z:"
                      + " %2$.9f}}], channels: [{after: sx, over_rotation: %3$.9fdeg}, {before:"
                      + " measure, damping: %4$.9f}]}",
                  SPAM,
                  (1 - shrink) / 4,
                  degrees,
                  damping),
              seed);
      Map.of(
              "over_rotation:sx",
              degrees,
              "modulus:sx:i",
              shrink,
              "modulus:sx:1",
              shrink,
              "modulus:measure:outcome 1:1",
              1 - damping,
              "error_rate:measure",
              damping / 2,
              "error_rate:sx",
              (3 - shrink * (1 + 2 * Math.cos(Math.toRadians(degrees)))) / 4)
          .forEach(
              (name, truth) -> {
                Finding.Estimate found = SimulatedExperiment.estimate(result, name);
                held.accept(
                    Math.abs(found.value() - truth) <= 1.96 * found.standardError() ? 1 : 0);
              });
    }
    System.out.println("error bars that held the truth: " + held);
    assertThat(held.getAverage()).isBetween(0.92, 0.98);
  }
}

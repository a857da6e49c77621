package org.midwatch.internal.stim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.midwatch.internal.stim.ModelAssertions.assertSameModel;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.testing.Prerequisites;

class SycamoreFilesTest {
  private static Path folder(String experiment) {
    return Prerequisites.shared(
        "data/sycamore/surface_code_bZ_" + experiment + "_center_" + experiment.charAt(1) + "_5");
  }

  private static DetectionEvents published(Path folder, StimCircuit circuit) {
    return ShotReader.detectionEvents(
        circuit,
        folder.resolve("detection_events.b8"),
        Optional.of(folder.resolve("obs_flips_actual.01")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"d3_r03", "d3_r09", "d3_r15", "d5_r03", "d5_r09", "d5_r15"})
  void theNoisyCircuitGivesThePublishedModel(String experiment) {
    Path folder = folder(experiment);

    // The circuit's probabilities were rounded to six digits after the model was made.
    assertSameModel(
        experiment,
        ErrorAnalyzer.model(StimCircuit.read(folder.resolve("circuit_noisy.stim"))),
        DemReader.read(folder.resolve("circuit_detector_error_model.dem")),
        5e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"circuit_ideal.stim", "circuit_noisy.stim"})
  void rawMeasurementsGiveThePublishedEvents(String name) {
    Path folder = folder("d3_r03");
    StimCircuit circuit = StimCircuit.read(folder.resolve(name));

    assertThat(
            MeasurementConverter.read(
                circuit,
                folder.resolve("measurements.b8"),
                Optional.of(folder.resolve("sweep.b8"))))
        .isEqualTo(published(folder, circuit));
    assertThatThrownBy(
            () ->
                MeasurementConverter.read(
                    circuit, folder.resolve("measurements.b8"), Optional.empty()))
        .hasMessageContainingAll(name, "depend on sweep bits", "--sweep");
  }

  @ParameterizedTest
  @CsvSource({"d3_r15, 0.14612", "d5_r15, 0.15587"})
  void theKnownShareOfDetectorsFires(String experiment, double share) {
    Path folder = folder(experiment);
    StimCircuit circuit = StimCircuit.read(folder.resolve("circuit_ideal.stim"));

    // Alone, though the size of d3_r15's file would also allow an appended observable.
    DetectionEvents events =
        ShotReader.detectionEvents(
            circuit, folder.resolve("detection_events.b8"), Optional.empty());

    ShotTable shots = events.detectors();
    assertThat(events.observables()).isEmpty();
    assertThat(shots.shots()).isEqualTo(50_000);
    assertThat(
            IntStream.range(0, shots.bits()).map(shots::countOdd).average().orElseThrow() / 50_000)
        .isCloseTo(share, within(5e-6));
  }

  @Test
  void anotherExperimentsEventsAreRefused() {
    StimCircuit circuit = StimCircuit.read(folder("d3_r03").resolve("circuit_ideal.stim"));

    assertThatThrownBy(() -> published(folder("d3_r09"), circuit))
        .hasMessageContainingAll("detection_events.b8", "150000 shots", "holds 50000");
  }
}

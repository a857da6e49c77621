package org.midwatch.internal.stim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.midwatch.internal.stim.ModelAssertions.assertSameModel;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

class ErrorAnalyzerTest {
  private static StimCircuit parse(String text) {
    return StimCircuit.parse("c.stim", text.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          R 0/H 0/M 0/DETECTOR(1, 2.5) rec[-1]   | 4: detector D0 at (1, 2.5) | the reset of Z0 on line 1
          M 3/DETECTOR rec[-1]/MX 3/M 3/DETECTOR rec[-1] | 5: detector D1 | the measurement of X3 on line 3
          MX 2/OBSERVABLE_INCLUDE(5) rec[-1]     | 2: observable L5 | in which qubit 2 starts
          """)
  void aRandomParityIsRefusedWithItsPlaceAndCause(String text, String place, String cause) {
    StimCircuit circuit = parse(text);
    ShotTable shots = ShotTable.of(1, circuit.measurements().size(), (shot, bit) -> false);
    String[] parts = {"c.stim:" + place + " is not deterministic", cause, "check its rec targets"};

    assertThatThrownBy(() -> ErrorAnalyzer.model(circuit)).hasMessageContainingAll(parts);
    assertThatThrownBy(() -> MeasurementConverter.convert(circuit, shots, Optional.empty()))
        .hasMessageContainingAll(parts);
  }

  @Test
  void uniformNoiseIsTheNoiseThatItStates() {
    String ideal =
        """
        R 0 1
        RX 2
        H 2
        REPEAT 3 {
          CX 0 1 2 1
          X_ERROR(0.3) 0
          M 1
          DETECTOR rec[-1]
        }
        M 0 2
        DETECTOR rec[-1] rec[-2]
        OBSERVABLE_INCLUDE(0) rec[-1]
        """;
    String noisy =
        """
        R 0 1
        X_ERROR(0.002) 0 1
        RX 2
        Z_ERROR(0.002) 2
        H 2
        DEPOLARIZE1(0.002) 2
        REPEAT 3 {
          CX 0 1
          DEPOLARIZE2(0.002) 0 1
          CX 2 1
          DEPOLARIZE2(0.002) 2 1
          DEPOLARIZE1(0.002) 0 1 2 1
          M(0.002) 1
          DETECTOR rec[-1]
        }
        DEPOLARIZE1(0.002) 0 2
        M(0.002) 0 2
        DETECTOR rec[-1] rec[-2]
        OBSERVABLE_INCLUDE(0) rec[-1]
        """;

    assertSameModel(
        "uniform",
        ErrorAnalyzer.uniformModel(parse(ideal), 0.002),
        ErrorAnalyzer.model(parse(noisy)));
    assertThat(ErrorAnalyzer.describeUniformNoise(0.002)).startsWith("a chance of 0.2% of");
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 0.02, 0.03",
    "0.7, 0.1, 0.05",
    "0.1, 0.8, 0.05",
    "0.05, 0.1, 0.75",
    "0.2, 0, 0"
  })
  void aOneQubitChannelKeepsItsEigenvalues(double x, double y, double z) {
    String bellPair = "MPP Z0*Z1 X0*X1/";
    StimCircuit circuit =
        parse(
            bellPair
                + "PAULI_CHANNEL_1(%s, %s, %s) 0/".formatted(x, y, z)
                + bellPair
                + "DETECTOR rec[-2] rec[-4]/DETECTOR rec[-1] rec[-3]");

    double[] eigenvalues = {1, 1};
    for (ErrorEvent error : ErrorAnalyzer.model(circuit).errors()) {
      error
          .symptom()
          .detectors()
          .forEach(detector -> eigenvalues[detector] *= 1 - 2 * error.probability());
    }

    assertThat(circuit.hasExclusiveErrors()).isFalse();
    assertThat(eigenvalues)
        .containsExactly(new double[] {1 - 2 * (x + y), 1 - 2 * (z + y)}, within(1e-12));
  }

  @Test
  void partsNeverLoseAnObservable() {
    StimCircuit circuit =
        parse("DEPOLARIZE2(0.1) 0 1/M 0 1/DETECTOR rec[-1]/OBSERVABLE_INCLUDE(0) rec[-2]");

    assertThat(ErrorAnalyzer.model(circuit).errors())
        .extracting(ErrorEvent::symptom)
        .containsExactly(
            new Symptom(List.of(0), 0), new Symptom(List.of(0), 1), new Symptom(List.of(), 1));
  }

  @Test
  @Tag("slow")
  void detectorsThatReachBackForEverAreRefused() {
    assertThatThrownBy(() -> ErrorAnalyzer.model(parse("REPEAT 500000 {/M 0/DETECTOR rec[-1]/}")))
        .hasMessageContainingAll("c.stim:2", "200,000,000 steps", "nearby rounds");
    assertThatThrownBy(
            () ->
                ErrorAnalyzer.model(parse("REPEAT 500000 {/X_ERROR(0.1) 0/M 0/DETECTOR rec[-1]/}")))
        .hasMessageContainingAll("c.stim", "20,000,000 targets", "nearby rounds");
  }

  @Test
  void sweepBitsThatChangeNothingAreNotNeeded() {
    StimCircuit circuit = parse("CZ sweep[0] 0/X 0/M 0/DETECTOR rec[-1]");
    ShotTable raw = ShotTable.of(2, 1, (shot, bit) -> shot == 0);

    assertThat(MeasurementConverter.convert(circuit, raw, Optional.empty()))
        .isEqualTo(
            new DetectionEvents(ShotTable.of(2, 1, (shot, bit) -> shot == 1), Optional.empty()));
  }

  @Test
  void anObservableThatIsNotMeasuredCannotBeConverted() {
    StimCircuit circuit = parse("M 0/OBSERVABLE_INCLUDE(0) Z0");
    ShotTable raw = ShotTable.of(1, 1, (shot, bit) -> false);

    assertThatThrownBy(() -> MeasurementConverter.convert(circuit, raw, Optional.empty()))
        .hasMessageContainingAll("c.stim:2", "Pauli targets", "measure them");
  }
}

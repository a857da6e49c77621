package org.midwatch.internal.stim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.detectors.DetectorErrorModel;

class StimCircuitTest {
  private static final String CIRCUIT =
      """
      QUBIT_COORDS(1, 2) 0
      r 0 1 2  # a comment
      CX sweep[1] 0
      Repeat[a tag] 2 {
        SHIFT_COORDS(0, 10)
        REPEAT 3 { cnot[# no comment] 0 1
          DEPOLARIZE2(1e-2) 0 1
          TICK
          MRZ(0.01) !1
          DETECTOR(5, 1) rec[-1]
          SHIFT_COORDS(0, 1, 7)
      } }
      QUBIT_COORDS(1, 2) 2
      E(0.1) X0 Y2
      ELSE_CORRELATED_ERROR(0.1) X2
      MPP Z0 * !Z2
      MPAD 1
      OBSERVABLE_INCLUDE(1) rec[-1] rec[-2]
      OBSERVABLE_INCLUDE(1) rec[-1]
      """;

  private static StimCircuit parse(String text) {
    return StimCircuit.parse("c.stim", text.replace('/', '\n'));
  }

  @Test
  void blocksAreWrittenOutWithTheirShifts() {
    StimCircuit circuit = parse(CIRCUIT);

    assertThat(circuit.detectors())
        .extracting(detector -> detector.coordinates().get(1))
        .containsExactly(11.0, 12.0, 13.0, 24.0, 25.0, 26.0);
    assertThat(circuit.detectors().get(4))
        .isEqualTo(new StimDetector(List.of(4), List.of(5.0, 25.0), 10));
    assertThat(circuit.qubitCoordinates())
        .isEqualTo(Map.of(0, List.of(1.0, 2.0), 2, List.of(1.0, 28.0)));
    assertThat(circuit.observables())
        .containsExactly(
            new StimObservable(List.of(), false, 0), new StimObservable(List.of(6), false, 19));
    assertThat(circuit.measurements().subList(5, 8))
        .containsExactly(
            new StimMeasurement(List.of(1), List.of(Pauli.Z), 6, true, 9),
            new StimMeasurement(List.of(0, 2), List.of(Pauli.Z, Pauli.Z), 6, false, 16),
            new StimMeasurement(List.of(), List.of(), 6, false, 17));
    assertThat(circuit.sweepBits()).isEqualTo(2);
  }

  @Test
  void aFileFromWindowsReadsTheSame(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(folder.resolve("c.stim"), "\ufeff" + CIRCUIT.replace("\n", "\r\n"));

    assertThat(StimCircuit.read(file).instructions()).isEqualTo(parse(CIRCUIT).instructions());
  }

  @ParameterizedTest
  @CsvSource({
    "MR 0, true",
    "M 0/TICK/X_ERROR(0.1) 0/X 0/R 0, true",
    "M 0/CX rec[-1] 0, true",
    "MX 0/CZ rec[-1] 0, true",
    "M 0/CZ rec[-1] 0, false",
    "M 0 1/CX rec[-1] 0, false",
    "M 0/R 1, false",
    "M 0/CX 1 0/R 0, false",
    "M 0/MR 0, false"
  })
  void aResetFollowsOnlyBeforeTheQubitIsUsedAgain(String text, boolean follows) {
    assertThat(parse(text).measurements().get(0).resetFollows()).isEqualTo(follows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          M(0) 0/DEPOLARIZE1(0) 0/I_ERROR(0.1) 0 | false | false
          M(0.1) 0                              | true  | false
          PAULI_CHANNEL_1(0.1, 0.1, 0.2) 0      | true  | false
          PAULI_CHANNEL_1(0.1, 0.1, 0) 0        | true  | true
          E(0.1) X0/ELSE_CORRELATED_ERROR(0.1) X1 | true | true
          """)
  void theKindOfNoiseIsKnown(String text, boolean noisy, boolean exclusive) {
    assertThat(parse(text).hasNoise()).isEqualTo(noisy);
    assertThat(parse(text).hasExclusiveErrors()).isEqualTo(exclusive);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          H 0/HERALDED_ERASE(0.1) 0     | 2 | HERALDED_ERASE' is not supported | write it as DEPOLARIZE1
          H 0//DEPOLARISE1(0.1) 0       | 3 | DEPOLARISE1' is no instruction | did you mean 'DEPOLARIZE1'
          CX 0 1 2                      | 1 | acts on pairs | even number
          CZ 3 3                        | 1 | qubit 3 with itself | two qubits
          H !0                          | 1 | target '!0' | give it qubits
          H(0.1) 0                      | 1 | H has 1 | no numbers
          X_ERROR (0.1) 0               | 1 | X_ERROR has 0 | directly after its name
          X_ERROR(1.5) 0                | 1 | probabilities | from 0 to 1
          X_ERROR(nan) 0                | 1 | is not a number | write arguments
          X_ERROR(0.1                   | 1 | not closed | if it was cut
          PAULI_CHANNEL_1(.5, .5, .5) 0 | 1 | probabilities | add up to at most 1
          DEPOLARIZE1(0.8) 0            | 1 | above 0.75 | lower
          H[tag 0                       | 1 | tag | add ]
          M 0/DETECTOR rec[-2]          | 2 | rec[-2] looks back past the start | count back
          M 0/DETECTOR rec[0]           | 2 | target 'rec[0]' | rec[-1]
          M 0/CX 0 rec[-1]              | 2 | target 'rec[-1]' | a qubit there
          M 0/H rec[-1]                 | 2 | target 'rec[-1]' | a qubit there
          MPP X0*Z0                     | 1 | X0*Z0 | Hermitian
          MPP X0*                       | 1 | target '*' | Paulis
          MPAD 2                        | 1 | target '2' | 0 or 1
          E(.1) X0/TICK/ELSE_CORRELATED_ERROR(.1) X0 | 3 | continues no error | directly after
          OBSERVABLE_INCLUDE(0.5)       | 1 | number | whole number
          H 0/REPEAT 2 {/H 0            | 2 | never closed | add }
          H 0/}                         | 2 | closes no block | remove it
          REPEAT 0 {/}                  | 1 | count from 1 | REPEAT 10 {
          H 100000                      | 1 | 100,000 qubits | number them from 0
          CX sweep[1000000] 0           | 1 | 1,000,000 sweep bits | number them from 0
          OBSERVABLE_INCLUDE(64)        | 1 | 64 observables | number them from 0
          REPEAT 1000001 {/DETECTOR/}   | 2 | 1,000,000 detectors | fewer rounds
          REPEAT 500001 {/M 0 1 2 3/}   | 2 | 2,000,000 measurements | fewer rounds
          REPEAT 9000 {/REPEAT 9000 {/H 0/}/} | 1 | 20,000,000 instructions | fewer rounds
          REPEAT 999999999999999999999 {/TICK/} | 1 | 20,000,000 instructions | fewer rounds
          """)
  void aRefusalNamesLineCauseAndCure(String text, int line, String cause, String cure) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("c.stim:" + line + ": ")
        .hasMessageContainingAll(cause, cure);
  }

  @Test
  void endlessNestingIsRefused() {
    assertThatThrownBy(() -> parse("REPEAT 1 {/".repeat(50_000)))
        .hasMessageContainingAll("c.stim:101", "100 nested blocks");
  }

  @Test
  void aDamagedCircuitIsAnalysedOrRefusedInPlainWords() {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      String text = TextDamage.to(CIRCUIT, random);
      try {
        DetectorErrorModel model = ErrorAnalyzer.model(parse(text));
        assertThat(DemReader.parse("m.dem", DemWriter.write(model))).as(text).isEqualTo(model);
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).as(text).matches("c\\.stim:\\d+: .+; .+");
        refused++;
      }
    }
    assertThat(refused).isBetween(500, 950);
  }
}

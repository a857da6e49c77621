package org.midwatch.simulator.internal.qudits;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.circuit.qasm.QasmWriter;
import org.midwatch.internal.codec.CircuitCodec;
import org.midwatch.simulator.SimulatorHarness;

class QuditTest {
  private static final String HEAD = "OPENQASM 3.0; pragma dimension 3\nqubit[2] q; bit[4] c;";
  private static final String TWICE = "c[0:1] = measure q[0]; c[2:3] = measure q[0];";

  private static SimulatorHarness qutrits(String noise) {
    return SimulatorHarness.of("qubits: 2\ndimension: 3\nnoise: " + noise);
  }

  /** Each record is written as its two digits. */
  private static void assertDigits(String noise, String statements, Map<String, Double> expected) {
    SimulatorHarness.assertDistribution(
        qutrits(noise).run(Program.free(HEAD + statements, 4, 50_000), 1),
        expected.entrySet().stream()
            .collect(
                Collectors.toMap(
                    entry ->
                        entry
                            .getKey()
                            .chars()
                            .mapToObj(digit -> List.of("00", "10", "01").get(digit - '0'))
                            .collect(joining()),
                    Map.Entry::getValue)));
  }

  @Test
  void shiftsAddModuloTheDimensionAndPhasesDoNotShow() {
    assertDigits(
        "{}",
        "weyl(2, 1) q[0]; c[0:1] = measure q[0]; weyl(2, 2) q[0]; c[2:3] = measure q[0];",
        Map.of("21", 1.0));
  }

  @Test
  void aTableReportsKForTheLevelKPlusAAndLeavesKPlusB() {
    assertDigits(
        "{instruments: [{measured: 0, errors: {'10': 0.1, '01': 0.2, '22': 0.3}}]}",
        TWICE,
        Map.of("00", 0.4, "22", 0.1, "01", 0.2, "10", 0.3));
  }

  @Test
  void aJointTableNeedsAllItsQuditsMeasuredInOneLayer() {
    String noise = "{instruments: [{measured: [1, 0], errors: {'2100': 0.25}}]}";
    String after = "barrier q; weyl(0, 0) q;";
    assertDigits(
        noise,
        "c[0:1] = measure q[0]; c[2:3] = measure q[1];" + after,
        Map.of("00", 0.75, "21", 0.25));
    assertDigits(
        noise,
        "c[0:1] = measure q[0]; barrier q; c[2:3] = measure q[1];" + after,
        Map.of("00", 1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "preparation: 0.3, 11, 22",
    "one_qubit: 0.4, 11, 22",
    "readout: 0.3, 01, 02",
    "mid_circuit: {flip_before: 0.3}, 11, 22",
    "mid_circuit: {misreport: 0.3}, 10, 20",
    "mid_circuit: {flip_after: 0.3}, 01, 02"
  })
  void aFlipIsAShiftToAnyOtherLevel(String noise, String first, String second) {
    assertDigits(
        "{" + noise + "}",
        "weyl(0, 1) q[0];" + TWICE,
        Map.of("00", 0.7, first, 0.15, second, 0.15));
  }

  @Test
  void aQuditCircuitSurvivesItsStoredAndItsWrittenForm() {
    Circuit circuit =
        new Circuit(
            6,
            List.of(Layer.of(new Operation.Weyl(4, 3, 1)), Layer.of(new Operation.Measure(1, 3))),
            5);
    assertThat(CircuitCodec.decode(CircuitCodec.encode(circuit))).isEqualTo(circuit);
    assertThat(QasmReader.readQudits("text", QasmWriter.REGISTER.write(circuit), 5))
        .isEqualTo(circuit);
    assertThatThrownBy(() -> qutrits("{}").simulator().connect().lower(circuit, 1))
        .hasMessageContaining("its dimension is 5, but that of simulator is 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "h q[0]; | does not act on qudits",
        "c[0] = measure q[0]; | takes 2 bits",
        "qubit[1] r; weyl(1, 0) r; | has no qubit 2"
      })
  void whatQuditsCannotDoIsRefused(String statement, String message) {
    assertThatThrownBy(
            () -> qutrits("{}").simulator().sample("text", HEAD + statement, 1, 1, shots -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void noiseThatQuditsCannotHaveIsRefused() {
    assertThatThrownBy(
            () -> qutrits("{two_qubit: 0.1, instruments: [{measured: 0, errors: {'03': 0.1}}]}"))
        .hasMessageContainingAll("unknown key 'two_qubit'", "from 0 to 2");
  }
}

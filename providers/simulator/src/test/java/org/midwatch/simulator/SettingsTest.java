package org.midwatch.simulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.testing.Prerequisites;

class SettingsTest {
  private static List<String> problems(String backend) {
    return catchThrowableOfType(InputException.class, () -> SimulatorHarness.of(backend))
        .problems();
  }

  @Test
  void theFactoryIsFoundUnderBothOfItsInterfaces() {
    assertThat(ServiceLoader.load(ProviderFactory.class))
        .extracting(ProviderFactory::name)
        .containsExactly("simulator");
    assertThat(ServiceLoader.load(Simulator.Twins.class))
        .singleElement()
        .isInstanceOf(SimulatorFactory.class);
  }

  @ParameterizedTest
  @CsvSource({
    "cnot-measure, simulator, 2",
    "protocols, simulator, 5",
    "qirb, simulator, 6",
    "algiers-twin, ibm_algiers-twin, 27"
  })
  void theExamplePlansLoad(String plan, String name, int qubits) {
    Section backend =
        Document.read(Prerequisites.shared("plans/" + plan + ".yaml"), Map.of())
            .root()
            .get("backend")
            .section();
    Device device =
        new SimulatorFactory()
            .create(backend.without("provider"), SimulatorHarness.NOWHERE)
            .offlineTarget()
            .device();
    assertThat(device).extracting(Device::name, Device::qubitCount).containsExactly(name, qubits);
  }

  @Test
  void everyMistakeIsReportedAtOnce() {
    assertThat(
            problems(
                """
                qubits: 3
                noize: 1
                noise:
                  readout: 1.5
                  preparation: {7: 0.1, first: 0.1}
                  two_qubit: {0-1: 0.1, 1-0: 0.2, 2-2: 0.1}
                  mid_circuit: {misreprot: 0.1}
                  instruments:
                    - measured: [1]
                      spectators: [1]
                      errors: {"01": 0.6, X11: 0.6}
                    - {measured: [3], errors: {"00": 0.5, "11": 0.1}}
                  gates:
                    - {gate: cx, qubits: [0], errors: {XQ: 0.1}}
                    - {gate: cnto, qubits: [0, 1]}
                """))
        .containsExactlyInAnyOrder(
            "plan.yaml:2: unknown key 'noize' in the file; did you mean 'noise'?",
            "plan.yaml:4: readout is '1.5'; it must be a number from 0 to 1, with a decimal point",
            "plan.yaml:5: simulator has no qubit 7; its qubits are 0 to 2",
            "plan.yaml:5: 'first' in preparation is not a qubit; use a qubit's number or 'default'",
            "plan.yaml:6: two_qubit already has a rate for '1-0'; keep one of them",
            "plan.yaml:6: '2-2' names one qubit twice; name two",
            "plan.yaml:7: unknown key 'misreprot' in mid_circuit; did you mean 'misreport'?",
            "plan.yaml:9: qubit 1 appears twice in this table; list it once",
            "plan.yaml:11: the label '01' does not fit this table; write one of I, X, Y and Z for"
                + " each spectator, then the bits a and b, as in Z01",
            "plan.yaml:11: the probabilities in errors add up to 1.2; they exclude each other, so"
                + " lower them to at most 1 in all",
            "plan.yaml:12: simulator has no qubit 3; its qubits are 0 to 2",
            "plan.yaml:12: the probabilities in errors add up to 0.6 with 00, which is no error;"
                + " leave it out, and it takes the rest",
            "plan.yaml:14: cx acts on two qubits, not 1; give an entry for each place",
            "plan.yaml:14: the label 'XQ' does not fit this table; write one of I, X, Y and Z for"
                + " each qubit, as in ZZ",
            "plan.yaml:15: unknown gate 'cnto'; did you mean 'cnot'?",
            "plan.yaml:15: 'errors' is missing from gates; add it");
  }

  @Test
  void theNoiseIsCheckedEvenWhenTheSizeIsMissing() {
    assertThat(problems("noise: {readout: [0.1, 0.2], instruments: [{measured: []}]}"))
        .containsExactly(
            "plan.yaml:1: the simulator has no size; add 'qubits', or 'calibration' for a twin of a"
                + " device",
            "plan.yaml:1: readout is a list; write one value, or a map from qubits to values",
            "plan.yaml:1: measured is empty; list at least one qubit");
  }

  @Test
  void theWidestTableWorksAndAWiderOneIsRefused() {
    IntFunction<String> plan =
        spectators ->
            "qubits: 40\nnoise: {instruments: [{measured: 0, spectators: "
                + IntStream.rangeClosed(1, spectators).boxed().toList()
                + ", errors: {"
                + "I".repeat(spectators - 1)
                + "X01: 0.25}}]}";
    SimulatorHarness.assertDistribution(
        SimulatorHarness.of(plan.apply(31))
            .run(3, "c[0] = measure $0; c[1] = measure $0; c[2] = measure $31;"),
        Map.of("000", 0.75, "011", 0.25));
    assertThat(problems(plan.apply(32)))
        .containsExactly("plan.yaml:2: a table may span at most 32 qubits; split it");
  }
}

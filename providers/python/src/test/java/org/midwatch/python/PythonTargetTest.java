package org.midwatch.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.gates.EulerAngles;
import org.midwatch.internal.input.JsonFiles;

/** The Java half. The Python package's own tests take both halves through real backends. */
class PythonTargetTest {
  private static final String DESCRIPTION =
      """
      {"name": "lab", "fixed_places": true, "features": ["barrier", "mid_circuit", "delay"],
       "dt": 5e-10, "delay_step": 16, "shortest_delay": 20, "couplers": [{"qubits": [0, 1], "error": 0.01}],
       "qubits": [{"readout_error": 0.02}, {"readout_error": null}, {"working": false}]}
      """;

  private final PythonTarget target =
      new PythonTarget(
          JsonFiles.parse("a", DESCRIPTION),
          PythonSettings.read(Document.of("a", "factory: 'a.b:c'").root(), Map.of()));

  @ParameterizedTest
  @CsvSource({"1203, 2400", "1205, 2416", "1, 32"})
  void aDelayGoesToTheNearestStepThatIsLongEnough(double nanos, int ticks) {
    Program program =
        target.lower(circuit(new Operation.Delay(nanos, Operation.Delay.Unit.NS, 1)), 1);
    assertThat(Instructions.of(PythonTarget.circuitOf(program)))
        .containsExactly("delay_dt 1 " + ticks);
  }

  @Test
  void whatTheBackendLacksIsRefusedByName() {
    assertThatThrownBy(() -> target.lower(circuit(new Operation.Reset(0)), 1))
        .hasMessageContaining("offers no reset");
    assertThatThrownBy(() -> target.lower(circuit(new Operation.Measure(2, 0)), 1))
        .hasMessageContaining("qubit 2 of lab is out of order");
  }

  @Test
  void aMissingErrorIsNamedAndAnUnstatedLengthIsNotGuessed() {
    Calibration calibration = target.device().calibration().orElseThrow();
    assertThat(calibration.standIns().toString()).contains("readout error for qubit 1");
    assertThat(calibration.qubits().get(0).readoutNanos()).isZero();
  }

  @Test
  void everyCliffordIsThreeTurnsWithAtMostOnePulse() {
    for (OneQubitClifford gate : OneQubitClifford.values()) {
      int[] turns =
          Stream.of(Instructions.of(circuit(new Operation.Gate(gate, 0))).get(0).split(" "))
              .skip(2)
              .mapToInt(Integer::parseInt)
              .toArray();
      // Rx(θ) is Rz(-π/2) Ry(θ) Rz(π/2).
      assertThat(EulerAngles.ofQuarterTurns(turns[1], turns[2] - 1, turns[0] + 1).asClifford())
          .contains(gate);
      assertThat(turns[1]).isLessThan(3);
    }
  }

  @ParameterizedTest
  @CsvSource({"copies, true", "zeros, true", "sound, false", "stuck, false"})
  void deferredMeasurementsAreToldFromASoundAndAStuckQubit(String behaviour, boolean shown) {
    DeferredMeasurements deferred = new DeferredMeasurements();
    Circuit flip =
        new Circuit(
            2,
            List.of(
                Layer.of(
                    new Operation.Measure(0, 0),
                    new Operation.Gate(OneQubitClifford.X, 0),
                    new Operation.Measure(0, 1))));
    for (int circuit = 0; circuit < 30; circuit++) {
      boolean last = circuit % 2 == 0;
      deferred.add(
          flip,
          ShotTable.of(
              10,
              2,
              (shot, bit) ->
                  switch (behaviour) {
                    case "copies" -> last;
                    case "zeros" -> last && bit == 1;
                    case "sound" -> last == (bit == 1);
                    default -> true;
                  }));
    }
    assertThat(deferred.areShown()).isEqualTo(shown);
  }

  @Test
  void aFactoryIsAModuleAndAFunctionAndNothingElse() {
    assertThatThrownBy(
            () ->
                PythonSettings.read(
                    Document.of("plan", "factory: 'os:system(1)'").root(), Map.of()))
        .hasMessageContaining("a module and a function");
  }

  private static Circuit circuit(Operation operation) {
    return new Circuit(1, List.of(Layer.of(operation)));
  }
}

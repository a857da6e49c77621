package org.midwatch.ibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.midwatch.ibm.Devices.circuit;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.calibration.IbmSnapshot;

class IbmLoweringTest {
  private static final Target GENERIC = Devices.generic();

  private static List<String> body(Target target, Circuit circuit) {
    return target
        .lower(circuit, 1)
        .text()
        .lines()
        .dropWhile(line -> !line.startsWith("bit["))
        .skip(1)
        .toList();
  }

  @Test
  void aMeasurementBecomesPhysicalQubitsBarriersAndASpectatorDelay() {
    Circuit source =
        circuit(
            3,
            "cz $4, $5;",
            "c[0] = measure $5;",
            "if (c[0]) x $4; reset $5;",
            "c[1] = measure $4; c[2] = measure $5;");
    assertThat(Devices.target("kingston").lower(source, 1).text())
        .isEqualTo(
            """
            OPENQASM 3.0;
            include "stdgates.inc";
            bit[3] c;
            cz $4, $5;
            barrier $4, $5;
            c[0] = measure $5;
            delay[570dt] $4;
            barrier $4, $5;
            if (c[0]) { x $4; }
            reset $5;
            barrier $4, $5;
            c[1] = measure $4;
            c[2] = measure $5;
            """);
  }

  @ParameterizedTest
  @EnumSource
  void everyOneQubitCliffordIsTwoSxPulses(OneQubitClifford gate) {
    Circuit source =
        new Circuit(1, List.of(Layer.of(new Operation.Gate(gate, 7), new Operation.Measure(7, 0))));
    assertThat(body(GENERIC, source))
        .filteredOn(line -> !line.startsWith("rz("))
        .containsExactly("sx $7;", "sx $7;", "c[0] = measure $7;");
  }

  @Test
  void anXAfterADelayIsOnePulseAndEqualDelaysStayEqualOnTheGrid() {
    Operation wait = new Operation.Delay(201, Operation.Delay.Unit.NS, 7);
    Circuit source =
        new Circuit(
            1,
            List.of(
                Layer.of(
                    wait,
                    new Operation.Gate(OneQubitClifford.X, 7),
                    wait,
                    new Operation.Measure(7, 0))));

    assertThat(body(GENERIC, source))
        .containsExactly("delay[50dt] $7;", "x $7;", "delay[50dt] $7;", "c[0] = measure $7;");
  }

  @Test
  void ecrIsDefinedBeforeUseAndRunsOnlyInTheDevicesDirection() {
    String text = Devices.target("strasbourg").lower(circuit(1, "cx $0, $1; cx $1, $0;"), 1).text();
    assertThat(text.lines().filter(line -> line.contains("ecr")))
        .containsExactly(
            "gate ecr a, b { s a; sx b; cx a, b; x a; }", "ecr $1, $0;", "ecr $1, $0;");
  }

  @Test
  void delaysLandOnTheGrid() {
    Circuit source = circuit(1, "delay[100ns] $0; delay[60dt] $0; delay[0ns] $0;");
    assertThat(body(Devices.target("algiers"), source))
        .containsExactly("delay[448dt] $0;", "delay[64dt] $0;");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 40})
  void aDelayTooShortForTheDeviceIsRefused(int ticks) {
    Target target = Devices.target("algiers");
    Circuit source = circuit(1, "delay[" + ticks + "dt] $0;");
    assertThatThrownBy(() -> target.lower(source, 1))
        .hasMessageContainingAll("qubit 0", "64 dt or 15 ns", "lengthen it");
  }

  @Test
  void echoesOnSeveralSpectatorsAreSinglePulsesAndDoNotHoldUpFeedForward() {
    Circuit source =
        circuit(1, "c[0] = measure $1; delay[3us] $0; delay[3us] $2; x $0; y $2; if (c[0]) x $1;");
    assertThat(body(GENERIC, source))
        .filteredOn(line -> !line.startsWith("rz(") && !line.startsWith("reset"))
        .containsExactly(
            "c[0] = measure $1;",
            "delay[750dt] $0;",
            "delay[750dt] $2;",
            "x $0;",
            "x $2;",
            "if (c[0]) { x $1; }");
  }

  @Test
  void aSpectatorWaitsOnlyForWhatIsLeftOfTheMeasurement() {
    Circuit source = circuit(2, "c[0] = measure $1; h $0;", "c[1] = measure $0;");
    // 4096 dt of readout, less two pulses of 160.
    assertThat(body(Devices.target("algiers"), source))
        .filteredOn(line -> line.startsWith("delay"))
        .containsExactly("delay[3776dt] $0;");
  }

  @Test
  void feedForwardWithinALayerFollowsTheWaitAndLeavesSitesParallel() {
    Circuit source =
        circuit(
            4,
            "c[0] = measure $1; if (c[0]) x $0; c[1] = measure $5; if (!c[1]) x $4;",
            "c[2] = measure $0; c[3] = measure $4;");
    assertThat(body(GENERIC, source))
        .startsWith(
            "c[0] = measure $1;",
            "c[1] = measure $5;",
            "delay[550dt] $0;",
            "delay[550dt] $4;",
            "barrier $0, $1, $4, $5;",
            "if (c[0]) { x $0; }",
            "if (!c[1]) { x $4; }");
  }

  @Test
  void aQubitLeftUnreadIsResetForTheNextCircuit() {
    assertThat(body(GENERIC, circuit(1, "x $0; x $1;", "c[0] = measure $1;")))
        .endsWith("c[0] = measure $1;", "reset $0;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x $96;|qubit 96 of ibm_kingston is out of order",
        "x $156;|has no qubit 156",
        "cx $3, $9;|qubit 3 is coupled to 2, 4 and 16",
        "c[0] = measure $0; c[0] = measure $1;|bit 0 is written twice",
        "if (c[0]) x $1; c[0] = measure $0;|before it is measured",
        "c[0] = measure $0; c[1] = measure $1; if (c == 3) x $2;|test one bit in each if"
      })
  void whatIbmWouldChargeForAndFailIsRefusedFirst(String source, String cause) {
    Target target = Devices.target("kingston");
    Circuit circuit = circuit(2, source);
    assertThatThrownBy(() -> target.lower(circuit, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"if (c[0]) x $0;|no feed-forward", "reset $0;|does not list reset"})
  void anInstructionThatTheDeviceDoesNotListIsRefused(String source, String cause) {
    IbmSnapshot plain = GenericDevice.named("ibm_test");
    ((ObjectNode) plain.configuration()).putArray("supported_instructions").add("x").add("measure");
    Circuit circuit = circuit(1, "c[0] = measure $0;", source);
    assertThatThrownBy(() -> Devices.target(plain, "").lower(circuit, 1))
        .hasMessageContaining(cause);
  }
}

package org.midwatch.science.gadget;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.pauli.PauliString;

class GadgetTest {
  private static Gadget parse(String body) {
    return Gadget.parse("g.qasm", "qubit[2] q; bit[2] c;\n" + body);
  }

  @Test
  void unmeasuredQubitsComeFirstWhereverTheFileHasThem() {
    assertThat(parse("cx q[1], q[0]; c[1] = measure q[0];").layers())
        .isEqualTo(BuiltInGadget.CNOT_MEASURE.gadget().layers());
  }

  @Test
  void aDeviceWideRegisterCountsOnlyTheQubitsInUse() {
    Gadget gadget =
        Gadget.parse(
            "g", "OPENQASM 2.0; qreg q[127]; creg c[1]; cx q[40],q[41]; measure q[41] -> c[0];");
    assertThat(gadget.layers()).isEqualTo(BuiltInGadget.CNOT_MEASURE.gadget().layers());
  }

  @Test
  void feedForwardIsCarriedBackThroughTrailingGates() {
    Gadget gadget = parse("h q[1]; c[0] = measure q[1]; h q[1]; if (c[0]) z q[1];");
    assertThat(gadget.feedForward(0).unsigned()).isEqualTo(PauliString.parse("IX"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "c[0] = measure q[1]; cx q[0], q[1];       # 22 # two-qubit gate follows",
        "c[0] = measure q[1]; c[1] = measure q[1]; # 22 # already measured",
        "h q[1]; reset q[1]; c[0] = measure q[1];  # 9  # straight after measuring",
        "c[0] = measure q[1]; if (c[0]) h q[0];    # 32 # only Pauli",
        "c[0] = measure q[1]; if (c[1]) x q[0];    # 32 # no measurement has written",
        "c = measure q; if (c == 2) x q[0];        # 28 # several bits"
      })
  void whatIsNoGadgetIsRefusedByPlace(String body, int column, String words) {
    assertThatThrownBy(() -> parse(body))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("g.qasm:2:" + column + ":")
        .hasMessageContaining(words);
  }

  private static String statements(Gadget gadget) {
    return gadget
        .definition()
        .lines()
        .filter(line -> !line.matches("\\d qubits|(OPENQASM|include|qubit|bit).*"))
        .map(line -> line.startsWith("barrier") ? "|" : line)
        .collect(joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c[0] = measure q[1]; delay[250ns] q[0]; x q[0]; delay[500ns] q[0]; x q[0];",
        "delay[250ns] q[0]; x q[0]; delay[500ns] q[0]; x q[0]; c[0] = measure q[1];",
        "h q[0]; c[0] = measure q[1];",
        "x q[0]; | x q[0]; | cx q[0], q[1]; | c[0] = measure q[1];",
        "c[0] = measure q[1]; | x q[0]; x q[0];",
        "delay[9ns] q[0]; | c[0] = measure q[1]; | delay[9ns] q[0];",
        "delay[9ns] q[0]; c[0] = measure q[0]; c[1] = measure q[1];",
        "c[1] = measure q[1]; | c[0] = measure q[0];",
        "c[0] = measure q[1]; delay[9ns] q[0]; reset q[1];",
        "c[0] = measure q[1]; x q[0]; if (c[0]) { z q[0]; } h q[0];",
        "h q[1]; | c[0] = measure q[1]; | h q[1]; if (c[0]) { z q[1]; }"
      })
  void orderBarriersAndDelaysAreKept(String written) {
    assertThat(statements(parse(written.replace("|", "barrier q;")))).isEqualTo(written);
  }

  /** The right-hand sides are those of release 0.1.0, on which histories are keyed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "cx q[0], q[1]; h q[0]; c = measure q; # cx q[0], q[1]; h q[0]; | c[0] = measure q[0]; c[1]"
            + " = measure q[1];",
        "cx q[0], q[1]; barrier; c[0] = measure q[1]; barrier; # cx q[0], q[1]; | c[0] = measure"
            + " q[1];",
        "cx q[0], q[1]; c[0] = measure q[1]; delay[9ns] q[0]; # cx q[0], q[1]; | delay[9ns] q[0];"
            + " c[0] = measure q[1];",
        "c[0] = measure q[1]; delay[9ns] q[1]; reset q[1]; # c[0] = measure q[1]; | delay[9ns]"
            + " q[1]; reset q[1];",
        "c[1] = measure q[1]; reset q[1]; c[0] = measure q[0]; # c[0] = measure q[0]; c[1] ="
            + " measure q[1]; | reset q[1];",
        "c[0] = measure q[1]; if (c[0]) x q[0]; # c[0] = measure q[1]; | if (c[0]) { x q[0]; }"
      })
  void aGadgetThatWasAlreadyRunAsWrittenKeepsItsDefinition(String written, String run) {
    assertThat(statements(parse(written))).isEqualTo(run);
  }

  @Test
  void aBarrierOnOneQubitDoesNotMakeAnEchoWaitForTheMeasurement() {
    // Twice, because a line that is read again comes from a cache.
    Gadget gadget =
        parse("c[0] = measure q[1];\n" + "x q[0];\nbarrier q[0];\n".repeat(2) + "x q[0];");
    assertThat(statements(gadget)).isEqualTo("c[0] = measure q[1]; x q[0]; x q[0]; x q[0];");
    assertThat(gadget.objectionToRunning()).isEmpty();
  }

  @Test
  void aBarrierThatCannotBeKeptStopsARunButNotAnAnalysis() {
    Gadget gadget =
        Gadget.parse(
            "g", "qubit[3] q; bit c;\nc = measure q[2]; x q[0];\n  barrier q[0], q[1]; x q[1];");
    assertThat(gadget.objectionToRunning().orElseThrow())
        .hasMessageStartingWith("g:3:3:")
        .hasMessageContaining("name all of the gadget's qubits");
    assertThat(gadget.gates()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "reset q; cx q[0], q[1]; c[0] = measure q[1]; => cx q[0], q[1]; c[0] = measure q[1]; reset"
            + " q[1];",
        "reset q[1]; c[0] = measure q[1]; if (c[0]) x q[1]; => c[0] = measure q[1]; if (c[0]) x"
            + " q[1];",
        "c = measure q; if (c == 1) x q[0]; if (c == 3) x q[0]; => c = measure q; if (c[0]) x"
            + " q[0];",
        "c = measure q; if (c == 0) z q[0]; if (c == 3) z q[0]; => c = measure q; if (!c[0]) z"
            + " q[0]; if (c[1]) z q[0];",
        "c[1] = measure q[1]; if (c == 2) { h q[0]; z q[0]; h q[0]; } => c[0] = measure q[1]; if"
            + " (c[0]) x q[0];"
      })
  void anExportersFormIsRunAsItsCleanOneWithANote(String pair) {
    String[] sides = pair.split("=>", -1);
    assertThat(parse(sides[0]).layers()).isEqualTo(parse(sides[1]).layers());
    assertThat(parse(sides[0]).notes()).isNotEmpty();
    assertThat(parse(sides[1]).notes()).isEmpty();
  }

  @Test
  void aStimCircuitIsAGadgetOnTheQubitsThatItNames() {
    Gadget gadget = Gadget.parse("g", "# a check\nCX 10 12 11 12\nDEPOLARIZE1(0.1) 12\nM 12");
    assertThat(gadget.layers()).isEqualTo(BuiltInGadget.ZZ_CHECK.gadget().layers());
    assertThat(gadget.notes()).singleElement().asString().startsWith("g:3").contains("noise");
  }

  @Test
  void aFewQubitsThatOnlyWaitStaySpectators() {
    assertThat(Gadget.parse("g", "bit c; delay[9dt] $0, $2; c = measure $1;").qubits())
        .isEqualTo(3);
  }

  @Test
  void sevenQubitsAreRefused() {
    assertThatThrownBy(() -> Gadget.parse("g", "qubit[7] q; h q;"))
        .hasMessageContaining("at most 6 qubits");
  }
}

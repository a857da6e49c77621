package org.midwatch.science.gadget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
        "reset q[1]; c[0] = measure q[1];          # 1  # straight after measuring",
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

  @Test
  void sevenQubitsAreRefused() {
    assertThatThrownBy(() -> Gadget.parse("g", "qubit[7] q; h q;"))
        .hasMessageContaining("at most 6 qubits");
  }
}

package org.midwatch.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.internal.codec.CircuitCodec;
import org.midwatch.internal.codec.TemplateCodec;

class TemplateCodecTest {
  @Property(seed = "1", tries = 200)
  void everyCircuitComesBack(@ForAll long seed) {
    Circuit circuit = RandomCircuits.circuit(seed);
    TemplateCodec.Parts parts = TemplateCodec.split(circuit);
    assertThat(TemplateCodec.fill(CircuitCodec.decode(parts.template()), parts.gates()))
        .isEqualTo(circuit);
  }

  @Test
  void theStoredFormNeverChanges() {
    TemplateCodec.Parts parts =
        TemplateCodec.split(measuredAfter(OneQubitClifford.SQRT_X_DAG, OneQubitClifford.Y));
    assertThat(HexFormat.of().formatHex(parts.gates())).isEqualTo("030009");
    assertThat(CircuitCodec.decode(parts.template()))
        .isEqualTo(measuredAfter(OneQubitClifford.I, OneQubitClifford.I));
  }

  @Test
  void gatesOfAnotherTemplateAreRefused() {
    Circuit circuit = measuredAfter(OneQubitClifford.H, OneQubitClifford.X);
    byte[] gates = TemplateCodec.split(circuit).gates();
    for (byte[] other :
        List.of(
            Arrays.copyOf(gates, 2),
            Arrays.copyOf(gates, 4),
            new byte[] {6, 0, 0},
            new byte[] {-1, 0, 0})) {
      assertThatThrownBy(() -> TemplateCodec.fill(circuit, other))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }

  private static Circuit measuredAfter(OneQubitClifford first, OneQubitClifford second) {
    return new Circuit(
        1, List.of(Layer.of(new Gate(first, 0), new Gate(second, 7)), Layer.of(new Measure(7, 0))));
  }
}

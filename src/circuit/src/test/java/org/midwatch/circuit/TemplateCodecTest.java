package org.midwatch.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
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
    Circuit template = CircuitCodec.decode(CircuitCodec.encode(TemplateCodec.template(circuit)));
    assertThat(TemplateCodec.fill(template, TemplateCodec.gates(circuit))).isEqualTo(circuit);
  }

  @Property(seed = "2", tries = 200)
  void aCircuitFitsExactlyTheTemplateThatItWouldGet(@ForAll long seed) {
    Circuit circuit = RandomCircuits.circuit(seed);
    Random random = new Random(seed);
    List<Layer> layers = new ArrayList<>(circuit.layers());
    int layer = random.nextInt(layers.size());
    List<Operation> operations = new ArrayList<>(layers.get(layer).operations());
    int index = random.nextInt(operations.size());
    operations.set(
        index,
        new Gate(OneQubitClifford.H, operations.get(index).qubits().get(0) + random.nextInt(2)));
    layers.set(layer, new Layer(operations));
    Circuit other = new Circuit(circuit.bits(), layers);
    Circuit template = TemplateCodec.template(circuit);
    assertThat(TemplateCodec.fits(template, circuit)).isTrue();
    assertThat(TemplateCodec.fits(template, other))
        .isEqualTo(template.equals(TemplateCodec.template(other)));
  }

  @Test
  void theStoredFormNeverChanges() {
    Circuit circuit = measuredAfter(OneQubitClifford.SQRT_X_DAG, OneQubitClifford.Y);
    assertThat(HexFormat.of().formatHex(TemplateCodec.gates(circuit))).isEqualTo("030009");
    assertThat(TemplateCodec.template(circuit))
        .isEqualTo(measuredAfter(OneQubitClifford.I, OneQubitClifford.I));
  }

  @Test
  void gatesOfAnotherTemplateAreRefused() {
    Circuit circuit = measuredAfter(OneQubitClifford.H, OneQubitClifford.X);
    byte[] gates = TemplateCodec.gates(circuit);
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

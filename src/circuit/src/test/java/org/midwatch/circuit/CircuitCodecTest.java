package org.midwatch.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.pauli.Clifford;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.internal.codec.CircuitCodec;

class CircuitCodecTest {
  @Property(seed = "1", tries = 200)
  void everyCircuitComesBack(@ForAll long seed) {
    Circuit circuit = RandomCircuits.circuit(seed);
    assertThat(CircuitCodec.decode(CircuitCodec.encode(circuit))).isEqualTo(circuit);
  }

  @Property(seed = "2", tries = 100)
  void aCutCircuitIsRefused(@ForAll long seed) {
    byte[] bytes = CircuitCodec.encode(RandomCircuits.circuit(seed));
    byte[] cut = Arrays.copyOf(bytes, new Random(seed).nextInt(bytes.length));
    assertThatThrownBy(() -> CircuitCodec.decode(cut)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theStoredFormNeverChanges() {
    Circuit circuit =
        new Circuit(
            1,
            List.of(
                Layer.of(
                    new Gate(OneQubitClifford.SQRT_X, 200),
                    new PairGate(TwoQubitClifford.ECR, 1, 0),
                    new Measure(1, 0),
                    new Conditional(Condition.bitIs(0, true), new VirtualZ(2, 1)),
                    new Reset(1))));
    assertThat(HexFormat.ofDelimiter(" ").formatHex(CircuitCodec.encode(circuit)))
        .isEqualTo("01 01 01 05 0c c8 01 26 01 00 1c 01 00 20 01 00 00 1a 01 1d 01");
    assertThat(
            Arrays.stream(OneQubitClifford.values())
                .map(
                    gate ->
                        Clifford.identity(1).then(gate, 0).toString().replaceAll("[^-+XYZ]", "")))
        .containsExactly(
            ("+X+Z +X-Z -X-Z -X+Z +Z+X -Z+X +Z-X -Z-X +Y+Z -Y+Z +Y-Z -Y-Z "
                    + "+X-Y +X+Y -X+Y -X-Y +Y+X -Y-X -Y+X +Y-X +Z+Y -Z+Y +Z-Y -Z-Y")
                .split(" ", -1));
  }
}

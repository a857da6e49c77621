package org.midwatch.internal.gates;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.pauli.Clifford;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;

class CliffordSynthesisTest {
  @Property(seed = "1", tries = 200)
  void theMatrixOfACliffordCircuitGivesGatesThatDoTheSame(@ForAll long seed) {
    Random random = new Random(seed);
    int qubits = 2 + random.nextInt(4);
    GateMatrix matrix = GateMatrix.identity(qubits);
    Clifford clifford = Clifford.identity(qubits);
    int pairs = random.nextInt(3 * qubits);
    for (int step : IntStream.range(0, pairs).toArray()) {
      int a = random.nextInt(qubits);
      int b = (a + 1 + random.nextInt(qubits - 1)) % qubits;
      boolean aboutX = (step + random.nextInt(2)) % 2 == 0;
      matrix =
          matrix
              .then(GateMatrix.rotation(aboutX ? "X" : "Z", Math.PI / 2), a)
              .then(GateMatrix.pauli("Y").controlled(), List.of(a, b));
      clifford =
          clifford
              .then(aboutX ? OneQubitClifford.SQRT_X : OneQubitClifford.S, a)
              .then(TwoQubitClifford.CY, a, b);
    }

    List<Unitary> gates = CliffordSynthesis.gates(matrix.cliffordImages().orElseThrow());

    assertThat(CliffordSynthesis.product(gates, qubits)).isEqualTo(clifford);
    assertThat(CliffordSynthesis.product(CliffordSynthesis.inverse(gates), qubits))
        .isEqualTo(clifford.inverse());
    if (qubits == 2) {
      assertThat(gates)
          .filteredOn(PairGate.class::isInstance)
          .hasSizeLessThanOrEqualTo(Math.min(2, pairs));
    }
    assertThat(matrix.then(GateMatrix.rotation("Z", 1e-3), 0).cliffordImages()).isEmpty();
    if (qubits < 4) {
      GateMatrix root = matrix.power(0.5);
      assertThat(root.then(root).cliffordImages()).isEqualTo(matrix.cliffordImages());
    }
  }
}

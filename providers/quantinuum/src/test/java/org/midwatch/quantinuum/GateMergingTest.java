package org.midwatch.quantinuum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Circuit;

class GateMergingTest {
  @Test
  void aStateHeldThroughAnotherQubitsMeasurementDependsOnTheBarriers() {
    assertThat(cautions("h $0; barrier; c[0] = measure $1; barrier; h $0;"))
        .containsExactly(GateMerging.WAITING_QUBITS);
    // The last pulse of a CX is on its target.
    assertThat(cautions("cx $1, $0; barrier; c[0] = measure $1; barrier; x $0;"))
        .containsExactly(GateMerging.WAITING_QUBITS);
    assertThat(cautions("h $0; barrier; cx $0, $1; barrier; c[0] = measure $1; barrier; h $0;"))
        .isEmpty();
  }

  @Test
  void aRunOfGatesDependsOnThemUnlessItOnlyPreparesAndChoosesABasis() {
    assertThat(cautions("h $0; barrier; id $0; barrier; h $0;"))
        .containsExactly(GateMerging.REPEATED_GATES);
    assertThat(cautions("h $0; barrier; h $0;")).isEmpty();
  }

  @Test
  void twoPulsesWithNoBarrierBetweenThemAreMergedForCertain() {
    assertThat(cautions("x $0; x $0;")).containsExactly(GateMerging.WITHIN_A_LAYER);
    assertThat(cautions("x $0; s $0;")).isEmpty();
    assertThat(cautions("x $0; cz $0, $1; x $0;")).isEmpty();
  }

  private static List<String> cautions(String statements) {
    Circuit circuit =
        QuantinuumTestUser.circuit("bit[2] c; " + statements + " barrier; c[1] = measure $0;");
    assertThat(QuantinuumTestUser.target("H2-1", QuantinuumSettings.Route.NEXUS).cautions(circuit))
        .isEmpty();
    return QuantinuumTestUser.target("Helios-1", QuantinuumSettings.Route.NEXUS).cautions(circuit);
  }
}

package org.midwatch.quantinuum;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.circuit.provider.Target;
import org.midwatch.quantinuum.QuantinuumSettings.Route;
import org.midwatch.testing.Prerequisites;

class QuantinuumLoweringEquivalenceTest {
  private static final int QUBITS = 3;
  private static final int BITS = 70;
  private static final double ROUNDING = 1e-11;
  private static final Target NEXUS = QuantinuumTestUser.target("H2-1", Route.NEXUS);
  private static final List<Target> ALL =
      List.of(
          NEXUS,
          QuantinuumTestUser.target("H2-1", Route.DIRECT),
          QuantinuumTestUser.target("trap", Route.DIRECT));

  @Test
  void everyGateKeepsItsMatrixUpToPhaseAloneAndUnderACondition() {
    for (Operation.Unitary gate : everyGate(2, 0)) {
      assertEquivalent(new Circuit(1, List.of(Layer.of(gate))), 1);
      assertEquivalent(
          new Circuit(
              1,
              List.of(
                  Layer.of(
                      new Operation.Measure(1, 0),
                      new Operation.Conditional(Condition.bitIs(0, true), gate)))),
          2);
    }
  }

  @Property(tries = 100, seed = "3")
  void everyFormatGivesEachRecordTheProbabilityAndStateOfTheSource(@ForAll long seed) {
    assertEquivalent(randomCircuit(seed), seed);
  }

  @Test
  void theComparisonSeesAMissingRestoreAndAStrayPhase() {
    String start = "qubit q; bit c; c = measure q;";
    assertThat(
            state(QuantinuumTestUser.circuit(start + "reset q;"), 1)
                .distanceTo(state(QuantinuumTestUser.circuit(start), 1)))
        .isGreaterThan(0.1);
    assertThat(
            state(QuantinuumTestUser.circuit("qubit q; s q;"), 1)
                .distanceTo(state(QuantinuumTestUser.circuit("qubit q; sdg q;"), 1)))
        .isGreaterThan(0.1);
  }

  @Test
  void circuitsPassTheVendorsSchema() throws IOException {
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(
                Files.readString(
                    Prerequisites.shared("data/quantinuum/pytket-circuit_v1.schema.json")));
    for (long seed = 0; seed < 30; seed++) {
      assertThat(schema.validate(NEXUS.lower(randomCircuit(seed), 1).text(), InputFormat.JSON))
          .isEmpty();
    }
    String unsigned =
        NEXUS
            .lower(QuantinuumTestUser.circuit("qubit q; x q; barrier q; x q;"), 1)
            .text()
            .replace("signature", "other");
    assertThat(schema.validate(unsigned, InputFormat.JSON)).isNotEmpty();
  }

  private static void assertEquivalent(Circuit source, long seed) {
    BranchEnumerator expected = state(source, seed);
    JsonNode pytket = QuantinuumTestUser.json(NEXUS.lower(source, 1).text());
    assertThat(new BranchEnumerator(QUBITS, seed).run(pytket).distanceTo(expected))
        .as("%s", source)
        .isLessThan(ROUNDING);
    for (Target target : ALL) {
      Circuit read = QuantinuumTestUser.circuit(target.asOpenQasm(target.lower(source, 1)));
      assertThat(read.bits()).isEqualTo(source.bits());
      assertThat(read.operations().count())
          .isEqualTo(
              pytket
                  .get("commands")
                  .valueStream()
                  .filter(command -> !command.get("op").has("signature"))
                  .count());
      assertThat(state(read, seed).distanceTo(expected)).as("%s", source).isLessThan(ROUNDING);
    }
  }

  private static BranchEnumerator state(Circuit circuit, long seed) {
    return new BranchEnumerator(QUBITS, seed).run(circuit);
  }

  private static List<Operation.Unitary> everyGate(int first, int second) {
    List<Operation.Unitary> gates = new ArrayList<>();
    Arrays.stream(OneQubitClifford.values())
        .forEach(gate -> gates.add(new Operation.Gate(gate, first)));
    IntStream.range(0, 4).forEach(turns -> gates.add(new Operation.VirtualZ(turns, first)));
    Arrays.stream(TwoQubitClifford.values())
        .forEach(gate -> gates.add(new Operation.PairGate(gate, first, second)));
    return gates;
  }

  private static Circuit randomCircuit(long seed) {
    Random random = new Random(seed);
    List<Integer> bits = new ArrayList<>(IntStream.range(0, BITS).boxed().toList());
    Collections.shuffle(bits, random);
    int written = 0;
    List<Layer> layers = new ArrayList<>();
    for (int layer = 0; layer < 4; layer++) {
      List<Operation> operations = new ArrayList<>();
      for (int step = 0; step < 4; step++) {
        int qubit = random.nextInt(QUBITS);
        List<Operation.Unitary> gates = everyGate(qubit, (qubit + 1 + random.nextInt(2)) % QUBITS);
        Operation.Unitary gate =
            gates.get(
                random.nextBoolean()
                    ? random.nextInt(gates.size())
                    : gates.size() - 1 - random.nextInt(6));
        operations.add(
            switch (random.nextInt(10)) {
              case 0, 1 -> new Operation.Measure(qubit, bits.get(written++));
              case 2 -> new Operation.Reset(qubit);
              case 3, 4 ->
                  new Operation.Conditional(
                      Condition.bitIs(bits.get(random.nextInt(written + 1)), random.nextBoolean()),
                      gate);
              default -> gate;
            });
      }
      layers.add(new Layer(operations));
    }
    return new Circuit(BITS, layers);
  }
}

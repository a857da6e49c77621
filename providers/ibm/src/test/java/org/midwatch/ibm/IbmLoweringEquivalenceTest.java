package org.midwatch.ibm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Gate;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.PairGate;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.Operation.VirtualZ;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.TwoQubitClifford;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.testing.StateVector;

class IbmLoweringEquivalenceTest {
  private static final Pattern PAIR_GATE = Pattern.compile("(cz|cx|ecr) \\$(\\d+), \\$(\\d+);");

  enum Recorded {
    KINGSTON,
    STRASBOURG,
    ALGIERS;

    String fileName() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  // Not a jqwik property, which could not be skipped where the device files are absent.
  @ParameterizedTest
  @EnumSource
  void everyLoweringEqualsItsSourceUpToPhase(Recorded device) {
    Target target = Devices.target(device.fileName());

    new Random(1).longs(200).forEach(seed -> assertLoweredTruly(device, target, seed));
  }

  private static void assertLoweredTruly(Recorded device, Target target, long seed) {
    Random random = new Random(seed);
    List<Integer> chain = chain(target.device(), random);
    Circuit source = circuit(chain, random);
    int record = random.nextInt();
    ReferenceInterpreter textbook =
        new ReferenceInterpreter(chain, bit -> (record >> bit & 1) != 0);
    StateVector start = StateVector.random(chain.size(), seed);

    String text = target.lower(source, 10).text();

    assertThat(textbook.run(text, start).equalsUpToPhase(textbook.run(source, start)))
        .as(text)
        .isTrue();
    JsonNode configuration = Devices.recorded(device.fileName()).configuration();
    PAIR_GATE
        .matcher(text)
        .results()
        .forEach(
            gate -> {
              assertThat(configuration.path("basis_gates").toString())
                  .contains('"' + gate.group(1) + '"');
              assertThat(configuration.path("coupling_map").toString())
                  .contains("[" + gate.group(2) + "," + gate.group(3) + "]");
            });
    assertThat(measurements(QasmReader.read("lowered", text)))
        .containsExactlyInAnyOrderElementsOf(measurements(source));
  }

  @ParameterizedTest
  @EnumSource
  void eachRowOfASweepEqualsItsOwnSourceUpToPhase(Recorded device) throws IOException {
    Target target = Devices.target(device.fileName());
    Random random = new Random(2);
    int sweeps = 0;
    for (int trial = 0; trial < 60; trial++) {
      List<Integer> chain = chain(target.device(), random);
      Circuit form = circuit(chain, random);
      List<Circuit> twirls = Stream.generate(() -> twirled(form, random)).limit(3).toList();
      if (JobEntry.of(twirls.stream().map(twirl -> target.lower(twirl, 1)).toList()).get(0)
          instanceof Sweep sweep) {
        int record = random.nextInt();
        ReferenceInterpreter textbook =
            new ReferenceInterpreter(chain, bit -> (record >> bit & 1) != 0);
        StateVector start = StateVector.random(chain.size(), trial);
        for (int row = 0; row < twirls.size(); row++) {
          assertThat(
                  textbook
                      .run(bound(sweep, row), start)
                      .equalsUpToPhase(textbook.run(twirls.get(row), start)))
              .as(sweep.openQasm())
              .isTrue();
        }
        sweeps++;
      }
    }
    assertThat(sweeps).isGreaterThan(55);
  }

  private static Circuit twirled(Circuit form, Random random) {
    UnaryOperator<Operation> redraw =
        operation ->
            operation instanceof Gate gate
                ? new Gate(OneQubitClifford.ofOrdinal(random.nextInt(24)), gate.qubit())
                : operation;
    return new Circuit(
        form.bits(),
        form.layers().stream()
            .map(layer -> new Layer(layer.operations().stream().map(redraw).toList()))
            .toList());
  }

  /** As IBM binds it: the table's columns follow the names sorted as text. */
  private static String bound(Sweep sweep, int row) throws IOException {
    ByteArrayOutputStream table = new ByteArrayOutputStream();
    sweep.writeTable(table);
    Pattern input = Pattern.compile("input float\\[64] (\\w+);\n");
    List<String> names =
        input.matcher(sweep.openQasm()).results().map(name -> name.group(1)).sorted().toList();
    ByteBuffer angles =
        ByteBuffer.wrap(table.toByteArray())
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(row * names.size() * Double.BYTES);
    Map<Double, String> spelling =
        Map.of(0.0, "0", Math.PI / 2, "pi/2", Math.PI, "pi", -Math.PI / 2, "-pi/2");
    String text = input.matcher(sweep.openQasm()).replaceAll("");
    for (String name : names) {
      text = text.replace("(" + name + ")", "(" + spelling.get(angles.getDouble()) + ")");
    }
    return text;
  }

  private static List<Operation> measurements(Circuit circuit) {
    return circuit.operations().filter(Measure.class::isInstance).toList();
  }

  /** Three working qubits in a line, anywhere on the device. */
  private static List<Integer> chain(Device device, Random random) {
    List<Calibration.Coupler> couplers =
        new ArrayList<>(device.calibration().orElseThrow().couplers());
    Collections.shuffle(couplers, random);
    for (Calibration.Coupler left : couplers) {
      for (Calibration.Coupler right : couplers) {
        if (right.first() == left.second()
            && right.second() != left.first()
            && device.objectionTo(left.first(), left.second()).isEmpty()
            && device.objectionTo(right.first(), right.second()).isEmpty()) {
          return List.of(left.first(), left.second(), right.second());
        }
      }
    }
    throw new AssertionError(device.name() + " has no line of three qubits");
  }

  private static Circuit circuit(List<Integer> chain, Random random) {
    List<Layer> layers = new ArrayList<>();
    int bits = 0;
    for (int layer = 0; layer < 4; layer++) {
      List<Operation> operations = new ArrayList<>();
      for (int count = random.nextInt(7); count > 0; count--) {
        int kind = random.nextInt(6);
        if (kind == 0) {
          operations.add(new Measure(chain.get(random.nextInt(3)), bits++));
        } else if (kind == 1 && bits > 0) {
          operations.add(
              new Conditional(
                  Condition.bitIs(random.nextInt(bits), random.nextBoolean()),
                  gate(chain, random)));
        } else {
          operations.add(gate(chain, random));
        }
      }
      layers.add(new Layer(operations));
    }
    return new Circuit(bits, layers);
  }

  private static Unitary gate(List<Integer> chain, Random random) {
    int qubit = chain.get(random.nextInt(3));
    int end = chain.get(2 * random.nextInt(2));
    TwoQubitClifford pair =
        TwoQubitClifford.values()[random.nextInt(TwoQubitClifford.values().length)];
    return switch (random.nextInt(6)) {
      case 0 -> new VirtualZ(random.nextInt(4), qubit);
      case 1 -> new PairGate(pair, end, chain.get(1));
      case 2 -> new PairGate(pair, chain.get(1), end);
      default -> new Gate(OneQubitClifford.ofOrdinal(random.nextInt(24)), qubit);
    };
  }
}

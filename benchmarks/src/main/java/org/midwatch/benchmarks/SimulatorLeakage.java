package org.midwatch.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.simulator.SimulatorFactory;

/**
 * Goal: a twin with leakage and decay takes a few CPU seconds, in a new JVM, for 4,000 shots of 64
 * rounds of flips and measurements on 150 qubits.
 */
final class SimulatorLeakage {
  private static final int QUBITS = 150;
  private static final int ROUNDS = 64;
  private static final int CIRCUITS = 100;
  private static final int SHOTS = 40;
  private static final int PASSES = 4;
  private static final String NOISE =
      """
      mid_circuit:
        misreport_0_as_1: 0.5%
        misreport_1_as_0: 1.5%
        decay_before: 0.4%
        decay_after: 0.4%
        excitation: 0.1%
        leakage_from_0: 0.03%
        leakage_from_1: 1%
        seepage: 5%
      """;

  private SimulatorLeakage() {}

  /** Takes IBM's two files for a device, and optionally other noise as YAML. */
  public static void main(String[] arguments) {
    String files =
        "{configuration: '%s', properties: '%s'}"
            .formatted(
                Path.of(arguments[0]).toAbsolutePath(), Path.of(arguments[1]).toAbsolutePath());
    Device device = IbmSnapshot.read(Document.of("calibration", files).root()).device();
    String noise = arguments.length > 2 ? arguments[2] : NOISE;
    Simulator twin =
        new SimulatorFactory().of(device, Optional.of(Document.of("noise", noise).root()));
    Batch batch = batch();
    for (int pass = 1; pass <= PASSES; pass++) {
      Duration start = processTime();
      for (Delivery delivery : twin.fetch(twin.submit(batch), batch.outline())) {
        if (delivery instanceof Delivery.Missing missing) {
          throw new IllegalStateException("a circuit did not run: " + missing);
        }
      }
      System.out.printf(
          Locale.ROOT, "pass %d: %.2f s CPU%n", pass, processTime().minus(start).toMillis() / 1e3);
    }
  }

  private static Duration processTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }

  private static Batch batch() {
    Random random = new Random(1);
    List<Batch.Item> items = new ArrayList<>();
    for (int circuit = 0; circuit < CIRCUITS; circuit++) {
      items.add(new Batch.Item(Program.free(text(random), QUBITS * ROUNDS, SHOTS), circuit));
    }
    return new Batch("leakage", items, 0);
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder("bit[" + QUBITS * ROUNDS + "] c;\n");
    for (int round = 0; round < ROUNDS; round++) {
      for (int qubit = 0; qubit < QUBITS; qubit++) {
        text.append(random.nextBoolean() ? "x $" : "id $").append(qubit).append(";\n");
      }
      text.append("barrier;\n");
      for (int qubit = 0; qubit < QUBITS; qubit++) {
        text.append("c[").append(round * QUBITS + qubit).append("] = measure $");
        text.append(qubit).append(";\n");
      }
      text.append("barrier;\n");
    }
    return text.toString();
  }
}

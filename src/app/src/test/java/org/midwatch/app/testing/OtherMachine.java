package org.midwatch.app.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.midwatch.app.internal.exchange.Manifest;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.random.Seeds;
import org.midwatch.simulator.SimulatorFactory;

/** Runs an exported folder's circuits on a simulator that is given only their text. */
public final class OtherMachine {
  private OtherMachine() {}

  /** Each circuit's shots, after an edit of its text. */
  public static List<ShotTable> run(
      Path exported, String noise, long seed, UnaryOperator<String> edit) {
    List<ShotTable> tables = new ArrayList<>();
    try (Simulator machine =
        new SimulatorFactory()
            .of(
                Device.fullyConnected("other", 8),
                Optional.of(Document.of("noise", noise).root()))) {
      for (Manifest.Entry entry : Manifest.read(exported).circuits()) {
        machine.sample(
            entry.name(),
            edit.apply(TextFiles.read(exported.resolve(entry.file()), 10)),
            entry.shots(),
            Seeds.derive(seed, tables.size()),
            tables::add);
      }
    }
    return tables;
  }

  /** As Qiskit writes them, with bit 0 at the right. */
  public static List<String> strings(ShotTable shots) {
    return strings(shots, IntStream.range(0, shots.bits()).boxed().toList());
  }

  /** With the first of these bits at the right. */
  public static List<String> strings(ShotTable shots, List<Integer> bits) {
    List<String> records = new ArrayList<>();
    char[] digits = new char[bits.size()];
    for (int shot = 0; shot < shots.shots(); shot++) {
      for (int place = 0; place < digits.length; place++) {
        digits[digits.length - 1 - place] = shots.isSet(shot, bits.get(place)) ? '1' : '0';
      }
      records.add(new String(digits));
    }
    return records;
  }
}

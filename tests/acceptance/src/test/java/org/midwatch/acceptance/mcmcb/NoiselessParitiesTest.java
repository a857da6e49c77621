package org.midwatch.acceptance.mcmcb;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.qasm.QasmWriter;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.random.Seeds;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.internal.engines.twirling.ParityReader;
import org.midwatch.science.internal.engines.twirling.RandomisedCompiler;
import org.midwatch.science.internal.engines.twirling.ShortParities;
import org.midwatch.science.twirl.TwirledCircuit;
import org.midwatch.simulator.SimulatorFactory;
import org.midwatch.testing.Prerequisites;

/** Without noise, every parity of every twirled circuit is +1, on two simulators. */
class NoiselessParitiesTest {
  private static final int SHOTS = 12;

  private record Trial(GadgetSequence sequence, int sites, TwirledCircuit twirled) {
    static Trial random(long seed) {
      Random random = new Random(seed);
      Gadget gadget =
          random.nextBoolean()
              ? BuiltInGadget.values()[random.nextInt(BuiltInGadget.values().length)].gadget()
              : randomGadget(random);
      GadgetSequence sequence =
          new GadgetSequence(
              gadget,
              Stream.generate(
                      () ->
                          Stream.generate(
                                  () ->
                                      OneQubitClifford.ofOrdinal(
                                          random.nextBoolean() ? 0 : random.nextInt(24)))
                              .limit(gadget.qubits())
                              .toList())
                  .limit(1 + random.nextInt(6))
                  .toList());
      int sites = 1 + random.nextInt(2);
      List<Integer> qubits =
          IntStream.range(0, sites * gadget.qubits())
              .boxed()
              .collect(Collectors.toCollection(ArrayList::new));
      Collections.shuffle(qubits, random);
      return new Trial(
          sequence,
          sites,
          RandomisedCompiler.compile(
              sequence,
              IntStream.range(0, sites)
                  .mapToObj(
                      site -> qubits.subList(site * gadget.qubits(), (site + 1) * gadget.qubits()))
                  .toList(),
              seed));
    }

    String text() {
      return QasmWriter.REGISTER.write(twirled.circuit());
    }

    /** Gives how many parities it checked. */
    int assertAllPlusOne(ShotTable shots) {
      List<Parity> parities = ShortParities.of(sequence);
      for (int site = 0; site < sites; site++) {
        for (Parity parity : parities) {
          assertThat(new ParityReader(sequence, parity).mean(site, twirled.twirl(), shots))
              .as("%s of%n%s", parity, text())
              .isEqualTo(1);
        }
      }
      return parities.size();
    }
  }

  private static Gadget randomGadget(Random random) {
    int qubits = 2 + random.nextInt(2);
    StringBuilder text = new StringBuilder("qubit[" + qubits + "] q; bit[3] c;");
    for (int count = random.nextInt(4); count > 0; count--) {
      int qubit = random.nextInt(qubits);
      text.append(
          List.of("h", "s", "sx").get(random.nextInt(3))
              + " q["
              + random.nextInt(qubits)
              + "]; "
              + (random.nextBoolean() ? "cx" : "cz")
              + " q["
              + qubit
              + "], q["
              + (qubit + 1) % qubits
              + "];");
    }
    int measured = 1 + random.nextInt(qubits);
    IntStream.range(0, measured)
        .forEach(qubit -> text.append("c[" + qubit + "] = measure q[" + qubit + "];"));
    for (int count = random.nextInt(3); count > 0; count--) {
      text.append(anywhere(random, qubits));
      text.append(
          "if ("
              + (random.nextBoolean() ? "!" : "")
              + "c["
              + random.nextInt(measured)
              + "]) "
              + "xyz".charAt(random.nextInt(3))
              + " q["
              + random.nextInt(qubits)
              + "];");
    }
    text.append(anywhere(random, qubits)).append(anywhere(random, qubits));
    return Gadget.parse(text.toString(), text.toString());
  }

  /** A statement that may stand at any place in a gadget. */
  private static String anywhere(Random random, int qubits) {
    return List.of("h", "s", "sx", "y", "rz(pi/2)", "barrier").get(random.nextInt(6))
        + " q["
        + random.nextInt(qubits)
        + "];";
  }

  @Property(seed = "1", tries = 300)
  void onOurSimulator(@ForAll long seed) {
    Trial trial = Trial.random(seed);
    List<ShotTable> tables = new ArrayList<>();
    try (Simulator simulator =
        new SimulatorFactory().of(Device.fullyConnected("device", 10), Optional.empty())) {
      simulator.sample("circuit", trial.text(), SHOTS, seed, tables::add);
    }
    trial.assertAllPlusOne(tables.get(0));
  }

  @Test
  void onMicrosoftsSimulator(@TempDir Path folder) throws IOException, InterruptedException {
    Path tool = Prerequisites.checkout().resolve("tests/acceptance/qsharp");
    Prerequisites.require(
        Files.isDirectory(tool.resolve("node_modules/qsharp-lang")),
        "Node with qsharp-lang (npm ci --prefix tests/acceptance/qsharp)");
    List<Trial> trials =
        LongStream.range(0, 30).map(Seeds::derive).mapToObj(Trial::random).toList();
    List<String> command =
        new ArrayList<>(
            List.of("node", tool.resolve("sample.js").toString(), Integer.toString(SHOTS)));
    for (Trial trial : trials) {
      command.add(
          Files.writeString(folder.resolve(command.size() + ".qasm"), trial.text()).toString());
    }
    Process node = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines = new String(node.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(node.waitFor()).as("%s", lines).isZero();
    int checked = 0;
    for (int index = 0; index < trials.size(); index++) {
      String[] shots = lines.get(index).split(" ", -1);
      checked +=
          trials
              .get(index)
              .assertAllPlusOne(
                  ShotTable.of(
                      SHOTS, shots[0].length(), (shot, bit) -> shots[shot].charAt(bit) == '1'));
    }
    assertThat(checked).isGreaterThan(trials.size());
  }
}

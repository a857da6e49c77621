package org.midwatch.acceptance.exporters;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.internal.gates.CliffordSynthesis;
import org.midwatch.internal.languages.CircuitText;
import org.midwatch.science.gadget.Gadget;

/** Files that Qiskit, pytket, Cirq, Braket and Stim write while the test runs. */
class LibraryCircuitsTest {
  @TempDir static Path folder;
  private static JsonNode index;

  @BeforeAll
  static void write() throws Exception {
    LibraryScripts.run("write_circuits.py", folder);
    index = new ObjectMapper().readTree(folder.resolve("index.json").toFile());
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "qiskit", "pytket", "cirq", "braket", "stim"})
  void aGateIsTheCliffordThatItsLibrarysMatrixIsOrIsRefused(String library) {
    List<String> wrong = new ArrayList<>();
    int cliffords = 0;
    int all = 0;
    for (JsonNode each : index.get("unitaries")) {
      if (each.get("name").asText().startsWith(library)) {
        List<String> images = new ArrayList<>();
        each.get("images").forEach(image -> images.add(image.asText()));
        String text = each.get("text").asText();
        String found = action(text, images.size() / 2);
        all++;
        cliffords += images.isEmpty() ? 0 : 1;
        if (!found.contains(images.isEmpty() ? "is not a Clifford" : images.toString())) {
          wrong.add(each.get("name") + " is " + images + ", not " + found);
        }
      }
    }
    System.out.println(library + ": " + all + " files, " + cliffords + " of them Cliffords");
    assertThat(wrong).isEmpty();
    assertThat(cliffords).isGreaterThan(80);
  }

  private static String action(String text, int qubits) {
    List<Operation.Unitary> gates = new ArrayList<>();
    try {
      CircuitText.read(
          "file",
          text,
          new QasmReader.Listener() {
            @Override
            public void operation(Operation operation, int line, int column) {
              gates.add((Operation.Unitary) operation);
            }

            @Override
            public void barrier() {}
          });
    } catch (InputException refusal) {
      return refusal.problems().get(0);
    }
    return qubits == 0 ? gates.toString() : CliffordSynthesis.product(gates, qubits).toString();
  }

  @Test
  void eachLibrarysGadgetIsTheCleanOne() throws IOException {
    CliHarness cli = new CliHarness(folder);
    assertThat(index.get("gadgets")).hasSize(13);
    for (JsonNode each : index.get("gadgets")) {
      Path file = folder.resolve(each.get("file").asText());
      Gadget written = Gadget.parse(file.toString(), Files.readString(file));
      Gadget clean = Gadget.parse("clean", each.get("clean").asText());

      assertThat(meaning(written)).as(file.toString()).isEqualTo(meaning(clean));
      assertThat(cli.json("learnability", file).expecting(0).json().get("learnable").asInt())
          .isEqualTo(57);
    }
  }

  private static List<Object> meaning(Gadget gadget) {
    return List.of(
        CliffordSynthesis.product(gadget.gates(), gadget.qubits()),
        gadget.measuredQubits(),
        gadget.feedForward(0).unsigned(),
        gadget.feedForwardAtZero().unsigned());
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory.stim", "memory.qasm"})
  void simulateGivesStimsOwnBitsAndItsDetectors(String file) throws IOException {
    CliHarness cli = new CliHarness(folder);
    Path plan = cli.write("plan.yaml", "backend: {provider: simulator, qubits: 5}");
    Path out = folder.resolve(file + ".b8");
    List<Boolean> expected = new ArrayList<>();
    for (String part : file.endsWith("qasm") ? List.of("record", "derived") : List.of("record")) {
      index.get("memory").get(part).forEach(bit -> expected.add(bit.asBoolean()));
    }

    JsonNode answer =
        cli.json("simulate", folder.resolve(file), "--plan", plan, "--shots", 1, "--out", out)
            .expecting(0)
            .json();

    BitSet bits = BitSet.valueOf(Files.readAllBytes(out));
    assertThat(IntStream.range(0, answer.get("bits").asInt()).mapToObj(bits::get))
        .isEqualTo(expected)
        .contains(true, false);
  }

  @ParameterizedTest
  @CsvSource({
    "circuit.qpy, Qiskit's QPY, qpy.load",
    "circuit.pickle, a Python pickle, qasm3.dumps",
    "drawing.txt, a drawing, qasm3.dumps",
    "pytket.json, pytket's JSON, Circuit.from_dict",
    "cirq.json, Cirq's JSON, cirq.read_json",
    "braket.json, Braket's JSON, source"
  })
  void aLibrarysOtherFormatIsCalledByItsName(String file, String name, String cure) {
    assertThat(
            new CliHarness(folder)
                .midwatch("learnability", folder.resolve(file))
                .expecting(2)
                .err())
        .contains("this is " + name, cure);
  }
}

package org.midwatch.acceptance.exporters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.science.Protocols;
import org.midwatch.science.protocol.Protocol;
import org.midwatch.testing.Prerequisites;

/** Each library loads its export and runs it on its own simulator, with the export's scripts. */
class ExportFormatsTest {
  private static final List<String> LIBRARIES = List.of("qiskit", "pytket", "cirq", "braket");
  private static final String BACKEND = "seed: 5\nbackend: {provider: simulator, qubits: 4}\n";
  private static final String ALL =
      """
      experiments:
        - {protocol: mcm-cb, gadget: gates.qasm, sites: [[3, 1]], depths: [2, 4], twirls: 8, shots: 9000}
        - {protocol: independence, gadget: measure-reset, sites: [[2]], depths: [2, 4], twirls: 8, shots: 9000}
        - {protocol: instrument, sites: [[1]], max_depth: 8, shots: 2000}
        - {protocol: gate-cb, gadget: cnot, sites: [[1, 2]], max_depth: 2, twirls: 8, shots: 9000}
        - {protocol: tomography, gadget: [sx, x, measure], sites: [[0]], shots: 90000}
        - {protocol: qirb, sites: [[0, 1, 2]], after_measurement: feed-forward, p_cnot: 0.5, p_mcm: 0.5, depths: [0, 2, 4], circuits_per_depth: 8, shots: 6000}
        - {protocol: crosstalk, sites: [[0, 1, 2]], measured: [1], measurement_time: 1.2us, depths: [2, 4], twirls: 16, shots: 30000}
        - {protocol: depumping, sites: [[0, 1]], depths: [0, 2, 4, 6], shots: 2000}
      """;
  private static final String GATES =
      """
      qubit[2] q; bit c;
      ecr q[0], q[1]; cy q[1], q[0]; rz(pi/2) q[0]; zz q[0], q[1]; swap q[0], q[1]; cz q[0], q[1];
      delay[150ns] q[0]; c = measure q[1]; reset q[1]; if (!c) y q[0];
      """;
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir static Path folder;
  private static CliHarness cli;
  private static JsonNode manifest;
  private static final List<Integer> chosen = new ArrayList<>();

  @BeforeAll
  static void exportAndRun() throws Exception {
    Prerequisites.python();
    cli = new CliHarness(folder);
    cli.write("gates.qasm", GATES);
    Path all = cli.write("all.yaml", BACKEND + ALL);
    Path whole =
        cli.write(
            "whole.yaml",
            BACKEND
                + "experiments: [{protocol: mcm-cb, gadget: measure, sites: [[2]], depths: [0, 2],"
                + " twirls: 8, shots: 800}]");
    for (String library : LIBRARIES) {
      cli.midwatch("export", all, "--format", library, "--out", folder.resolve("all-" + library))
          .expecting(0);
      cli.midwatch(
              "export", whole, "--format", library, "--out", folder.resolve("whole-" + library))
          .expecting(0);
    }
    manifest = JSON.readTree(folder.resolve("all-qiskit/manifest.json").toFile());
    // For each protocol, one circuit of each mix of measurements, resets, conditions and delays.
    Set<List<Object>> kinds = new HashSet<>();
    for (int place = 0; place < manifest.get("circuits").size(); place++) {
      JsonNode entry = manifest.get("circuits").get(place);
      String text = Files.readString(clean(place));
      if (kinds.add(
          List.of(
              entry.get("group"),
              Math.min(entry.get("bits").asInt(), 5),
              text.contains("if ("),
              text.contains("delay")))) {
        chosen.add(place);
      }
    }
    cli.write("chosen.json", chosen.toString());
    String header = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[3] q;\nbit[1] c;\n";
    cli.write(
        "placed.qasm",
        header + "id q[2]; x q[2]; x q[2]; delay[1200ns] q[2]; c[0] = measure q[2];");
    cli.write("uncoupled.qasm", header + "cx q[0], q[2]; c[0] = measure q[2];");
    LibraryScripts.run("run_exports.py", folder);
  }

  private static Path clean(int place) {
    return folder
        .resolve("all-qiskit")
        .resolve(manifest.get("circuits").get(place).get("file").asText());
  }

  @Test
  void everyProtocolIsTried() {
    assertThat(manifest.get("groups").findValuesAsText("protocol"))
        .containsAll(Protocols.ALL.stream().map(Protocol::name).toList());
  }

  /** Without noise, the records of a Clifford circuit fill an affine space, and no others occur. */
  @Test
  void eachLibraryGivesOnlyRecordsThatTheCircuitCanGive() throws IOException {
    Path shots = folder.resolve("shots.b8");
    int certainBits = 0;
    for (int index = 0; index < chosen.size(); index++) {
      Path file = clean(chosen.get(index));
      int width = manifest.get("circuits").get(chosen.get(index)).get("bits").asInt();
      cli.midwatch(
              "simulate",
              file,
              "--plan",
              folder.resolve("all.yaml"),
              "--shots",
              128,
              "--out",
              shots)
          .expecting(0);
      List<BigInteger> basis = new ArrayList<>();
      byte[] bytes = Files.readAllBytes(shots);
      for (int shot = 0, size = bytes.length / 128; shot < 128; shot++) {
        BigInteger record = BigInteger.ZERO;
        for (int place = size - 1; place >= 0; place--) {
          record = record.shiftLeft(8).or(BigInteger.valueOf(bytes[shot * size + place] & 255));
        }
        BigInteger rest = reduced(record.setBit(width), basis);
        if (rest.signum() != 0) {
          basis.add(rest);
        }
      }
      certainBits += width + 1 - basis.size();
      for (String library : LIBRARIES) {
        JsonNode counts = JSON.readTree(folder.resolve("all-" + library + "/counts.json").toFile());
        assertThat(counts.get(index).fieldNames())
            .toIterable()
            .as(library + " on " + Files.readString(file))
            .isNotEmpty()
            .allMatch(bits -> reduced(new BigInteger("1" + bits, 2), basis).signum() == 0);
      }
    }
    System.out.println(chosen.size() + " circuits, with " + certainBits + " certain parities");
    assertThat(certainBits).isGreaterThan(chosen.size());
  }

  private static BigInteger reduced(BigInteger record, List<BigInteger> basis) {
    return basis.stream().reduce(record, (rest, vector) -> rest.min(rest.xor(vector)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"qiskit", "pytket", "cirq", "braket"})
  void theScriptsResultsAreImported(String library) {
    Path export = folder.resolve("whole-" + library);

    CliHarness.Outcome imported =
        cli.json(
                "import",
                export,
                export.resolve("results.json"),
                "--simulated",
                "--device",
                library)
            .expecting(0);

    assertThat(imported.metric("error_rate").get("value").asDouble())
        .isCloseTo(0, within(1.0 / 800));
  }

  @Test
  void qiskitsScriptKeepsQubitsPulsesAndDelaysAndDoesNotRoute() throws IOException {
    JsonNode findings = JSON.readTree(folder.resolve("findings.json").toFile());

    assertThat(findings.get("steps"))
        .map(JsonNode::asText)
        .containsExactly("id [2]", "x [2]", "x [2]", "delay [2] 5408dt", "measure [2]");
    assertThat(findings.get("uncoupled").asText()).containsIgnoringCase("routing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pytket", "braket"})
  void aDialectKeepsEveryQubitBarrierAndDelay(String library) throws IOException {
    for (int place : chosen) {
      Path other =
          folder.resolve("all-" + library).resolve("circuits").resolve(clean(place).getFileName());
      assertThat(QasmReader.read("other", Files.readString(other)))
          .isEqualTo(QasmReader.read("clean", Files.readString(clean(place))));
    }
  }

  @Test
  void aFormThatCannotHoldThePlanRefusesIt() {
    cli.write("ticks.qasm", "bit c; delay[16dt] $0; c = measure $1;");
    Path plan =
        cli.write(
            "ticks.yaml",
            BACKEND
                + "experiments: [{protocol: mcm-cb, gadget: ticks.qasm, sites: [[0, 1]], shots:"
                + " 9000}]");

    assertThat(
            cli.midwatch("export", plan, "--format", "cirq", "--out", folder.resolve("ticks"))
                .expecting(2)
                .err())
        .contains("no delays in dt");
  }
}

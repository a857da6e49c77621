package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;

/**
 * A pub of the sampler or an item of the executor, as IBM unpacks it.
 *
 * @param bound the OpenQASM of each row of its table, or of its one circuit
 * @param swept whether its result has an index for the row
 */
record IbmEntry(List<String> bound, boolean swept, int shots) {
  private static final int DEFAULT_SHOTS = 4096;
  private static final Pattern INPUT = Pattern.compile("input float\\[64] (\\w+);\\s*");
  private static final Pattern NAMED_ANGLE = Pattern.compile("rz\\((?!pi\\b)([a-z]\\w*)\\)");
  private static final Pattern NUMPY_HEADER =
      Pattern.compile(
          "(?s)\\x93NUMPY\\x01\\x00..\\{'descr': '<f8', 'fortran_order': False, 'shape':"
              + " \\((\\d+),(?: (\\d+))?\\), } *\n");

  /** Throws the {@link FakeJobFailure} with which the job would end. */
  static List<IbmEntry> of(JsonNode request) {
    JsonNode params = request.path("params");
    return IbmExecution.isExecutor(request) ? items(params.path("quantum_program")) : pubs(params);
  }

  static boolean holdsSweep(JsonNode request) {
    return of(request).stream().anyMatch(IbmEntry::swept);
  }

  private static List<IbmEntry> pubs(JsonNode params) {
    int shots =
        params.path("shots").asInt(params.at("/options/default_shots").asInt(DEFAULT_SHOTS));
    List<IbmEntry> entries = new ArrayList<>();
    for (JsonNode pub : params.path("pubs")) {
      // IBM's schema refuses this, but such jobs have run, and 0.1.0 sent them.
      if (pub.path(1).isEmpty()) {
        entries.add(bind(circuit(pub.path(0)), List.of(0), new byte[0], pub.path(2).asInt(shots)));
        continue;
      }
      IbmExecution.valid(
          pub.at("/1/__type__").asText().equals("ndarray"), "a pub's values must be an ndarray");
      byte[] file = inflated(pub.at("/1/__value__"));
      Matcher header = NUMPY_HEADER.matcher(new String(file, StandardCharsets.ISO_8859_1));
      IbmExecution.valid(header.lookingAt(), "a pub's values must be doubles in a NumPy file");
      List<Integer> shape =
          Stream.of(header.group(1), header.group(2))
              .filter(Objects::nonNull)
              .map(Integer::valueOf)
              .toList();
      entries.add(
          bind(
              circuit(pub.path(0)),
              shape,
              Arrays.copyOfRange(file, header.end(), file.length),
              pub.path(2).asInt(shots)));
    }
    return entries;
  }

  private static List<IbmEntry> items(JsonNode program) {
    List<String> circuits = circuits(program.path("circuits"));
    IbmExecution.valid(
        program.path("items").size() == circuits.size(), "each circuit needs one item");
    List<IbmEntry> entries = new ArrayList<>();
    for (JsonNode item : program.path("items")) {
      JsonNode table = item.path("circuit_arguments");
      IbmExecution.valid(
          item.path("item_type").asText().equals("circuit")
              && table.path("dtype").asText().equals("f64"),
          "an item must be a circuit with an array of doubles");
      entries.add(
          bind(
              circuits.get(entries.size()),
              table.path("shape").valueStream().map(JsonNode::asInt).toList(),
              inflated(table.path("data")),
              program.path("shots").asInt()));
    }
    return entries;
  }

  private static String circuit(JsonNode circuit) {
    if (circuit.isTextual()) {
      return circuit.asText();
    }
    IbmExecution.valid(
        circuit.path("__type__").asText().equals("QuantumCircuit"), "a pub needs a circuit");
    List<String> loaded = FakeQpy.load(inflated(circuit.path("__value__")));
    IbmExecution.valid(loaded.size() == 1, "a pub holds one circuit");
    return loaded.get(0);
  }

  private static List<String> circuits(JsonNode circuits) {
    if (circuits.has("data")) {
      return JsonNodes.texts(circuits.path("data"));
    }
    List<String> loaded = FakeQpy.load(inflated(circuits.path("b64_data")));
    IbmExecution.valid(
        circuits.path("qpy_version").asInt() == 14
            && circuits.path("num_programs").asInt() == loaded.size(),
        "the version and the number of programs must be the file's");
    return loaded;
  }

  private static IbmEntry bind(String text, List<Integer> shape, byte[] table, int shots) {
    List<String> names =
        INPUT.matcher(text).results().map(input -> input.group(1)).sorted().toList();
    int rows = shape.size() == 2 ? shape.get(0) : 1;
    IbmExecution.valid(
        !shape.isEmpty()
            && shape.get(shape.size() - 1) == names.size()
            && table.length == rows * names.size() * Double.BYTES,
        "the values do not fit the circuit's " + names.size() + " parameters");
    DoubleBuffer angles = ByteBuffer.wrap(table).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    String body = INPUT.matcher(text).replaceAll("");
    List<String> bound = new ArrayList<>();
    for (int row = 0; row < rows; row++) {
      int start = row * names.size();
      bound.add(
          NAMED_ANGLE
              .matcher(body)
              .replaceAll(
                  use -> {
                    int column = Collections.binarySearch(names, use.group(1));
                    FakeJobFailure.require(
                        column >= 0, IbmProgram.NOT_LOADED, use.group(1) + " is not declared");
                    return "rz(" + angles.get(start + column) + ")";
                  }));
    }
    return new IbmEntry(bound, shape.size() == 2, shots);
  }

  private static byte[] inflated(JsonNode base64) {
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(base64.asText())))) {
      return in.readAllBytes();
    } catch (IOException | IllegalArgumentException e) {
      throw new FakeJobFailure(IbmExecution.JOB_INVALID, "the data are not zlib in base64");
    }
  }
}

package org.midwatch.acceptance.fakes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;
import org.midwatch.circuit.shots.ShotTable;

/** IBM's three ways to write shots. */
final class IbmResults {
  private static final int NPY_ALIGNMENT = 64;
  private static final int NPY_PREAMBLE = 10;

  private IbmResults() {}

  /** The circuits of one entry of a request, which have the same registers and shots. */
  record Rows(List<FakeJob.Item> items, boolean swept) {
    List<Integer> shape(Integer... ofOneCircuit) {
      return Stream.concat(
              swept ? Stream.of(items.size()) : Stream.empty(), Stream.of(ofOneCircuit))
          .toList();
    }

    JsonNode byRegister(Function<List<ShotTable>, JsonNode> encoding) {
      List<Map<String, ShotTable>> rows = items.stream().map(FakeJob.Item::registers).toList();
      ObjectNode registers = JsonNodes.object();
      rows.get(0)
          .keySet()
          .forEach(
              name ->
                  registers.set(
                      name, encoding.apply(rows.stream().map(row -> row.get(name)).toList())));
      return registers;
    }
  }

  static JsonNode plain(List<Rows> entries) {
    return JsonNodes.object(
        "results",
        entries.stream()
            .map(
                rows ->
                    JsonNodes.object(
                        "data",
                        rows.byRegister(
                            tables ->
                                JsonNodes.object(
                                    "samples",
                                    rows.swept()
                                        ? tables.stream().map(IbmResults::hexSamples).toList()
                                        : hexSamples(tables.get(0)),
                                    "num_bits",
                                    tables.get(0).bits())),
                        "metadata",
                        JsonNodes.object("circuit_metadata", Map.of())))
            .toList(),
        "metadata",
        JsonNodes.object("version", 2));
  }

  static JsonNode encoded(List<Rows> entries) {
    return typed(
        "PrimitiveResult",
        JsonNodes.object(
            "metadata",
            JsonNodes.object("version", 2),
            "pub_results",
            entries.stream().map(IbmResults::pubResult).toList()));
  }

  static JsonNode executor(List<Rows> entries) {
    return JsonNodes.object(
        "schema_version", "v2.0",
        "data",
            entries.stream()
                .map(
                    rows ->
                        JsonNodes.object(
                            "results",
                            rows.byRegister(tables -> tensor(rows, tables)),
                            "metadata",
                            Map.of()))
                .toList(),
        "metadata", JsonNodes.object("chunk_timing", List.of()));
  }

  static List<Rows> entries(FakeJob job) {
    List<Rows> entries = new ArrayList<>();
    int next = 0;
    for (IbmEntry entry : IbmEntry.of(job.request)) {
      entries.add(new Rows(job.items.subList(next, next + entry.bound().size()), entry.swept()));
      next += entry.bound().size();
    }
    return entries;
  }

  private static JsonNode pubResult(Rows rows) {
    JsonNode fields =
        rows.byRegister(
            tables ->
                typed(
                    "BitArray",
                    JsonNodes.object(
                        "num_bits",
                        tables.get(0).bits(),
                        "array",
                        typed("ndarray", deflated(npy(rows, tables))))));
    return typed(
        "SamplerPubResult",
        JsonNodes.object(
            "metadata", JsonNodes.object("circuit_metadata", Map.of()),
            "data",
                typed(
                    "DataBin",
                    JsonNodes.object(
                        "field_names",
                        rows.items().get(0).registerWidths.keySet(),
                        "shape",
                        rows.shape(),
                        "fields",
                        fields))));
  }

  private static JsonNode typed(String type, Object value) {
    return JsonNodes.object("__type__", type, "__value__", value);
  }

  private static List<String> hexSamples(ShotTable table) {
    return IntStream.range(0, table.shots())
        .mapToObj(shot -> "0x" + new BigInteger(1, bigEndian(table, shot)).toString(16))
        .toList();
  }

  private static byte[] bigEndian(ShotTable table, int shot) {
    byte[] row = new byte[(table.bits() + 7) / 8];
    for (int bit = 0; bit < table.bits(); bit++) {
      row[row.length - 1 - bit / 8] |= (byte) (table.isSet(shot, bit) ? 1 << (bit % 8) : 0);
    }
    return row;
  }

  private static byte[] npy(Rows rows, List<ShotTable> tables) {
    int shots = tables.get(0).shots();
    int rowBytes = (tables.get(0).bits() + 7) / 8;
    String header =
        "{'descr': '|u1', 'fortran_order': False, 'shape': "
            + rows.shape(shots, rowBytes).toString().replace('[', '(').replace(']', ')')
            + ", }";
    header +=
        " ".repeat(Math.floorMod(-(NPY_PREAMBLE + header.length() + 1), NPY_ALIGNMENT)) + "\n";
    ByteBuffer file =
        ByteBuffer.allocate(NPY_PREAMBLE + header.length() + tables.size() * shots * rowBytes)
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put((byte) 0x93).put("NUMPY".getBytes(UTF_8)).put(new byte[] {1, 0});
    file.putShort((short) header.length()).put(header.getBytes(UTF_8));
    for (ShotTable table : tables) {
      for (int shot = 0; shot < shots; shot++) {
        file.put(bigEndian(table, shot));
      }
    }
    return file.array();
  }

  private static JsonNode tensor(Rows rows, List<ShotTable> tables) {
    int shots = tables.get(0).shots();
    int width = tables.get(0).bits();
    BitSet bits = new BitSet();
    int next = 0;
    for (ShotTable table : tables) {
      for (int index = 0; index < shots * width; index++) {
        bits.set(next++, table.isSet(index / width, index % width));
      }
    }
    byte[] packed = Arrays.copyOf(bits.toByteArray(), (next + 7) / 8);
    return JsonNodes.object(
        "dtype", "bool", "shape", rows.shape(shots, width), "data", deflated(packed));
  }

  private static String deflated(byte[] bytes) {
    try (InputStream stream = new DeflaterInputStream(new ByteArrayInputStream(bytes))) {
      return Base64.getEncoder().encodeToString(stream.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

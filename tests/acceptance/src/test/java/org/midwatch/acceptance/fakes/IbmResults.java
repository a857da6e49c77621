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
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.DeflaterInputStream;
import org.midwatch.circuit.shots.ShotTable;

/** IBM's three ways to write shots. */
final class IbmResults {
  private static final int NPY_ALIGNMENT = 64;
  private static final int NPY_PREAMBLE = 10;

  private IbmResults() {}

  static JsonNode plain(List<FakeJob.Item> items) {
    return JsonNodes.object(
        "results",
        items.stream()
            .map(
                item ->
                    JsonNodes.object(
                        "data",
                            byRegister(
                                item,
                                table ->
                                    JsonNodes.object(
                                        "samples", hexSamples(table), "num_bits", table.bits())),
                        "metadata", JsonNodes.object("circuit_metadata", Map.of())))
            .toList(),
        "metadata",
        JsonNodes.object("version", 2));
  }

  static JsonNode encoded(List<FakeJob.Item> items) {
    return typed(
        "PrimitiveResult",
        JsonNodes.object(
            "metadata",
            JsonNodes.object("version", 2),
            "pub_results",
            items.stream().map(IbmResults::pubResult).toList()));
  }

  static JsonNode executor(List<FakeJob.Item> items) {
    return JsonNodes.object(
        "schema_version", "v2.0",
        "data",
            items.stream()
                .map(
                    item ->
                        JsonNodes.object(
                            "results", byRegister(item, IbmResults::tensor), "metadata", Map.of()))
                .toList(),
        "metadata", JsonNodes.object("chunk_timing", List.of()));
  }

  private static JsonNode pubResult(FakeJob.Item item) {
    JsonNode fields =
        byRegister(
            item,
            table ->
                typed(
                    "BitArray",
                    JsonNodes.object(
                        "num_bits",
                        table.bits(),
                        "array",
                        typed("ndarray", deflated(npy(table))))));
    return typed(
        "SamplerPubResult",
        JsonNodes.object(
            "metadata", JsonNodes.object("circuit_metadata", Map.of()),
            "data",
                typed(
                    "DataBin",
                    JsonNodes.object(
                        "field_names",
                        item.registerWidths.keySet(),
                        "shape",
                        List.of(),
                        "fields",
                        fields))));
  }

  private static JsonNode byRegister(FakeJob.Item item, Function<ShotTable, JsonNode> encoding) {
    ObjectNode registers = JsonNodes.object();
    item.registers().forEach((name, table) -> registers.set(name, encoding.apply(table)));
    return registers;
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

  private static byte[] npy(ShotTable table) {
    int rowBytes = (table.bits() + 7) / 8;
    String header =
        "{'descr': '|u1', 'fortran_order': False, 'shape': ("
            + table.shots()
            + ", "
            + rowBytes
            + "), }";
    header +=
        " ".repeat(Math.floorMod(-(NPY_PREAMBLE + header.length() + 1), NPY_ALIGNMENT)) + "\n";
    ByteBuffer file =
        ByteBuffer.allocate(NPY_PREAMBLE + header.length() + table.shots() * rowBytes)
            .order(ByteOrder.LITTLE_ENDIAN);
    file.put((byte) 0x93).put("NUMPY".getBytes(UTF_8)).put(new byte[] {1, 0});
    file.putShort((short) header.length()).put(header.getBytes(UTF_8));
    for (int shot = 0; shot < table.shots(); shot++) {
      file.put(bigEndian(table, shot));
    }
    return file.array();
  }

  private static JsonNode tensor(ShotTable table) {
    int width = table.bits();
    BitSet bits = new BitSet();
    for (int index = 0; index < table.shots() * width; index++) {
      bits.set(index, table.isSet(index / width, index % width));
    }
    byte[] packed = Arrays.copyOf(bits.toByteArray(), (table.shots() * width + 7) / 8);
    return JsonNodes.object(
        "dtype", "bool", "shape", List.of(table.shots(), width), "data", deflated(packed));
  }

  private static String deflated(byte[] bytes) {
    try (InputStream stream = new DeflaterInputStream(new ByteArrayInputStream(bytes))) {
      return Base64.getEncoder().encodeToString(stream.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

package org.midwatch.ibm;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.provider.Batch.Shape;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.testing.JsonMutator;

class ResultDecoderTest {
  private static final String NUMPY_VECTOR =
      "eJyb7BfqGxDJyFDGUK2eklqcXKRupaBeU2qorqOgnpZfVFKUmBefX5SSChJ3S8wpTgWKF2ckFqQC+RpGOgpGmjoKtQpkAy4mRgY2AOTZG8A=";
  private static final Map<String, String> VECTORS =
      Map.of(
          "plain",
          plain("\"0x201\", \"0x6\"", 10),
          "qiskit",
          bitArray(NUMPY_VECTOR, 10),
          "executor",
          tensor("eJxjlGIAAAA6ABw=", 2, 10));

  private static String plain(String samples, int bits) {
    return "{\"results\": [{\"data\": {\"c\": {\"samples\": ["
        + samples
        + "], \"num_bits\": "
        + bits
        + "}}}]}";
  }

  private static String bitArray(String base64, int bits) {
    return """
    {"__type__": "PrimitiveResult", "__value__": {"pub_results": [
      {"__type__": "SamplerPubResult", "__value__": {"data": {"__type__": "DataBin", "__value__": {
      "shape": [], "fields": {"c": {"__type__": "BitArray", "__value__": {"num_bits": %s,
          "array": {"__type__": "ndarray", "__value__": "%s"}}}}}}}}]}}
    """
        .formatted(bits, base64);
  }

  private static String tensor(String base64, int shots, int bits) {
    return """
    {"schema_version": "v2.0",
     "data": [{"results": {"c": {"dtype": "bool", "shape": [%s, %s], "data": "%s"}}}]}
    """
        .formatted(shots, bits, base64);
  }

  private static ShotTable decode(String json, int bits, int shots) {
    List<Delivery> deliveries =
        ResultDecoder.decode(JsonFiles.parse("result", json), List.of(new Shape(bits, shots)));
    return ((Delivery.Shots) deliveries.get(0)).table();
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "qiskit", "executor"})
  void eachEncodingGivesTheSameLopsidedShots(String encoding) {
    assertThat(decode(requireNonNull(VECTORS.get(encoding)), 10, 2))
        .isEqualTo(
            ShotTable.of(
                2, 10, (shot, bit) -> shot == 0 ? bit == 0 || bit == 9 : bit == 1 || bit == 2));
  }

  @Test
  void aRecordedResultHasItsKnownCounts() throws IOException {
    ShotTable table =
        decode(Files.readString(Devices.file("result_sampler_plain", "marrakesh")), 1, 256);
    assertThat(table.shots()).isEqualTo(256);
    assertThat(table.countOdd(0)).isEqualTo(135);
    assertThat(IntStream.range(0, 5).mapToObj(shot -> table.isSet(shot, 0)))
        .containsExactly(false, true, false, false, true);
  }

  @Property(seed = "1", tries = 150)
  void registersOfAnyWidthSurviveEveryEncoding(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 200) int bits,
      @ForAll @IntRange(min = 1, max = 140) int shots)
      throws IOException {
    Random random = new Random(seed);
    List<BigInteger> values =
        Stream.generate(() -> new BigInteger(bits, random)).limit(shots).toList();
    ShotTable expected = ShotTable.of(shots, bits, (shot, bit) -> values.get(shot).testBit(bit));
    String samples =
        values.stream().map(value -> "\"0x" + value.toString(16) + "\"").collect(joining(","));
    BitSet flat = new BitSet();
    IntStream.range(0, shots * bits)
        .forEach(index -> flat.set(index, values.get(index / bits).testBit(index % bits)));
    byte[] bare = Arrays.copyOf(flat.toByteArray(), (shots * bits + 7) / 8);

    assertThat(decode(plain(samples, bits), bits, shots)).isEqualTo(expected);
    assertThat(decode(bitArray(compressed(numpyFile(values, (bits + 7) / 8)), bits), bits, shots))
        .isEqualTo(expected);
    assertThat(decode(tensor(compressed(bare), shots, bits), bits, shots)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "qiskit", "executor"})
  void shotsOfAnotherShapeAreNeverTakenForOurs(String encoding) {
    String json = requireNonNull(VECTORS.get(encoding));
    assertThatThrownBy(() -> decode(json, 11, 2)).isInstanceOf(DamagedResult.class);
    assertThatThrownBy(() -> decode(json, 10, 1)).isInstanceOf(DamagedResult.class);
    assertThatThrownBy(
            () ->
                ResultDecoder.decode(
                    JsonFiles.parse("result", json), Collections.nCopies(2, new Shape(10, 2))))
        .hasMessageContaining("1 entries for 2 circuits");
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "qiskit", "executor"})
  void fewerShotsThanWereAskedForAreKept(String encoding) {
    assertThat(decode(requireNonNull(VECTORS.get(encoding)), 10, 50).shots()).isEqualTo(2);
  }

  /**
   * A sweep of two rows, a lone circuit and a sweep of three, each row with a record of its own.
   */
  private static ObjectNode mixedJob() throws IOException {
    ObjectNode result = JsonNodeFactory.instance.objectNode();
    ArrayNode entries = result.putArray("data");
    // Two shots of four bits fill one byte.
    for (byte[] rows : List.of(new byte[] {1, 2}, new byte[] {3}, new byte[] {4, 5, 6})) {
      ArrayNode shape =
          entries
              .addObject()
              .putObject("results")
              .putObject("c")
              .put("dtype", "bool")
              .put("data", compressed(rows))
              .putArray("shape");
      (rows.length > 1 ? shape.add(rows.length) : shape).add(2).add(4);
    }
    return result;
  }

  private static Delivery firstShotIs(int record) {
    return new Delivery.Shots(
        ShotTable.of(2, 4, (shot, bit) -> shot == 0 && (record >> bit & 1) != 0));
  }

  @Test
  void theRowsOfSweepsAndLoneCircuitsComeInTheBatchsOrder() throws IOException {
    assertThat(ResultDecoder.decode(mixedJob(), Collections.nCopies(6, new Shape(4, 2))))
        .isEqualTo(IntStream.rangeClosed(1, 6).mapToObj(ResultDecoderTest::firstShotIs).toList());
  }

  @Test
  void aDamagedSweepHoldsOnlyItsOwnRows() throws IOException {
    ObjectNode result = mixedJob();
    result.withObject("/data/0").removeAll();

    List<Delivery> deliveries =
        ResultDecoder.decode(result, Collections.nCopies(6, new Shape(4, 2)));

    assertThat(deliveries.subList(0, 2)).hasOnlyElementsOfType(Delivery.Held.class);
    assertThat(deliveries.subList(2, 6))
        .isEqualTo(IntStream.rangeClosed(3, 6).mapToObj(ResultDecoderTest::firstShotIs).toList());
  }

  @Test
  void rowsThatDoNotAddUpAreGivenToNoCircuit() throws IOException {
    ObjectNode result = mixedJob();
    result.withArray("data").remove(1);

    assertThatThrownBy(() -> ResultDecoder.decode(result, Collections.nCopies(6, new Shape(4, 2))))
        .hasMessageContaining("2 entries for 6 circuits");
  }

  @ParameterizedTest
  @CsvSource({"False, 0102030405060708090a0b0c", "True, 01070309050b0208040a060c"})
  void aSweptBitArrayIsReadInEitherOfNumpysOrders(String byColumn, String bytes)
      throws IOException {
    String header = "{'descr': '|u1', 'fortran_order': " + byColumn + ", 'shape': (2, 3, 2), }\n";
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(
        ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
            .getBytes(StandardCharsets.ISO_8859_1));
    file.writeBytes(HexFormat.of().parseHex(bytes));
    String json =
        bitArray(compressed(file.toByteArray()), 12).replace("\"shape\": []", "\"shape\": [2]");

    assertThat(
            ResultDecoder.decode(
                JsonFiles.parse("result", json), Collections.nCopies(2, new Shape(12, 3))))
        .isEqualTo(
            IntStream.range(0, 2)
                .mapToObj(
                    row ->
                        ShotTable.of(
                            3,
                            12,
                            (shot, bit) -> ((0x0102 + 0x0202 * (3 * row + shot)) >> bit & 1) != 0))
                .map(Delivery.Shots::new)
                .toList());
  }

  static Stream<String> damaged() {
    return Stream.of(
        plain("\"0x400\"", 10),
        plain("\"0xg\"", 10),
        plain("\"101\"", 10),
        plain("null", 10),
        plain("\"0x1\"", 10).replace("\"c\"", "\"meas\""),
        bitArray(NUMPY_VECTOR.substring(0, 60), 10),
        bitArray("eJxjlGIAAAA6ABw=", 10),
        tensor("eJxjlGIAAAA6ABs=", 2, 10),
        tensor("eJwDAAAAAAE=", 2, 10),
        "{}");
  }

  @ParameterizedTest
  @MethodSource("damaged")
  void damageIsReportedRatherThanGuessedAt(String json) {
    assertThatThrownBy(() -> decode(json, 10, 2)).isInstanceOf(DamagedResult.class);
  }

  @Property(seed = "2", tries = 2000)
  void randomDamageGivesShotsOfOurShapeOrIsReported(@ForAll long seed) {
    Random random = new Random(seed);
    String sound =
        new TreeMap<>(VECTORS).values().stream().toList().get(random.nextInt(VECTORS.size()));
    try {
      for (Delivery delivery :
          ResultDecoder.decode(
              JsonFiles.parse("result", JsonMutator.to(sound, random)),
              List.of(new Shape(10, 2)))) {
        if (delivery instanceof Delivery.Shots came) {
          assertThat(came.table().bits()).isEqualTo(10);
          assertThat(came.table().shots()).isBetween(1, 2);
        }
      }
    } catch (DamagedResult reported) {
      assertThat(reported.getMessage()).isNotBlank();
    }
  }

  private static byte[] numpyFile(List<BigInteger> values, int rowBytes) {
    String header =
        "{'descr': '|u1', 'fortran_order': False, 'shape': ("
            + values.size()
            + ", "
            + rowBytes
            + "), }  \n";
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(
        ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header)
            .getBytes(StandardCharsets.ISO_8859_1));
    for (BigInteger value : values) {
      for (int place = rowBytes - 1; place >= 0; place--) {
        file.write(value.shiftRight(8 * place).intValue());
      }
    }
    return file.toByteArray();
  }

  private static String compressed(byte[] bytes) throws IOException {
    return Base64.getEncoder()
        .encodeToString(new DeflaterInputStream(new ByteArrayInputStream(bytes)).readAllBytes());
  }
}

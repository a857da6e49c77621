package org.midwatch.quantinuum;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.testing.JsonMutator;
import org.midwatch.testing.Prerequisites;

class ResultsTest {
  private static final String THREE_BITS = "'bits': [['c0',[2]], ['c0',[1]], ['c0',[0]]], ";

  @Test
  void columnsAreReadFromTheHighestBitAndMappedByName() {
    assertThat(
            QuantinuumTestUser.rows(
                pytket(
                    THREE_BITS
                        + "'counts': [], 'shots': {'width': 3, 'array': [[192], [0], [192]]}",
                    3,
                    3)))
        .containsExactly("011", "000", "011");
  }

  @Test
  void theTenColumnVectorUnpacks() {
    String bits =
        IntStream.range(0, 10).mapToObj(bit -> "['c0',[" + bit + "]]").collect(joining(","));
    assertThat(
            QuantinuumTestUser.rows(
                pytket(
                    "'bits': [" + bits + "], 'shots': {'width': 10, 'array': [[160, 192]]}",
                    10,
                    1)))
        .containsExactly("1010000011");
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "[]", "{'width': 0, 'array': []}"})
  void countsStandInForShots(String noShots) {
    String counts =
        "'counts': [{'outcome': {'width': 3, 'array': [[192]]}, 'count': 2}, {'outcome': {'width':"
            + " 3, 'array': [[32]]}, 'count': 1}]";
    assertThat(
            QuantinuumTestUser.rows(
                pytket(THREE_BITS + "'shots': " + noShots + ", " + counts, 3, 10)))
        .containsExactly("011", "011", "100");
  }

  @Property(tries = 100, seed = "7")
  void bothEncodingsReturnAnyRecordInAnyOrder(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 400) int bits) {
    Random random = new Random(seed);
    String record = random.ints(bits, 0, 2).mapToObj(String::valueOf).collect(joining());
    List<Integer> order = new ArrayList<>(IntStream.range(0, bits).boxed().toList());
    Collections.shuffle(order, random);
    String columns =
        order.stream().map(bit -> record.substring(bit, bit + 1)).collect(joining()) + "0000000";
    List<Integer> row =
        IntStream.range(0, (bits + 7) / 8)
            .mapToObj(index -> Integer.parseInt(columns.substring(8 * index, 8 * index + 8), 2))
            .toList();
    String names =
        order.stream().map(bit -> "['c" + bit / 32 + "',[" + bit % 32 + "]]").collect(joining(","));
    assertThat(
            QuantinuumTestUser.rows(
                pytket(
                    "'bits': ["
                        + names
                        + "], 'shots': {'width': "
                        + bits
                        + ", 'array': ["
                        + row
                        + "]}",
                    bits,
                    5)))
        .containsExactly(record);

    String registers =
        IntStream.range(0, (bits + 31) / 32)
            .mapToObj(
                index ->
                    "'c"
                        + index
                        + "': ['"
                        + new StringBuilder(
                                record.substring(32 * index, Math.min(bits, 32 * index + 32)))
                            .reverse()
                        + "']")
            .collect(joining(","));
    assertThat(
            QuantinuumTestUser.rows(
                RegisterStrings.decode(
                    QuantinuumTestUser.json("{" + registers + "}"), new Batch.Shape(bits, 5), "")))
        .containsExactly(record);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        THREE_BITS + "'shots': {'width': 3, 'array': [[256]]}",
        THREE_BITS + "'shots': {'width': 3, 'array': [[1, 2]]}",
        THREE_BITS + "'shots': {'width': 3, 'array': [['1']]}",
        THREE_BITS + "'shots': {'width': 4, 'array': [[0]]}",
        THREE_BITS + "'shots': {'width': 3, 'array': [[0], [0], [0]]}",
        THREE_BITS + "'counts': [{'outcome': {'width': 3, 'array': [[0]]}, 'count': 2000000000}]",
        "'bits': [['c0',[0]], ['c0',[1]], ['m',[2]]], 'shots': {'width': 3, 'array': [[0]]}",
        "'bits': [['c0',[0]], ['c0',[1]], ['c0',[2]], ['c0',[2]]], 'shots': {'width': 4, 'array':"
            + " [[0]]}"
      })
  void aResultOfTheWrongShapeGivesNoShots(String attributes) {
    assertThat(QuantinuumTestUser.whyHeld(pytket(attributes, 3, 2)))
        .startsWith("the result cannot be read");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'c0': ['5']}",
        "{'c0': ['10']}",
        "{'c0': [101]}",
        "{'c': ['101']}",
        "{'c0': ['101', '101', '101']}"
      })
  void decimalOrStrayRegistersAreNotTakenForBits(String results) {
    assertThat(
            QuantinuumTestUser.whyHeld(
                RegisterStrings.decode(
                    QuantinuumTestUser.json(results), new Batch.Shape(3, 2), "")))
        .startsWith("the result cannot be read");
  }

  @Test
  void recordedHardwareShotsGiveTheVendorsOwnTotals() {
    JsonNode spam =
        JsonFiles.read(Prerequisites.shared("data/quantinuum/h2-2_2025-05-29_spam.json"), 2);
    for (int prepared = 0; prepared < 2; prepared++) {
      JsonNode results =
          JsonNodeFactory.instance
              .objectNode()
              .set("c0", spam.get("raw_data").get("SPAM (0, " + prepared + ")").get("c"));
      ShotTable table =
          ((Delivery.Shots) RegisterStrings.decode(results, new Batch.Shape(8, 10_000), ""))
              .table();
      for (int qubit = 0; qubit < 8; qubit++) {
        int ones = table.countOdd(qubit);
        assertThat(prepared == 1 ? ones : table.shots() - ones)
            .isEqualTo(spam.at("/survival/" + qubit + "/" + prepared).asInt());
      }
    }
  }

  @Property(seed = "8", tries = 2000)
  void randomDamageGivesShotsOfOurShapeOrAReason(@ForAll long seed) {
    Random random = new Random(seed);
    Function<String, JsonNode> damaged =
        text ->
            JsonFiles.parse(
                "result",
                JsonMutator.to(QuantinuumTestUser.json("{" + text + "}").toString(), random));
    Batch.Shape shape = new Batch.Shape(3, 2);

    for (Delivery delivery :
        List.of(
            PytketResult.decode(
                damaged.apply(THREE_BITS + "'shots': {'width': 3, 'array': [[192], [0]]}"),
                shape,
                "empty"),
            PytketResult.decode(
                damaged.apply(
                    THREE_BITS
                        + "'counts': [{'outcome': {'width': 3, 'array': [[32]]}, 'count': 2}]"),
                shape,
                "empty"),
            RegisterStrings.decode(damaged.apply("'c0': ['101', '001']"), shape, "empty"))) {
      if (delivery instanceof Delivery.Shots came) {
        assertThat(came.table().bits()).isEqualTo(3);
        assertThat(came.table().shots()).isBetween(1, 2);
      } else {
        assertThat(
                delivery instanceof Delivery.Held held
                    ? held.reason()
                    : QuantinuumTestUser.reason(delivery))
            .isNotBlank();
      }
    }
  }

  private static Delivery pytket(String attributes, int bits, int shots) {
    return PytketResult.decode(
        QuantinuumTestUser.json("{" + attributes + "}"), new Batch.Shape(bits, shots), "empty");
  }
}

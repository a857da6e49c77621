package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.provider.Batch.Shape;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.numpy.DamagedArray;

/** Reads a job's result in whichever of its three encodings it comes, whatever was asked for. */
final class ResultDecoder {
  private static final String REGISTER = "c";

  private enum Encoding {
    PLAIN("/results", "/data"),
    QISKIT("/__value__/pub_results", "/__value__/data/__value__/fields"),
    EXECUTOR("/data", "/results");

    private final String pathToCircuits;
    private final String pathToRegisters;

    Encoding(String pathToCircuits, String pathToRegisters) {
      this.pathToCircuits = pathToCircuits;
      this.pathToRegisters = pathToRegisters;
    }

    /** How many circuits an entry says that it holds; 0 if that cannot be read. */
    int rows(JsonNode entry) {
      JsonNode register = register(entry);
      return switch (this) {
        case PLAIN ->
            register.path("samples").path(0).isArray()
                ? register.path("samples").size()
                : register.has("samples") ? 1 : 0;
        case QISKIT -> leadingSize(entry.at("/__value__/data/__value__/shape"), 0);
        case EXECUTOR -> leadingSize(register.path("shape"), 2);
      };
    }

    List<ShotTable> read(JsonNode entry, List<Shape> shapes) {
      JsonNode register = register(entry);
      DamagedResult.unless(register.isObject(), "it lacks the register " + REGISTER);
      return switch (this) {
        case PLAIN -> hexSamples(register, shapes);
        case QISKIT -> PackedBits.bitArray(register.path("__value__"), shapes);
        case EXECUTOR -> PackedBits.tensor(register, shapes);
      };
    }

    private JsonNode register(JsonNode entry) {
      return entry.at(pathToRegisters).path(REGISTER);
    }

    private static int leadingSize(JsonNode sizes, int ofOneCircuit) {
      if (sizes.isArray() && sizes.size() == ofOneCircuit) {
        return 1;
      }
      return sizes.size() == ofOneCircuit + 1 ? Math.max(0, sizes.path(0).asInt()) : 0;
    }
  }

  private ResultDecoder() {}

  /**
   * One delivery for each shape, never guessing at a bit. The circuits of a damaged entry are held.
   *
   * @throws DamagedResult if no entry can be read, or it is not sure which circuits each holds
   */
  static List<Delivery> decode(JsonNode result, List<Shape> shapes) {
    Encoding encoding =
        Stream.of(Encoding.values())
            .filter(candidate -> result.at(candidate.pathToCircuits).isArray())
            .findFirst()
            .orElseThrow(() -> new DamagedResult("it is in no known encoding"));
    JsonNode entries = result.at(encoding.pathToCircuits);
    int[] rows = rows(entries, encoding, shapes.size());
    List<Delivery> deliveries = new ArrayList<>();
    for (int index = 0; index < rows.length; index++) {
      int first = deliveries.size();
      try {
        for (ShotTable table :
            encoding.read(entries.path(index), shapes.subList(first, first + rows[index]))) {
          deliveries.add(
              table.shots() == 0
                  ? new Delivery.Missing("IBM returned no shots for this circuit")
                  : new Delivery.Shots(table));
        }
      } catch (DamagedResult | DamagedArray e) {
        String reason = "in circuit " + (index + 1) + ", " + e.getMessage();
        deliveries.addAll(Collections.nCopies(rows[index], new Delivery.Held(reason, true)));
      }
    }
    if (!deliveries.isEmpty() && deliveries.stream().allMatch(Delivery.Held.class::isInstance)) {
      throw new DamagedResult(((Delivery.Held) deliveries.get(0)).reason());
    }
    return deliveries;
  }

  /**
   * How many circuits each entry holds: one, or the rows of a sweep. Entries carry no names, so
   * unless these add up, no entry can be told from another.
   */
  private static int[] rows(JsonNode entries, Encoding encoding, int circuits) {
    int[] rows = entries.valueStream().mapToInt(encoding::rows).toArray();
    long unknown = IntStream.of(rows).filter(count -> count == 0).count();
    long left = circuits - IntStream.of(rows).asLongStream().sum();

    DamagedResult.unless(
        left == unknown || (unknown == 1 && left > 0),
        "it has %s entries for %s circuits, and their rows do not make up that number"
            .formatted(rows.length, circuits));
    return IntStream.of(rows).map(count -> count > 0 ? count : (int) (left / unknown)).toArray();
  }

  // IBM describes no plain form of a sweep. A list for each row is the one that leaves no doubt.
  private static List<ShotTable> hexSamples(JsonNode register, List<Shape> shapes) {
    JsonNode samples = register.path("samples");
    List<JsonNode> rows =
        samples.path(0).isArray() ? samples.valueStream().toList() : List.of(samples);
    DamagedResult.unless(
        rows.size() == shapes.size(),
        rows.size() + " rows came for " + shapes.size() + " circuits");
    return IntStream.range(0, rows.size())
        .mapToObj(row -> hexSamples(register, rows.get(row), shapes.get(row)))
        .toList();
  }

  // IBM drops leading zeros, so the width comes from our own register.
  private static ShotTable hexSamples(JsonNode register, JsonNode samples, Shape shape) {
    DamagedResult.unless(samples.isArray(), "there is no list of samples");
    requireFit(
        samples.size(),
        register.hasNonNull("num_bits") ? register.path("num_bits").asLong() : shape.bits(),
        shape);
    long[][] rows = new long[shape.bits()][ShotTable.wordsFor(samples.size())];
    for (int shot = 0; shot < samples.size(); shot++) {
      String sample = samples.path(shot).asText();
      DamagedResult.unless(
          sample.length() > 2 && sample.startsWith("0x"), "a sample is not hexadecimal");
      for (int place = 0; place < sample.length() - 2; place++) {
        char digit = sample.charAt(sample.length() - 1 - place);
        DamagedResult.unless(HexFormat.isHexDigit(digit), "a sample is not hexadecimal");
        for (int ones = HexFormat.fromHexDigit(digit); ones != 0; ones &= ones - 1) {
          int bit = 4 * place + Integer.numberOfTrailingZeros(ones);
          DamagedResult.unless(bit < shape.bits(), "a sample is wider than the register");
          rows[bit][shot / Long.SIZE] |= 1L << shot;
        }
      }
    }
    return ShotTable.wrap(samples.size(), rows);
  }

  /** Fewer shots than were asked for are still shots; more must be some other circuit's. */
  static void requireFit(long shots, long bits, Shape shape) {
    DamagedResult.unless(
        bits == shape.bits() && shots >= 0 && shots <= shape.shots(),
        "%s shots of %s bits came for %s shots of %s bits"
            .formatted(shots, bits, shape.shots(), shape.bits()));
  }
}

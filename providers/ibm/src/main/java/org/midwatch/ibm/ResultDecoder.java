package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.midwatch.circuit.provider.Batch.Shape;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.shots.ShotTable;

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

    ShotTable read(JsonNode register, Shape shape) {
      return switch (this) {
        case PLAIN -> hexSamples(register, shape);
        case QISKIT -> PackedBits.bitArray(register.path("__value__"), shape);
        case EXECUTOR -> PackedBits.tensor(register, shape);
      };
    }
  }

  private ResultDecoder() {}

  /** One delivery for each shape; throws {@link DamagedResult} rather than guess at a bit. */
  static List<Delivery> decode(JsonNode result, List<Shape> shapes) {
    Encoding encoding =
        Stream.of(Encoding.values())
            .filter(candidate -> result.at(candidate.pathToCircuits).isArray())
            .findFirst()
            .orElseThrow(() -> new DamagedResult("it is in no known encoding"));
    JsonNode circuits = result.at(encoding.pathToCircuits);
    // Entries carry no names, so with one missing the others cannot be told apart.
    DamagedResult.unless(
        circuits.size() == shapes.size(),
        "it has " + circuits.size() + " entries for " + shapes.size() + " circuits");
    List<Delivery> deliveries = new ArrayList<>();
    for (int index = 0; index < shapes.size(); index++) {
      try {
        JsonNode register = circuits.path(index).at(encoding.pathToRegisters).path(REGISTER);
        DamagedResult.unless(register.isObject(), "it lacks the register " + REGISTER);
        ShotTable table = encoding.read(register, shapes.get(index));
        deliveries.add(
            table.shots() == 0
                ? new Delivery.Missing("IBM returned no shots for this circuit")
                : new Delivery.Shots(table));
      } catch (DamagedResult e) {
        throw new DamagedResult("in circuit " + (index + 1) + ", " + e.getMessage());
      }
    }
    return deliveries;
  }

  // IBM drops leading zeros, so the width comes from our own register.
  private static ShotTable hexSamples(JsonNode register, Shape shape) {
    JsonNode samples = register.path("samples");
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

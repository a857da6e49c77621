package org.midwatch.app.internal.exchange;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.internal.input.JsonFiles;

/** Reads counts and per-shot records from JSON, CSV, plain lines and Stim's b8. */
public final class ShotFileReader {
  private static final int MAX_MEBIBYTES = 512;

  private final ImportedShots shots;
  private final Optional<BitOrder> chosenOrder;

  private ShotFileReader(Manifest manifest, Optional<BitOrder> chosenOrder) {
    shots = new ImportedShots(manifest);
    this.chosenOrder = chosenOrder;
  }

  public static ImportedShots read(Manifest manifest, List<Path> paths, Optional<BitOrder> order) {
    ShotFileReader reader = new ShotFileReader(manifest, order);
    // A file that is named twice would count twice, and halve the variance.
    Set<Path> seen = new HashSet<>();
    paths.stream()
        .flatMap(reader::filesAt)
        .filter(file -> seen.add(file.toAbsolutePath().normalize()))
        .forEach(reader::readFile);
    if (reader.shots.isEmpty()) {
      throw new InputException(
          paths.get(0).toString(),
          "there are no shots here; give a file of counts, or a folder of files that are named like"
              + " the circuits");
    }
    return reader.shots;
  }

  private Stream<Path> filesAt(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      return files
          .filter(file -> !name(file).endsWith(".qasm") && shots.find(name(file)).isPresent())
          .sorted()
          .toList()
          .stream();
    } catch (IOException e) {
      throw new InputException(
          path.toString(), "this folder cannot be read; check its permissions");
    }
  }

  private void readFile(Path file) {
    String place = file.toString();
    Optional<Integer> own = shots.find(name(file));
    if (name(file).endsWith(".b8")) {
      readPacked(file, shots.position(place, name(file)));
      return;
    }
    String text = TextFiles.read(file, MAX_MEBIBYTES);
    BitOrder order =
        chosenOrder.orElse(name(file).endsWith(".01") ? BitOrder.LEFT : BitOrder.RIGHT);
    if (text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[")) {
      JsonNode tree = JsonFiles.parse(place, text);
      own.ifPresentOrElse(
          position -> readOne(place, position, tree, order), () -> readMany(place, tree, order));
    } else if (own.isPresent() && !name(file).endsWith(".csv")) {
      AtomicInteger number = new AtomicInteger();
      text.lines()
          .forEach(
              line -> {
                String linePlace = place + ":" + number.incrementAndGet();
                if (!line.isBlank()) {
                  shots.add(linePlace, own.get(), line, order, "1");
                }
              });
    } else {
      readTable(place, text, own, order);
    }
  }

  /** A list in the manifest's order, or an object whose keys name the circuits. */
  private void readMany(String place, JsonNode tree, BitOrder order) {
    if (tree.isObject()) {
      for (Map.Entry<String, JsonNode> entry : tree.properties()) {
        String name = entry.getKey();
        readOne(place + ", " + name, shots.position(place, name), entry.getValue(), order);
      }
      return;
    }
    if (tree.size() != shots.circuitCount()) {
      throw new InputException(
          place,
          "the list has "
              + tree.size()
              + " results and the manifest "
              + shots.circuitCount()
              + " circuits; put null for each that is missing, or use an object with the circuits'"
              + " names as keys");
    }
    IntStream.range(0, tree.size())
        .forEach(
            position -> readOne(place + ", item " + position, position, tree.get(position), order));
  }

  /** An object of counts, or a list of records. */
  private void readOne(String place, int position, JsonNode result, BitOrder order) {
    if (result.isObject()) {
      for (Map.Entry<String, JsonNode> entry : result.properties()) {
        shots.add(place, position, entry.getKey(), order, entry.getValue().asText());
      }
    } else if (result.isArray()) {
      for (JsonNode record : result) {
        if (record.isArray()) {
          shots.add(
              place,
              position,
              record
                  .valueStream()
                  .map(bit -> bit.isBoolean() ? Integer.toString(bit.asInt()) : bit.asText())
                  .collect(joining()),
              BitOrder.LEFT,
              "1");
        } else if (record.isTextual()) {
          shots.add(place, position, record.asText(), order, "1");
        } else {
          throw new InputException(
              place,
              "a record is a bare number, which does not say whether it is binary; write it in"
                  + " quotes");
        }
      }
    } else if (!result.isNull()) {
      throw new InputException(
          place,
          "expected counts such as {\"0101\": 12}, or a list of records; see"
              + " docs/other-machines.md");
    }
  }

  private void readTable(String place, String text, Optional<Integer> own, BitOrder order) {
    CsvInput.read(
        place,
        text,
        own.isPresent() ? List.of("bits") : List.of("circuit", "bits"),
        row -> {
          row.find("source").ifPresent(source -> shots.cameFrom(row.place(), source(row, source)));
          shots.add(
              row.place(),
              own.orElseGet(() -> shots.position(row.place(), row.get("circuit"))),
              row.get("bits"),
              order,
              row.hasColumn("count") ? row.get("count") : "1");
        });
  }

  private static DataSource source(CsvInput.Row row, String name) {
    for (DataSource known : DataSource.values()) {
      if (known.name().equalsIgnoreCase(name)) {
        return known;
      }
    }
    throw row.problem(
        "the source '" + name + "' is unknown; write hardware, emulator or simulator");
  }

  private void readPacked(Path file, int position) {
    int width = (shots.bits(position) + Byte.SIZE - 1) / Byte.SIZE;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      for (byte[] shot = in.readNBytes(width); shot.length > 0; shot = in.readNBytes(width)) {
        byte[] highFirst = new byte[shot.length];
        for (int index = 0; index < shot.length; index++) {
          highFirst[shot.length - 1 - index] = shot[index];
        }
        BigInteger record = new BigInteger(1, highFirst);
        if (shot.length < width || record.bitLength() > shots.bits(position)) {
          throw new InputException(
              file.toString(),
              "this does not hold whole shots of "
                  + shots.bits(position)
                  + " bits; check that it is complete and belongs to this circuit");
        }
        shots.add(file.toString(), position, record, 1);
      }
    } catch (IOException e) {
      throw new InputException(
          file.toString(), "this file cannot be read; check its path and permissions");
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }
}

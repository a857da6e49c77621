package org.midwatch.internal.stim;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;

/** Streams a file of shots into packed tables. Its ending says which of Stim's formats it has. */
public final class ShotReader {
  private ShotReader() {}

  public static ShotTable measurements(Path file, int measurements) {
    return bits(file, "measurements", 'M', measurements);
  }

  public static ShotTable sweep(Path file, int sweepBits) {
    return bits(file, "sweep bits", 'M', sweepBits);
  }

  public static ShotTable observables(Path file, int observables) {
    return bits(file, "observables", 'L', observables);
  }

  /**
   * The observables' flips come from their own file, or else from the end of each shot if there.
   */
  public static DetectionEvents detectionEvents(
      StimCircuit circuit, Path detections, Optional<Path> observables) {
    return detectionEvents(
        detections, circuit.detectors().size(), observables, circuit.observables().size());
  }

  public static DetectionEvents detectionEvents(
      Path detections, int detectors, Optional<Path> observableFile, int observables) {
    ShotLayout layout = new ShotLayout("detectors", 'D', detectors, observables);
    if (observableFile.isEmpty()) {
      return read(detections, layout, OptionalInt.empty());
    }
    ShotTable flips = observables(observableFile.get(), observables);
    DetectionEvents events = read(detections, layout, OptionalInt.of(flips.shots()));
    requireSameShots(detections, events.detectors(), observableFile.get(), flips);
    ShotTable appended = events.observables().orElse(flips);
    for (int word = 0; word < ShotTable.wordsFor(flips.shots()); word++) {
      long differing = 0;
      for (int bit = 0; bit < observables; bit++) {
        differing |= appended.word(bit, word) ^ flips.word(bit, word);
      }
      if (differing != 0) {
        throw new InputException(
            detections + ", shot " + (word * Long.SIZE + Long.numberOfTrailingZeros(differing) + 1),
            "the bits after the detectors are not the observables in %s; check that both files and the circuit belong together"
                .formatted(observableFile.get()));
      }
    }
    return new DetectionEvents(events.detectors(), Optional.of(flips));
  }

  static void requireSameShots(Path file, ShotTable table, Path otherFile, ShotTable other) {
    if (table.shots() != other.shots()) {
      throw new InputException(
          file.toString(),
          "it holds %d shots of the circuit's width, but %s holds %d; check that neither file was cut, and that both belong to this circuit"
              .formatted(table.shots(), otherFile, other.shots()));
    }
  }

  private static ShotTable bits(Path file, String noun, char prefix, int bits) {
    return read(file, new ShotLayout(noun, prefix, bits, 0), OptionalInt.empty()).detectors();
  }

  private static DetectionEvents read(Path file, ShotLayout layout, OptionalInt expectedShots) {
    String place = file.toString();
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          place,
          Files.exists(file)
              ? "this is a folder or a pipe; name a file"
              : "there is no such file; check the path");
    }
    if (layout.bits() == 0) {
      throw new InputException(
          place,
          "the circuit has no "
              + layout.noun()
              + "; leave this file out, or give the circuit that has them");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return switch (place.substring(place.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
        case "b8" -> new B8Reader(file, layout).read(expectedShots);
        case "01" -> new TextShotReader(file, layout, in).read01();
        case "hits" -> new TextShotReader(file, layout, in).readHits();
        case "dets" -> new TextShotReader(file, layout, in).readDets();
        default ->
            throw new InputException(
                place,
                "its ending names no format that is read; end it in .01, .b8, .dets or .hits, after"
                    + " stim convert if it has another format");
      };
    } catch (IOException e) {
      throw new InputException(
          place,
          "the file cannot be read (" + e.getMessage() + "); check the path and its permissions");
    }
  }
}

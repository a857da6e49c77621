package org.midwatch.app.internal.resultfiles;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.numpy.DamagedArray;
import org.midwatch.internal.numpy.NumpyArray;
import org.midwatch.internal.numpy.NumpyHeader;
import org.midwatch.internal.numpy.QiskitBitArray;

/** Reads shots from NumPy's arrays, wherever they are found, and from Stim's packed bytes. */
final class ArrayResults {
  private static final String ENDING = ".npy";

  private final ImportedShots shots;

  ArrayResults(ImportedShots shots) {
    this.shots = shots;
  }

  /** Gives damage to an array its place and its cure. */
  static <T> T guarded(String place, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (DamagedArray e) {
      throw new InputException(
          place,
          e.getMessage() + "; save it again, with a row for each shot and a column for each bit");
    }
  }

  /** One circuit's array, or with a third index in front, one for each circuit. */
  List<CircuitResult> npy(Path file, boolean ofOneCircuit) {
    String place = file.toString();
    NumpyArray array = open(place, () -> new BufferedInputStream(Files.newInputStream(file)));
    NumpyHeader header = array.header();
    if (ofOneCircuit || header.shape().size() < (header.holdsText() ? 2 : 3)) {
      return List.of(whole(place, "", array));
    }
    return rows(
        place,
        header.shape().get(0),
        row -> circuit -> List.of(record(place, array, 1, row, circuit)));
  }

  /** An array for each circuit or, in a circuit's own file, for each register. */
  List<CircuitResult> npz(String place, ZipFile archive, boolean ofOneCircuit) {
    Map<String, ZipEntry> entries = new LinkedHashMap<>();
    for (ZipEntry entry : Collections.list(archive.entries())) {
      if (entry.getName().endsWith(ENDING)) {
        entries.put(
            entry.getName().substring(0, entry.getName().length() - ENDING.length()), entry);
      } else {
        shots.notes().unused(place, "the entry " + ReadingNotes.quote(entry.getName()));
      }
    }
    Function<String, NumpyArray> arrayOf =
        name ->
            open(
                place + ", " + name,
                () -> archive.getInputStream(requireNonNull(entries.get(name))));
    if (ofOneCircuit && entries.size() == 1) {
      return List.of(whole(place, "", arrayOf.apply(entries.keySet().iterator().next())));
    }
    if (ofOneCircuit) {
      return List.of(
          new CircuitResult(
              place,
              "",
              circuit ->
                  entries.keySet().stream()
                      .map(
                          name -> block(place + ", " + name, arrayOf.apply(name), 0, 0).named(name))
                      .toList()));
    }
    boolean named =
        entries.keySet().stream().anyMatch(name -> ImportedShots.ourName(name).isPresent());
    List<CircuitResult> results = new ArrayList<>();
    for (String name : entries.keySet()) {
      if (named ? ImportedShots.ourName(name).isPresent() : name.matches("(arr_)?\\d{1,8}")) {
        String circuit =
            named ? name : shots.circuit(shots.position(place, name.replace("arr_", ""))).name();
        results.add(whole(place + ", " + name, circuit, arrayOf.apply(name)));
      } else {
        shots.notes().unused(place, "the array " + ReadingNotes.quote(name));
      }
    }
    if (!named && !results.isEmpty() && results.size() != shots.circuitCount()) {
      throw new InputException(
          place,
          "the archive has "
              + results.size()
              + " numbered arrays and the manifest "
              + shots.circuitCount()
              + " circuits; name each array like its circuit, as in numpy.savez(file,"
              + " c000000=bits)");
    }
    return results;
  }

  /** Stim's b8: whole bytes for each shot, with bit 0 lowest in the first. */
  CircuitResult b8(Path file, long size) {
    String place = file.toString();
    return new CircuitResult(
        place,
        "",
        circuit -> {
          int bytes = (circuit.bits() + Byte.SIZE - 1) / Byte.SIZE;
          if (size % bytes != 0) {
            throw notWholeShots(place, circuit);
          }
          return List.of(
              new ShotBlock(
                  (int) (size / bytes),
                  circuit.outcomes(),
                  BitOrder.LEFT,
                  () -> packedDigits(file, size, circuit)));
        });
  }

  /** A result for each row of a sweep. */
  List<CircuitResult> rows(
      String place,
      int rows,
      IntFunction<Function<ExportedCircuit, List<ShotBlock>>> registersOfRow) {
    if (rows > shots.circuitCount()) {
      throw new InputException(
          place,
          "this holds "
              + rows
              + " circuits' shots, and the manifest has "
              + shots.circuitCount()
              + " circuits; use the manifest that was exported with them");
    }
    return IntStream.range(0, rows)
        .mapToObj(row -> new CircuitResult(place + ", row " + row, "", registersOfRow.apply(row)))
        .toList();
  }

  static NumpyArray open(String place, NumpyArray.Bytes bytes) {
    return ResultLimits.checked(place, guarded(place, () -> new NumpyArray(bytes)));
  }

  static ShotBlock block(String place, QiskitBitArray array, int row, ExportedCircuit circuit) {
    ResultLimits.checked(place, array.array());
    int digitBits = circuit.digitBits();
    int width = array.bits() / digitBits;
    return new ShotBlock(
        array.shots(),
        width,
        BitOrder.RIGHT,
        () -> {
          ShotTable.Source source = array.row(row);
          return (shot, column) -> digit(source, shot, width - 1 - column, digitBits);
        });
  }

  /**
   * One circuit's part of an array.
   *
   * @param shotAxis the axes before it number the circuits, and those after it are a shot's bits
   */
  static ShotBlock block(String place, NumpyArray array, int shotAxis, int row) {
    NumpyHeader header = ResultLimits.checked(place, array).header();
    int axes = header.shape().size();
    if (axes <= shotAxis) {
      return new ShotBlock(0, 0, BitOrder.LEFT, () -> (shot, column) -> 0);
    }
    int rows = header.shape().get(shotAxis);
    int items = header.span(shotAxis + 1, axes);
    int width =
        header.holdsText()
            ? (int) Math.min((long) items * header.size(), Integer.MAX_VALUE)
            : items;
    int zero = header.holdsText() ? '0' : 0;
    boolean strings = header.holdsText() && axes == shotAxis + 1;
    return new ShotBlock(
        rows,
        width,
        strings ? BitOrder.RIGHT : BitOrder.LEFT,
        () -> (shot, column) -> array.at((row * rows + shot) * width + column) - zero);
  }

  /** An array that is all of a circuit's record, and so may be its bits packed into bytes. */
  private ShotBlock record(
      String place, NumpyArray array, int shotAxis, int row, ExportedCircuit circuit) {
    NumpyHeader header = array.header();
    if (circuit.bits() > 1
        && circuit.dimension() == 2
        && header.shape().size() == shotAxis + 2
        && QiskitBitArray.fits(header, circuit.bits())) {
      shots.notes().assume("that arrays of whole bytes are packed as Qiskit's BitArray.array is");
      return block(place, new QiskitBitArray(array, circuit.bits()), row, circuit);
    }
    return block(place, array, shotAxis, row);
  }

  private CircuitResult whole(String place, String name, NumpyArray array) {
    return new CircuitResult(place, name, circuit -> List.of(record(place, array, 0, 0, circuit)));
  }

  private static ShotBlock.Digits packedDigits(Path file, long size, ExportedCircuit circuit) {
    int bytes = (circuit.bits() + Byte.SIZE - 1) / Byte.SIZE;
    byte[] all;
    try {
      all = Files.readAllBytes(file);
    } catch (IOException e) {
      throw ShotFileReader.unreadable(file);
    }
    int inLastByte = circuit.bits() - (bytes - 1) * Byte.SIZE;
    if (all.length != size
        || IntStream.rangeClosed(1, all.length / bytes)
            .anyMatch(shot -> (all[shot * bytes - 1] & 0xff) >> inLastByte != 0)) {
      throw notWholeShots(file.toString(), circuit);
    }
    ShotTable.Source source =
        (shot, bit) -> (all[shot * bytes + bit / Byte.SIZE] >> (bit % Byte.SIZE) & 1) != 0;
    int digitBits = circuit.digitBits();
    return (shot, column) -> digit(source, shot, column, digitBits);
  }

  private static int digit(ShotTable.Source source, int shot, int outcome, int digitBits) {
    int digit = 0;
    for (int bit = 0; bit < digitBits; bit++) {
      digit |= source.isSet(shot, outcome * digitBits + bit) ? 1 << bit : 0;
    }
    return digit;
  }

  private static InputException notWholeShots(String place, ExportedCircuit circuit) {
    return new InputException(
        place,
        "this does not hold whole shots of "
            + circuit.bits()
            + " bits; check that it is complete and belongs to this circuit");
  }
}

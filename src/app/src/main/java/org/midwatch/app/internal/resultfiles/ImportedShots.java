package org.midwatch.app.internal.resultfiles;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.shots.ShotTable;

/** The shots of each exported circuit, with bit 0 first, and what reading them left to say. */
public final class ImportedShots {
  private static final Pattern OUR_NAME = Pattern.compile("(?<![a-z\\d])c\\d{6,7}(?!\\d)");

  private record Part(String place, ShotBlock block) {}

  private final List<ExportedCircuit> circuits;
  private final Map<String, Integer> positionByName = new HashMap<>();
  private final ReadingNotes notes = new ReadingNotes();
  private final RegisterJoiner joiner;
  private final Map<Integer, List<Part>> parts = new LinkedHashMap<>();
  private final Map<Integer, ShotTable> tables = new HashMap<>();
  private final int[] shots;
  private final Set<DataSource> sources = EnumSet.noneOf(DataSource.class);
  private final Map<String, String> doubtByCircuit = new HashMap<>();
  private long bitsInAll;

  ImportedShots(List<ExportedCircuit> circuits, Optional<BitOrder> chosenOrder) {
    this.circuits = circuits;
    joiner = new RegisterJoiner(chosenOrder, notes);
    shots = new int[circuits.size()];
    IntStream.range(0, shots.length)
        .forEach(position -> positionByName.put(circuits.get(position).name(), position));
  }

  public Optional<ShotTable> of(int position) {
    return Optional.ofNullable(tables.get(position));
  }

  public DataSource source() {
    return sources.stream().findFirst().orElse(DataSource.HARDWARE);
  }

  public ReadingNotes notes() {
    return notes;
  }

  /** The end that was taken for bit 0, if it was the same in all results. */
  public Optional<BitOrder> firstBit() {
    return joiner.endsTaken().size() == 1
        ? joiner.endsTaken().stream().findFirst()
        : Optional.empty();
  }

  /** What the file itself says that shows that the circuit was changed. */
  public Optional<String> doubtAbout(int position) {
    return Optional.ofNullable(doubtByCircuit.get(circuits.get(position).name()));
  }

  void doubt(ExportedCircuit circuit, String clause) {
    doubtByCircuit.put(circuit.name(), clause);
  }

  int circuitCount() {
    return shots.length;
  }

  ExportedCircuit circuit(int position) {
    return circuits.get(position);
  }

  /** The one name of an exported circuit within a name such as out/c000012_counts.json. */
  static Optional<String> ourName(String name) {
    List<String> found =
        OUR_NAME.matcher(bare(name)).results().map(MatchResult::group).limit(2).toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /** The circuit with this name, file name or place in the manifest. */
  Optional<Integer> find(String name) {
    String stem = bare(name).replaceFirst("\\..*", "");
    return stem.matches("\\d{1,8}")
        ? Optional.of(Integer.parseInt(stem)).filter(position -> position < shots.length)
        : Optional.ofNullable(positionByName.get(ourName(name).orElse(stem)));
  }

  int position(String place, String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    place,
                    "the manifest has no circuit "
                        + ReadingNotes.quote(name)
                        + "; name each as its file is named, such as c000000, and use the manifest"
                        + " that was exported with them"));
  }

  void add(int position, CircuitResult result) {
    String place = result.place();
    List<ShotBlock> registers =
        ArrayResults.guarded(place, () -> result.registers().apply(circuit(position)));
    if (registers.stream().allMatch(register -> register.shots() == 0)) {
      return;
    }
    ShotBlock block = joiner.join(place, circuit(position), registers);
    bitsInAll += Math.min(block.shots(), Integer.MAX_VALUE) * circuit(position).bits();
    if (shots[position] + block.shots() > ResultLimits.SHOTS_PER_CIRCUIT
        || bitsInAll > ResultLimits.BITS_IN_ALL) {
      throw ResultLimits.tooManyShots(place);
    }
    shots[position] += (int) block.shots();
    parts.computeIfAbsent(position, unused -> new ArrayList<>()).add(new Part(place, block));
  }

  void cameFrom(String place, DataSource source) {
    if (sources.add(source) && sources.size() > 1) {
      throw new InputException(
          place,
          "these shots come from another kind of source than those before, and simulated and real"
              + " data never share a run; import them apart");
    }
  }

  boolean isEmpty() {
    return bitsInAll == 0;
  }

  /** Decodes all that was added, once it is known to be within the limits. */
  void unpack() {
    parts.entrySet().stream()
        .filter(entry -> entry.getValue().size() > 1)
        .findFirst()
        .ifPresent(
            entry ->
                notes.assume(
                    "that the results which were added up for one circuit, as in "
                        + entry.getValue().get(0).place()
                        + " and "
                        + entry.getValue().get(1).place()
                        + ", are not copies of each other"));
    for (int position : List.copyOf(parts.keySet())) {
      ExportedCircuit circuit = circuit(position);
      long[][] rows = new long[circuit.bits()][ShotTable.wordsFor(shots[position])];
      int filled = 0;
      // Each is let go at once, and with it any array that it unpacked.
      for (Part part : requireNonNull(parts.remove(position))) {
        int first = filled;
        filled = ArrayResults.guarded(part.place(), () -> fill(rows, first, part, circuit));
      }
      tables.put(position, ShotTable.wrap(filled, rows));
    }
  }

  private static int fill(long[][] rows, int firstShot, Part part, ExportedCircuit circuit) {
    ShotBlock block = part.block();
    ShotBlock.Digits digits = block.digits().get();
    int digitBits = circuit.digitBits();
    int start = firstShot;
    for (int row = 0; row < block.rows(); row++) {
      int end = start + (block.times().isPresent() ? block.times().get().get(row) : 1);
      for (int outcome = 0; outcome < block.width(); outcome++) {
        int digit = digits.at(row, outcome);
        if (digit < 0 || digit >= circuit.dimension()) {
          throw new InputException(
              part.place(),
              "a record holds an outcome other than 0 to "
                  + (circuit.dimension() - 1)
                  + "; give one value for each measurement");
        }
        for (int ones = digit; ones != 0; ones &= ones - 1) {
          long[] bits = rows[outcome * digitBits + Integer.numberOfTrailingZeros(ones)];
          for (int shot = start; shot < end; shot++) {
            bits[shot / Long.SIZE] |= 1L << shot;
          }
        }
      }
      start = end;
    }
    return start;
  }

  private static String bare(String name) {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1)
        .strip()
        .toLowerCase(Locale.ROOT);
  }
}

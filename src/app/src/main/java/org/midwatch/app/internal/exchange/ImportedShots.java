package org.midwatch.app.internal.exchange;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.text.Numbers;
import org.midwatch.science.protocol.Analysis;

/** Gathers the records of a manifest's circuits, however they are written. */
public final class ImportedShots {
  private static final int MAX_SHOTS_PER_CIRCUIT = 10_000_000;
  private static final long MAX_BITS_IN_ALL = 8_000_000_000L;

  private record Outcome(BigInteger bits, int times) {}

  private final Manifest manifest;
  private final Map<String, Integer> positionByName = new HashMap<>();
  private final Map<Integer, List<Outcome>> outcomes = new HashMap<>();
  private final int[] shots;
  private final List<Integer> dimensionByGroup;
  private final Set<DataSource> sources = EnumSet.noneOf(DataSource.class);
  private long bitsInAll;

  ImportedShots(Manifest manifest) {
    this.manifest = manifest;
    dimensionByGroup = manifest.analyses().stream().map(Analysis::dimension).toList();
    shots = new int[manifest.circuits().size()];
    IntStream.range(0, shots.length)
        .forEach(
            position -> positionByName.put(manifest.circuits().get(position).name(), position));
  }

  int circuitCount() {
    return shots.length;
  }

  int bits(int position) {
    return manifest.circuits().get(position).bits();
  }

  /** The circuit with this name, file name or place in the manifest. */
  Optional<Integer> find(String name) {
    String bare =
        name.strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst(".*[/\\\\]", "")
            .replaceFirst("\\..*", "");
    return bare.matches("\\d{1,8}")
        ? Optional.of(Integer.parseInt(bare)).filter(position -> position < shots.length)
        : Optional.ofNullable(positionByName.get(bare));
  }

  int position(String place, String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    place,
                    "the manifest has no circuit '"
                        + excerpt(name)
                        + "'; name each as its file is named, such as c000000, and use the manifest"
                        + " that was exported with them"));
  }

  private QuditDigits digits(int position) {
    return new QuditDigits(
        dimensionByGroup.get(manifest.circuits().get(position).group()), bits(position));
  }

  /**
   * Adds a written record: bits or a qudit's digits, perhaps spaced; bits after 0b; or hexadecimal
   * digits after 0x.
   */
  void add(String place, int position, String written, BitOrder order, String count) {
    int times =
        Numbers.whole(count)
            .filter(number -> number.signum() >= 0 && number.bitLength() < Integer.SIZE)
            .orElseThrow(
                () ->
                    new InputException(
                        place,
                        "'"
                            + excerpt(count)
                            + "' is not a count; give whole numbers of shots, not probabilities"))
            .intValue();
    add(place, position, parse(place, written, digits(position), order), times);
  }

  void add(String place, int position, BigInteger record, int times) {
    digits(position).requireSound(place, record);
    bitsInAll += (long) times * bits(position);
    if ((long) shots[position] + times > MAX_SHOTS_PER_CIRCUIT || bitsInAll > MAX_BITS_IN_ALL) {
      throw new InputException(
          place,
          "this is more than an import may hold (10 million shots a circuit, and a gigabyte of"
              + " bits); check the counts");
    }
    shots[position] += times;
    outcomes.computeIfAbsent(position, unused -> new ArrayList<>()).add(new Outcome(record, times));
  }

  void cameFrom(String place, DataSource source) {
    if (sources.add(source) && sources.size() > 1) {
      throw new InputException(
          place,
          "these shots come from another kind of source than those before, and simulated and real"
              + " data never share a run; import them apart");
    }
  }

  DataSource source() {
    return sources.stream().findFirst().orElse(DataSource.HARDWARE);
  }

  boolean isEmpty() {
    return bitsInAll == 0;
  }

  Optional<ShotTable> of(int position) {
    List<BigInteger> records =
        outcomes.getOrDefault(position, List.of()).stream()
            .flatMap(outcome -> Collections.nCopies(outcome.times(), outcome.bits()).stream())
            .toList();
    return records.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ShotTable.of(
                records.size(), bits(position), (shot, bit) -> records.get(shot).testBit(bit)));
  }

  private static BigInteger parse(
      String place, String written, QuditDigits layout, BitOrder order) {
    int width = layout.bits();
    // A spreadsheet keeps leading zeros behind ' or within ="".
    String text = written.replaceAll("[\\s_'\"=]", "").toLowerCase(Locale.ROOT);
    if (text.length() <= width + 2 && text.matches("0x[0-9a-f]+")) {
      BigInteger number = new BigInteger(text.substring(2), 16);
      if (number.bitLength() <= width) {
        return number;
      }
    }
    if (layout.dimension() > 2 && !text.startsWith("0b")) {
      return layout.parse(place, text, order);
    }
    String digits = text.replaceFirst("^0b", "");
    if (!digits.matches("[01]+")) {
      throw new InputException(
          place,
          "'"
              + excerpt(written)
              + "' is not a record of "
              + width
              + " bits; write it in 0s and 1s or as 0x hexadecimal, and keep spreadsheets from"
              + " turning it into a number");
    }
    if (digits.length() != width) {
      throw new InputException(
          place,
          "this record has "
              + digits.length()
              + " bits, and its circuit writes "
              + width
              + (digits.length() < width && (digits.startsWith("1") || digits.equals("0"))
                  ? "; a spreadsheet may have dropped its leading zeros, so save the column as text"
                  : "; check that the results are in the manifest's order"));
    }
    return new BigInteger(order.asNumeral(digits), 2);
  }

  private static String excerpt(String text) {
    return text.length() <= 40 ? text : text.substring(0, 40) + "...";
  }

  public boolean coverEveryCircuit() {
    return IntStream.of(shots).allMatch(count -> count > 0);
  }
}

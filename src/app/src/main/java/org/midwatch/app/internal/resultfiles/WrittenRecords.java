package org.midwatch.app.internal.resultfiles;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.text.Numbers;

/** Gathers one register's records from their text, packed as they come. */
final class WrittenRecords {
  /** As a width: that of the first record. */
  static final int ANY_WIDTH = 0;

  // A spreadsheet keeps leading zeros behind ' or within ="".
  private static final Pattern SPACING = Pattern.compile("[\\s_'\"=]");
  private static final Pattern LIST =
      Pattern.compile("^\\s*[(\\[]|[,;\\t]|^\\d\\.0+(e\\+00$|(e\\+00)?\\s+\\d)|true|false");
  private static final Pattern BETWEEN_ITEMS = Pattern.compile("np\\.u?int\\d*|[\\s,;()\\[\\]'\"]");
  private static final Pattern WHOLE_DIGIT = Pattern.compile("\\d\\.0*(e\\+00)?");
  private static final Pattern HEXADECIMAL = Pattern.compile("0x[0-9a-f]+");
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final int dimension;
  private final int digitBits;
  private final BitSet packed = new BitSet();
  private final List<Integer> times = new ArrayList<>();
  private BitOrder firstBit = BitOrder.RIGHT;
  private int width;
  private int rows;

  /** The width counts outcomes. */
  WrittenRecords(ExportedCircuit circuit, int width) {
    dimension = circuit.dimension();
    digitBits = circuit.digitBits();
    this.width = width;
  }

  /** Whether some text could be a record, rather than a name. */
  static boolean couldBe(String text) {
    return text.matches("(?is)[\\s'\"=]*(0x|[\\d(\\[]).*");
  }

  /** Adds one shot: digits, perhaps spaced or as a list; bits after 0b; hexadecimal after 0x. */
  void add(String place, String written) {
    String text = written.strip().toLowerCase(Locale.ROOT);
    if (DIGITS.matcher(text).matches()) {
      addDigits(place, written, text, BitOrder.RIGHT);
    } else if (LIST.matcher(text).find()) {
      addList(place, BETWEEN_ITEMS.splitAsStream(text).filter(item -> !item.isEmpty()).toList());
    } else {
      addDigits(place, written, digitsOf(SPACING.matcher(text).replaceAll("")), BitOrder.RIGHT);
    }
  }

  /** Adds one shot from an item for each outcome. */
  void addList(String place, List<String> items) {
    StringBuilder digits = new StringBuilder();
    for (String item : items) {
      if (item.length() == 1 || WHOLE_DIGIT.matcher(item).matches()) {
        digits.append(item.charAt(0));
      } else if (item.equalsIgnoreCase("true") || item.equalsIgnoreCase("false")) {
        digits.append(Boolean.parseBoolean(item) ? '1' : '0');
      } else {
        throw new InputException(
            place,
            ReadingNotes.quote(item)
                + " is not one outcome; a list gives each by itself, as in [0, 1, 1]");
      }
    }
    addDigits(place, digits.toString(), digits.toString(), BitOrder.LEFT);
  }

  /** Says how often the last record occurred. It is called after every record or after none. */
  int count(String place, String count) {
    BigInteger number =
        Numbers.whole(count)
            .filter(whole -> whole.signum() >= 0)
            .orElseThrow(
                () ->
                    new InputException(
                        place,
                        ReadingNotes.quote(count)
                            + " is not a count; give whole numbers of shots, not probabilities"));
    if (number.compareTo(BigInteger.valueOf(ResultLimits.SHOTS_PER_CIRCUIT)) > 0) {
      throw ResultLimits.tooManyShots(place);
    }
    times.add(number.intValue());
    return number.intValue();
  }

  ShotBlock block() {
    ShotBlock.Digits digits =
        (row, column) -> {
          int digit = 0;
          for (int bit = 0; bit < digitBits; bit++) {
            digit |= packed.get((row * width + column) * digitBits + bit) ? 1 << bit : 0;
          }
          return digit;
        };
    return new ShotBlock(
        ShotBlock.OURS,
        rows,
        width,
        firstBit,
        () -> digits,
        Optional.of(times).filter(counts -> !counts.isEmpty()));
  }

  /** A digit for each outcome; the text as it is if it is no number that fits. */
  private String digitsOf(String text) {
    int bits = width * digitBits;
    if (text.length() <= bits + 2 && HEXADECIMAL.matcher(text).matches()) {
      BigInteger number = new BigInteger(text.substring(2), 16);
      return number.bitLength() <= bits ? padded(number) : text;
    }
    if (text.startsWith("0b")) {
      boolean grouped = digitBits > 1 && text.length() == bits + 2 && text.matches("0b[01]+");
      return grouped ? padded(new BigInteger(text.substring(2), 2)) : text.substring(2);
    }
    return text;
  }

  private String padded(BigInteger number) {
    String digits = number.toString(1 << digitBits);
    return "0".repeat(width - digits.length()) + digits;
  }

  private void addDigits(String place, String written, String digits, BitOrder order) {
    if (rows == 0) {
      firstBit = order;
      width = width == ANY_WIDTH ? digits.length() : width;
    }
    requireSound(place, written, digits);
    if (rows >= ResultLimits.SHOTS_PER_CIRCUIT
        || (rows + 1L) * width * digitBits > Integer.MAX_VALUE) {
      throw ResultLimits.tooManyShots(place);
    }
    for (int column = 0; column < width; column++) {
      int digit = digits.charAt(order == firstBit ? column : width - 1 - column) - '0';
      for (int bit = 0; bit < digitBits; bit++) {
        if ((digit >> bit & 1) != 0) {
          packed.set((rows * width + column) * digitBits + bit);
        }
      }
    }
    rows++;
  }

  private void requireSound(String place, String written, String digits) {
    boolean levels =
        !digits.isEmpty()
            && digits.chars().allMatch(digit -> digit >= '0' && digit < '0' + dimension);
    if (levels && digits.length() == width) {
      return;
    }
    if (dimension > 2) {
      throw new InputException(
          place,
          "a record of this circuit is "
              + width
              + " digits from 0 to "
              + (dimension - 1)
              + ", and this is not; write one for each outcome, and keep spreadsheets from turning"
              + " it into a number");
    }
    if (!levels) {
      throw new InputException(
          place,
          ReadingNotes.quote(written)
              + " is not a record of "
              + width
              + " bits; write it in 0s and 1s or as 0x hexadecimal, and keep spreadsheets from"
              + " turning it into a number");
    }
    throw new InputException(
        place,
        "this record has "
            + digits.length()
            + " bits, and its circuit writes "
            + width
            + (digits.length() < width && (digits.startsWith("1") || digits.equals("0"))
                ? "; a spreadsheet may have dropped its leading zeros, so save the column as text"
                : "; check that the results are in the manifest's order, and that no measurement"
                    + " was added or dropped"));
  }
}

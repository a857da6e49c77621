package org.midwatch.app.internal.exchange;

import java.math.BigInteger;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.InputException;

/** How the outcomes of qudits lie in a record of some bits. */
record QuditDigits(int dimension, int bits) {
  /** From one decimal digit for each outcome. */
  BigInteger parse(String place, String digits, BitOrder order) {
    int count = bits / width();
    if (digits.length() != count || !digits.matches("[0-" + (dimension - 1) + "]+")) {
      throw new InputException(
          place,
          "a record of this circuit is "
              + count
              + " digits from 0 to "
              + (dimension - 1)
              + ", and this is not; write one for each outcome, and keep spreadsheets from turning"
              + " it into a number");
    }
    return new BigInteger(order.asNumeral(digits), 1 << width());
  }

  /** Refuses bits that spell a level which the qudits lack. */
  void requireSound(String place, BigInteger record) {
    if (Integer.bitCount(dimension) > 1
        && record.toString(1 << width()).chars().anyMatch(digit -> digit - '0' >= dimension)) {
      throw new InputException(
          place,
          "a record holds an outcome above "
              + (dimension - 1)
              + "; give each outcome "
              + width()
              + " bits, the lowest first, or write it as a digit");
    }
  }

  private int width() {
    return Circuit.bitsPerDigit(dimension);
  }
}

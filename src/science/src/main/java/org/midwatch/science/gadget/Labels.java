package org.midwatch.science.gadget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.midwatch.circuit.pauli.Pauli;

/**
 * Numbers the 4^(m+n) errors (P, a, b) of a gadget and, with the same labels, its fidelities (Q, x,
 * y). A label is m letters and then two strings of n bits. Numbers rise with the alphabet, and
 * multiplying two labels is the exclusive or of their numbers.
 */
public record Labels(int unmeasured, int measured) {
  public int count() {
    return 1 << (2 * (unmeasured + measured));
  }

  /** The label with these letters, and bit j of each mask for measured qubit j. */
  public int of(IntFunction<Pauli> letterAt, int before, int after) {
    int label = 0;
    for (int qubit = 0; qubit < unmeasured; qubit++) {
      label = label << 2 | letterAt.apply(qubit).ordinal();
    }
    return (label << measured | mirrored(before)) << measured | mirrored(after);
  }

  public Pauli letter(int label, int qubit) {
    return Pauli.ofOrdinal(label >> (2 * (measured + unmeasured - 1 - qubit)) & 3);
  }

  /** The bits a or x, with bit j for measured qubit j. */
  public int before(int label) {
    return mirrored(label >> measured);
  }

  /** The bits b or y, with bit j for measured qubit j. */
  public int after(int label) {
    return mirrored(label);
  }

  public String name(int label) {
    StringBuilder name = new StringBuilder();
    for (int qubit = 0; qubit < unmeasured; qubit++) {
      name.append(letter(label, qubit));
    }
    for (int place = 2 * measured - 1; place >= 0; place--) {
      name.append(label >> place & 1);
    }
    return name.toString();
  }

  public OptionalInt parse(String text) {
    String name = text.toUpperCase(Locale.ROOT);
    if (!name.matches("[IXYZ]{" + unmeasured + "}[01]{" + 2 * measured + "}")) {
      return OptionalInt.empty();
    }
    int bits = measured == 0 ? 0 : Integer.parseInt(name.substring(unmeasured), 2);
    return OptionalInt.of(of(qubit -> Pauli.of(name.charAt(qubit)), 0, 0) | bits);
  }

  /** An error in words, such as "flip before, Z on the unmeasured qubit". */
  public String describe(int error) {
    List<String> parts = new ArrayList<>();
    for (int qubit = 0; qubit < measured; qubit++) {
      int kind = (before(error) >> qubit & 1) << 1 | (after(error) >> qubit & 1);
      if (kind != 0) {
        parts.add(
            List.of("flip after", "flip before", "misreport").get(kind - 1)
                + (measured > 1 ? " (" + ordinal(qubit + 1) + ")" : ""));
      }
    }
    if (error >> (2 * measured) != 0) {
      parts.add(
          name(error).substring(0, unmeasured)
              + (measured == 0 ? " after the gate" : " on the unmeasured"));
    }
    return parts.isEmpty() ? "no error" : String.join(", ", parts);
  }

  /** The Walsh-Hadamard transform (Zhang et al., equation 11). */
  public double[] fidelities(double[] rates) {
    double[] values = new double[count()];
    Arrays.setAll(values, label -> rates[dual(label)]);
    for (int stride = 1; stride < values.length; stride *= 2) {
      for (int low = 0; low < values.length; low = (low + stride + 1) & ~stride) {
        double sum = values[low] + values[low + stride];
        values[low + stride] = values[low] - values[low + stride];
        values[low] = sum;
      }
    }
    return values;
  }

  /** The inverse of {@link #fidelities}. */
  public double[] rates(double[] fidelities) {
    double[] rates = fidelities(fidelities);
    for (int label = 0; label < rates.length; label++) {
      rates[label] /= rates.length;
    }
    return rates;
  }

  // A bare number would read as that of a physical qubit.
  private static String ordinal(int place) {
    return place + (place > 3 ? "th" : List.of("st", "nd", "rd").get(place - 1));
  }

  // Swapping the two bits of each letter turns commutation into an ordinary dot product.
  private int dual(int label) {
    int letters = label >> (2 * measured);
    int swapped = (letters & 0x55555555) << 1 | (letters >> 1 & 0x55555555);
    return swapped << (2 * measured) | (label & ((1 << (2 * measured)) - 1));
  }

  private int mirrored(int bits) {
    return measured == 0 ? 0 : Integer.reverse(bits) >>> (Integer.SIZE - measured);
  }
}

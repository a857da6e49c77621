package org.midwatch.quantinuum;

import java.util.OptionalInt;

/** How a record is cut into the registers c0, c1 and so on. */
final class BitRegisters {
  /** Machines take 63 bits, but some of the vendor's tools on the way take only 32. */
  static final int WIDTH = 32;

  private BitRegisters() {}

  static int count(int bits) {
    return (bits + WIDTH - 1) / WIDTH;
  }

  static String name(int register) {
    return "c" + register;
  }

  static int width(int register, int bits) {
    return Math.min(WIDTH, bits - register * WIDTH);
  }

  /** A bit's number in the record; empty if it is in none of these registers. */
  static OptionalInt bit(String register, int index) {
    return register.matches("c(0|[1-9]\\d{0,5})") && index >= 0 && index < WIDTH
        ? OptionalInt.of(Integer.parseInt(register.substring(1)) * WIDTH + index)
        : OptionalInt.empty();
  }
}

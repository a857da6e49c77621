package org.midwatch.simulator;

/** Numbers for what an error can flip: the X part of a qubit, its Z part, or a recorded bit. */
final class Targets {
  private Targets() {}

  static int x(int qubit) {
    return 2 * qubit;
  }

  static int z(int qubit) {
    return 2 * qubit + 1;
  }

  static int qubitOf(int target) {
    return target / 2;
  }

  static int bit(int bit) {
    return ~bit;
  }

  static boolean isBit(int target) {
    return target < 0;
  }

  static int bitOf(int target) {
    return ~target;
  }
}

package org.midwatch.simulator.internal.errors;

/** Numbers for what an error can flip: the X part of a qubit, its Z part, or a recorded bit. */
public final class FaultTargets {
  private FaultTargets() {}

  public static int x(int qubit) {
    return 2 * qubit;
  }

  public static int z(int qubit) {
    return 2 * qubit + 1;
  }

  public static int qubitOf(int target) {
    return target / 2;
  }

  public static int bit(int bit) {
    return ~bit;
  }

  public static boolean isBit(int target) {
    return target < 0;
  }

  public static int bitOf(int target) {
    return ~target;
  }
}

package org.midwatch.simulator.internal.noise;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.simulator.internal.noise.QutritDensityMatrix.Entry;

/** Kraus operators on qutrits, written out from the definitions in the manual. */
final class QutritChannels {
  static final int LEAKED = 2;
  private static final double HALF = Math.sqrt(0.5);

  private QutritChannels() {}

  static List<List<Entry>> gate(String name) {
    return switch (name) {
      case "x" -> single(new double[] {0, 1, 1, 0}, new double[4]);
      case "y" -> single(new double[4], new double[] {0, -1, 1, 0});
      case "z" -> single(new double[] {1, 0, 0, -1}, new double[4]);
      case "h" -> single(new double[] {HALF, HALF, HALF, -HALF}, new double[4]);
      case "s" -> single(new double[] {1, 0, 0, 0}, new double[] {0, 0, 0, 1});
      case "sx" -> aboutX(Math.PI / 2);
      case "cx" -> pair(new int[] {0, 1, 3, 2}, 0, 0, 0, 0);
      case "cz" -> pair(new int[] {0, 1, 2, 3}, 0, 0, 0, Math.PI);
      case "swap" -> pair(new int[] {0, 2, 1, 3}, 0, 0, 0, 0);
      default -> throw new IllegalArgumentException(name);
    };
  }

  static List<List<Entry>> aboutX(double angle) {
    double cos = Math.cos(angle / 2);
    double sin = Math.sin(angle / 2);
    return single(new double[] {cos, 0, 0, cos}, new double[] {0, -sin, -sin, 0});
  }

  static List<List<Entry>> aboutZ(double angle) {
    double cos = Math.cos(angle / 2);
    double sin = Math.sin(angle / 2);
    return single(new double[] {cos, 0, 0, cos}, new double[] {-sin, 0, 0, sin});
  }

  static List<List<Entry>> aboutZz(double angle) {
    return pair(new int[] {0, 1, 2, 3}, -angle / 2, angle / 2, angle / 2, -angle / 2);
  }

  static List<List<Entry>> flip(double chance) {
    double stay = Math.sqrt(1 - chance);
    double go = Math.sqrt(chance);
    return List.of(
        List.of(real(0, 0, stay), real(1, 1, stay), real(LEAKED, LEAKED, stay)),
        List.of(real(0, 1, go), real(1, 0, go), real(LEAKED, LEAKED, go)));
  }

  /** Each level k jumps to {@code targets[k]} with the chance {@code chances[k]}. */
  static List<List<Entry>> jumps(int[] targets, double... chances) {
    List<List<Entry>> operators = new ArrayList<>();
    List<Entry> none = new ArrayList<>();
    for (int level = 0; level <= LEAKED; level++) {
      operators.add(List.of(real(targets[level], level, Math.sqrt(chances[level]))));
      none.add(real(level, level, Math.sqrt(1 - chances[level])));
    }
    operators.add(none);
    return operators;
  }

  static List<List<Entry>> relaxation(double excitation, double decay) {
    return jumps(new int[] {1, 0, LEAKED}, excitation, decay, 0);
  }

  static Entry real(int row, int column, double value) {
    return new Entry(row, column, value, 0);
  }

  private static List<List<Entry>> single(double[] re, double[] im) {
    List<Entry> entries = new ArrayList<>(List.of(real(LEAKED, LEAKED, 1)));
    for (int index = 0; index < 4; index++) {
      entries.add(new Entry(index / 2, index % 2, re[index], im[index]));
    }
    return List.of(entries);
  }

  /**
   * A gate that takes each basis state to another with a phase. Beside a leaked qutrit, the other
   * gets what is left when a fully mixed partner is traced out.
   */
  private static List<List<Entry>> pair(int[] images, double... phases) {
    List<Entry> whole = new ArrayList<>(List.of(real(8, 8, 1)));
    List<List<Entry>> operators = new ArrayList<>(List.of(whole));
    for (int index = 0; index < 8; index++) {
      operators.add(new ArrayList<>());
    }
    for (int from = 0; from < 4; from++) {
      int firstIn = from / 2;
      int secondIn = from % 2;
      int firstOut = images[from] / 2;
      int secondOut = images[from] % 2;
      double re = Math.cos(phases[from]);
      double im = Math.sin(phases[from]);
      whole.add(new Entry(3 * firstOut + secondOut, 3 * firstIn + secondIn, re, im));
      operators
          .get(1 + 2 * firstIn + firstOut)
          .add(new Entry(3 * LEAKED + secondOut, 3 * LEAKED + secondIn, HALF * re, HALF * im));
      operators
          .get(5 + 2 * secondIn + secondOut)
          .add(new Entry(3 * firstOut + LEAKED, 3 * firstIn + LEAKED, HALF * re, HALF * im));
    }
    return operators;
  }
}

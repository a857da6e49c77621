package org.midwatch.simulator.internal.noise;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.midwatch.simulator.internal.noise.QutritChannels.LEAKED;
import static org.midwatch.simulator.internal.noise.QutritChannels.real;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.midwatch.simulator.internal.noise.QutritDensityMatrix.Entry;

/**
 * A random program with random leakage and decay: as text for the simulator, and as the exact
 * distribution of its records. It uses none of the simulator's code.
 */
final class ThreeLevelExperiment {
  static final int BITS = 5;
  static final List<String> KEYS =
      List.of(
          "leakage",
          "leakage_from_0",
          "leakage_from_1",
          "seepage",
          "leaked_reads_1",
          "decay_before",
          "decay_after",
          "excitation",
          "flip_before",
          "flip_after",
          "misreport_0_as_1",
          "misreport_1_as_0");
  private static final double READOUT = 0.03;
  private static final double DAMPING = 0.15;
  private static final double OWN_TURN = 0.9;
  private static final double JOINT_TURN = 1.1;
  private static final double SPECTATOR_TURN = 0.7;
  private static final int ALWAYS = -1;

  /** What there is beside the keys of {@code mid_circuit}. */
  enum Extras {
    NONE,
    CONDITIONAL_CLIFFORDS,
    CHANNELS,
    WEAK_MEASUREMENT
  }

  /** The bit is the one that a measurement writes, or that a gate tests. */
  private record Line(String name, List<Integer> qubits, int bit) {
    boolean measures() {
      return name.equals("measure");
    }

    String text() {
      String call = name + qubits.stream().map(qubit -> " $" + qubit).collect(joining(",")) + ";";
      if (measures()) {
        return "c[" + bit + "] = " + call;
      }
      return bit == ALWAYS ? call : "if (c[" + bit + "]) { " + call + " }";
    }
  }

  private final Extras extras;
  private final int qubits;
  private final Map<String, double[]> rates = new TreeMap<>();
  private final List<Line> lines = new ArrayList<>();

  ThreeLevelExperiment(long seed, Extras extras) {
    Random random = new Random(seed);
    this.extras = extras;
    qubits = extras == Extras.CHANNELS ? 2 + random.nextInt(2) : 1 + random.nextInt(3);
    // A flip before the reading is one only if nothing but Paulis acts on the measured qubit.
    boolean flipsBefore = extras == Extras.NONE || extras == Extras.CONDITIONAL_CLIFFORDS;
    for (String key : KEYS) {
      double most =
          switch (key) {
            case "leaked_reads_1" -> 1;
            case "seepage" -> 0.7;
            case "leakage_from_1" -> 0.4;
            case "flip_before" -> flipsBefore ? 0.15 : 0;
            default -> 0.15;
          };
      // Some are zero, as the simulator leaves out steps for those.
      rates.put(
          key, random.doubles(qubits).map(draw -> most * Math.max(0, 1.2 * draw - 0.2)).toArray());
    }
    for (int bit = 0; bit < BITS; bit++) {
      for (int count = random.nextInt(5); count > 0; count--) {
        lines.add(gate(random, bit));
      }
      lines.add(new Line("measure", List.of(random.nextInt(qubits)), bit));
    }
  }

  private Line gate(Random random, int bitsKnown) {
    int qubit = random.nextInt(qubits);
    int kind = random.nextInt(10);
    if (kind == 0) {
      return new Line("reset", List.of(qubit), ALWAYS);
    }
    boolean tests = bitsKnown > 0 && random.nextInt(4) == 0;
    int bit = tests ? random.nextInt(bitsKnown) : ALWAYS;
    if (tests && extras == Extras.NONE) {
      return new Line(pick(random, "x", "y", "z"), List.of(qubit), bit);
    }
    if (kind < 5 && qubits > 1) {
      int partner = (qubit + 1 + random.nextInt(qubits - 1)) % qubits;
      return new Line(pick(random, "cx", "cx", "cz", "swap"), List.of(qubit, partner), bit);
    }
    return new Line(pick(random, "x", "h", "h", "s", "sx"), List.of(qubit), bit);
  }

  private static String pick(Random random, String... names) {
    return names[random.nextInt(names.length)];
  }

  String program() {
    return "bit[" + BITS + "] c;" + lines.stream().map(Line::text).collect(joining(" "));
  }

  String backend() {
    return backend("", 1);
  }

  /** With the rates of one key multiplied by a factor. */
  String backend(String wrongKey, double factor) {
    List<String> entries = new ArrayList<>();
    rates.forEach(
        (key, values) ->
            entries.add(
                IntStream.range(0, qubits)
                    .mapToObj(
                        qubit -> qubit + ": " + values[qubit] * (key.equals(wrongKey) ? factor : 1))
                    .collect(joining(", ", key + ": {", "}"))));
    String more =
        switch (extras) {
          case CHANNELS ->
              """
                channels:
                  - {before: measure, qubits: 0, damping: %s}
                  - {after: measure, qubits: 0, axis: X, angle: %s}
                  - {after: measure, qubits: 0, acts_on: [0, 1], axis: ZZ, angle: %s}
                crosstalk: [{measured: 1, spectators: [0], axis: Z, angle: %s}]
              """
                  .formatted(DAMPING, OWN_TURN, JOINT_TURN, SPECTATOR_TURN);
          case WEAK_MEASUREMENT ->
              """
                instruments:
                  - measured: 0
                    kraus: {"0": [[[0.8, 0], [0, 0.28]]], "1": [[[0.6, 0], [0, 0.96]]]}
              """;
          default -> "";
        };
    return "qubits: %d\nnoise:\n  readout: %s\n  mid_circuit: {%s}\n%s"
        .formatted(qubits, READOUT, String.join(", ", entries), more);
  }

  /** The probability of each record, whose bit 0 is the lowest. */
  double[] distribution() {
    List<QutritDensityMatrix> byRecord =
        new ArrayList<>(List.of(QutritDensityMatrix.zeros(qubits)));
    for (int index = 0; index < lines.size(); index++) {
      Line line = lines.get(index);
      List<QutritDensityMatrix> next = new ArrayList<>();
      for (int outcome = 0; outcome < (line.measures() ? 2 : 1); outcome++) {
        for (int record = 0; record < byRecord.size(); record++) {
          QutritDensityMatrix state = byRecord.get(record);
          next.add(
              line.measures()
                  ? measured(state, line.qubits(), outcome, isMidCircuit(index))
                  : operated(state, line, record));
        }
      }
      byRecord = next;
    }
    return byRecord.stream().mapToDouble(QutritDensityMatrix::trace).toArray();
  }

  private boolean isMidCircuit(int index) {
    Line measure = lines.get(index);
    return lines.stream()
        .skip(index + 1L)
        .anyMatch(
            line -> line.qubits().containsAll(measure.qubits()) || line.bit() == measure.bit());
  }

  private static QutritDensityMatrix operated(QutritDensityMatrix state, Line line, int record) {
    if (line.bit() != ALWAYS && (record >> line.bit() & 1) == 0) {
      return state;
    }
    return state.after(
        line.name().equals("reset")
            ? QutritChannels.relaxation(0, 1)
            : QutritChannels.gate(line.name()),
        line.qubits());
  }

  private QutritDensityMatrix measured(
      QutritDensityMatrix before, List<Integer> on, int outcome, boolean midCircuit) {
    int qubit = on.get(0);
    double readsOne = rate("leaked_reads_1", qubit);
    if (!midCircuit) {
      return before.after(reading(outcome, READOUT, READOUT, readsOne, false), on);
    }
    QutritDensityMatrix state = before;
    if (extras == Extras.CHANNELS && qubit == 0) {
      state = state.after(QutritChannels.relaxation(0, DAMPING), on);
    }
    double flip = rate("flip_before", qubit);
    state =
        state
            .after(QutritChannels.relaxation(0, rate("decay_before", qubit)), on)
            .after(QutritChannels.flip(flip), on)
            .after(
                reading(
                    outcome,
                    rate("misreport_0_as_1", qubit),
                    rate("misreport_1_as_0", qubit),
                    readsOne * (1 - flip) + (1 - readsOne) * flip,
                    extras == Extras.WEAK_MEASUREMENT && qubit == 0),
                on);
    if (extras == Extras.CHANNELS && qubit == 0) {
      state =
          state
              .after(QutritChannels.aboutX(OWN_TURN), on)
              .after(QutritChannels.aboutZz(JOINT_TURN), List.of(0, 1));
    } else if (extras == Extras.CHANNELS && qubit == 1) {
      state = state.after(QutritChannels.aboutZ(SPECTATOR_TURN), List.of(0));
    }
    double stays = 1 - rate("leakage", qubit);
    return state
        .after(QutritChannels.flip(rate("flip_after", qubit)), on)
        .after(QutritChannels.relaxation(rate("excitation", qubit), rate("decay_after", qubit)), on)
        .after(
            QutritChannels.jumps(
                new int[] {LEAKED, LEAKED, 1},
                1 - stays * (1 - rate("leakage_from_0", qubit)),
                1 - stays * (1 - rate("leakage_from_1", qubit)),
                rate("seepage", qubit)),
            on);
  }

  /** The operators of one reported outcome. */
  private static List<List<Entry>> reading(
      int reported, double zeroAsOne, double oneAsZero, double leakedReadsOne, boolean weak) {
    double[][] amplitudes =
        weak ? new double[][] {{0.8, 0.28}, {0.6, 0.96}} : new double[][] {{1, 0}, {0, 1}};
    List<List<Entry>> operators = new ArrayList<>();
    for (int read = 0; read < 2; read++) {
      double wrong = read == 0 ? zeroAsOne : oneAsZero;
      double scale = Math.sqrt(read == reported ? 1 - wrong : wrong);
      double[] kept = Arrays.stream(amplitudes[read]).map(size -> size * scale).toArray();
      double leaked = scale * Math.sqrt(read == 1 ? leakedReadsOne : 1 - leakedReadsOne);
      operators.add(List.of(real(0, 0, kept[0]), real(1, 1, kept[1])));
      operators.add(List.of(real(LEAKED, LEAKED, leaked)));
    }
    return operators;
  }

  private double rate(String key, int qubit) {
    return requireNonNull(rates.get(key))[qubit];
  }
}

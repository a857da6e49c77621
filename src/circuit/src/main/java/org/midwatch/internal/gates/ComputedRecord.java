package org.midwatch.internal.gates;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.midwatch.circuit.shots.ShotTable;

/** Turns the outcomes of a program's measurements into the bits that it reports. */
public record ComputedRecord(List<BitFunction> outputs) implements UnaryOperator<ShotTable> {
  @Override
  public ShotTable apply(ShotTable outcomes) {
    return ShotTable.wrap(
        outcomes.shots(),
        outputs.stream().map(output -> row(output, outcomes)).toArray(long[][]::new));
  }

  private static long[] row(BitFunction output, ShotTable outcomes) {
    long[] row = new long[ShotTable.wordsFor(outcomes.shots())];
    if (output instanceof BitFunction.BitParity parity) {
      Arrays.fill(row, parity.inverted() ? -1L : 0);
      for (int bit : parity.bits()) {
        Arrays.setAll(row, word -> row[word] ^ outcomes.word(bit, word));
      }
      return row;
    }
    for (int index = 0; index < outcomes.shots(); index++) {
      int shot = index;
      if (output.holds(bit -> outcomes.isSet(shot, bit))) {
        row[shot / Long.SIZE] |= 1L << shot;
      }
    }
    return row;
  }
}

package org.midwatch.internal.stim;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;

/** Gathers shots as they are read, 64 to a word, without knowing how many will come. */
final class ShotCollector {
  private static final int MOST_SHOTS = 1_000_000_000;
  private static final int BLOCK_OVERHEAD_WORDS = 3;

  private final Path file;
  private final ShotLayout layout;
  private final List<long[]> blocks = new ArrayList<>();
  private long[] block;
  private int shots;
  private boolean appended;

  ShotCollector(Path file, ShotLayout layout) {
    this.file = file;
    this.layout = layout;
    this.block = new long[layout.widest()];
  }

  /** Those that have ended. */
  int shots() {
    return shots;
  }

  /** Adds a value, 0 or 1, to a bit of the present shot. */
  void put(int bit, long value) {
    block[bit] |= value << shots;
  }

  boolean isSet(int bit) {
    return (block[bit] >>> shots & 1) != 0;
  }

  /** Notes that the file has the observables, even if none of them is ever set. */
  void markAppended() {
    appended = true;
  }

  void endShot() {
    if (++shots % Long.SIZE != 0) {
      return;
    }
    blocks.add(block);
    block = new long[block.length];
    // The blocks and the finished table exist side by side for a moment.
    long bytes = (long) blocks.size() * (block.length + BLOCK_OVERHEAD_WORDS) * Long.BYTES;
    if (bytes > Runtime.getRuntime().maxMemory() / 3 || shots >= MOST_SHOTS) {
      throw new InputException(
          file + ", shot " + shots,
          "no more shots fit in memory; split the file, or give Java more with -Xmx in JAVA_OPTS");
    }
  }

  /** The layout's own bits come as the detectors, whatever they are. */
  DetectionEvents finish() {
    if (shots == 0) {
      throw new InputException(
          file.toString(), "the file holds no shots; check that it was written in full");
    }
    if (shots % Long.SIZE != 0) {
      blocks.add(block);
    }
    ShotTable observables = table(layout.bits(), layout.appendable());
    boolean given =
        appended
            || IntStream.range(0, observables.bits())
                .anyMatch(bit -> observables.countOdd(bit) > 0);
    return new DetectionEvents(
        table(0, layout.bits()), given ? Optional.of(observables) : Optional.empty());
  }

  private ShotTable table(int firstBit, int bits) {
    long[][] rows = new long[bits][blocks.size()];
    for (int word = 0; word < blocks.size(); word++) {
      long[] words = blocks.get(word);
      for (int bit = 0; bit < bits; bit++) {
        rows[bit][word] = words[firstBit + bit];
      }
    }
    return ShotTable.wrap(shots, rows);
  }
}

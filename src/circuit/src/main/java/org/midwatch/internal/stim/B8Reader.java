package org.midwatch.internal.stim;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.detectors.DetectionEvents;

/**
 * Reads Stim's {@code b8} shots. Nothing marks where one ends, so a wrong width shows only in the
 * file's size and in the bits that pad each shot to whole bytes.
 */
final class B8Reader {
  private static final int BUFFER_BYTES = 1 << 16;

  /** Clear padding is no accident if this many shots should have had a bit set there. */
  private static final int CONVINCING = 20;

  private final Path file;
  private final ShotLayout layout;
  private final long size;

  B8Reader(Path file, ShotLayout layout) throws IOException {
    this.file = file;
    this.layout = layout;
    this.size = Files.size(file);
  }

  /**
   * @param expectedShots as another file gives them
   */
  DetectionEvents read(OptionalInt expectedShots) throws IOException {
    int narrow = bytesFor(layout.bits());
    boolean longer = bytesFor(layout.widest()) > narrow;
    boolean appended = longer && hasObservables(expectedShots);
    int bits = longer && !appended ? layout.bits() : layout.widest();
    byte[] shot = new byte[bytesFor(bits)];
    if (size % shot.length != 0) {
      throw new InputException(
          file + ", byte " + size,
          "the file ends within shot %d, after %d of its %d bytes (%s); copy it again if it was cut, or else %s"
              .formatted(
                  size / shot.length + 1,
                  size % shot.length,
                  shot.length,
                  layout.expectation(),
                  ShotLayout.CHECK_CIRCUIT));
    }
    ShotCollector collector = new ShotCollector(file, layout);
    if (appended) {
      collector.markAppended();
    }
    ByteBuffer words = ByteBuffer.allocate(shot.length + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try (InputStream in = open()) {
      while (in.readNBytes(words.array(), 0, shot.length) == shot.length) {
        if ((words.get(shot.length - 1) & paddingMask(bits)) != 0) {
          throw paddingIsSet(collector.shots() + 1L, shot.length);
        }
        for (int start = 0; start < shot.length; start += Long.BYTES) {
          for (long rest = words.getLong(start); rest != 0; rest &= rest - 1) {
            collector.put(start * Byte.SIZE + Long.numberOfTrailingZeros(rest), 1);
          }
        }
        collector.endShot();
      }
    }
    return collector.finish();
  }

  private InputException paddingIsSet(long shot, int shotBytes) {
    return new InputException(
        file + ", byte " + shot * shotBytes,
        "shot %d has a bit set in its padding, so the shots have another width (%s); %s"
            .formatted(shot, layout.expectation(), ShotLayout.CHECK_CIRCUIT));
  }

  /** Decides between two lengths of a shot, of which the file's size may well allow both. */
  private boolean hasObservables(OptionalInt expectedShots) throws IOException {
    int narrow = bytesFor(layout.bits());
    int wide = bytesFor(layout.widest());
    long shots = expectedShots.orElse(0);
    if (size == shots * narrow || size == shots * wide) {
      return size > shots * narrow;
    }
    OptionalLong wideEvidence = evidenceFor(layout.widest());
    if (wideEvidence.isEmpty()) {
      return false;
    }
    OptionalLong narrowEvidence = evidenceFor(layout.bits());
    if (narrowEvidence.isEmpty()) {
      return true;
    }
    boolean wideIsShown = wideEvidence.getAsLong() >= CONVINCING;
    if (wideIsShown != narrowEvidence.getAsLong() >= CONVINCING) {
      return wideIsShown;
    }
    if (size % wide != 0 || size % narrow != 0) {
      return size % wide == 0;
    }
    throw new InputException(
        file.toString(),
        "this could be %d shots of detectors or %d with the observables appended; give the observables in a file of their own, or save the shots as .01 or .dets"
            .formatted(size / narrow, size / wide));
  }

  /**
   * How many shots of this width would have a padding bit set if their last bytes were like the
   * others; empty if one has.
   */
  private OptionalLong evidenceFor(int bits) throws IOException {
    byte[] shot = new byte[bytesFor(bits)];
    int mask = paddingMask(bits);
    long occupied = 0;
    try (InputStream in = open()) {
      while (mask != 0 && in.readNBytes(shot, 0, shot.length) == shot.length) {
        if ((shot[shot.length - 1] & mask) != 0) {
          return OptionalLong.empty();
        }
        for (byte value : shot) {
          occupied += Integer.signum(value & mask);
        }
      }
    }
    return OptionalLong.of(occupied / shot.length);
  }

  private InputStream open() throws IOException {
    return new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
  }

  private static int paddingMask(int bits) {
    return bits % Byte.SIZE == 0 ? 0 : (0xff << bits % Byte.SIZE) & 0xff;
  }

  private static int bytesFor(int bits) {
    return (bits + Byte.SIZE - 1) / Byte.SIZE;
  }
}

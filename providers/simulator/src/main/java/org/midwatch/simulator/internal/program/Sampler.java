package org.midwatch.simulator.internal.program;

import org.midwatch.circuit.shots.ShotTable;

/** Draws shots of one program, a chunk at a time and from any thread. */
public interface Sampler {

  /** How many the program records. */
  int bits();

  /** The most shots in a chunk: a multiple of 64 that depends on the circuit alone. */
  int chunkShots();

  /** One row for each recorded bit, as {@link ShotTable#wrap} takes them. */
  long[][] chunk(int shots, long seed);

  /** As {@link #chunk}, when no other will be drawn, so that nothing need be kept for the next. */
  default long[][] onlyChunk(int shots, long seed) {
    return chunk(shots, seed);
  }

  /** For one thread at a time; it may draw each chunk into the rows of the one before. */
  default Chunks overwriting() {
    return this::chunk;
  }

  /** Draws chunks as {@link Sampler#chunk} does. */
  @FunctionalInterface
  interface Chunks {
    long[][] draw(int shots, long seed);
  }
}

package org.midwatch.simulator.internal.frames;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Sampler;
import org.midwatch.simulator.internal.program.Step;

/**
 * Runs the circuit once on a tableau, without noise or feed-forward, and then follows the Pauli by
 * which each shot differs from that run (Gidney, Quantum 5, 497).
 */
public final class FrameSampler implements Sampler {
  // Long enough for vector instructions to pay, short enough that the qubits' rows stay in cache.
  private static final int MOST_WORDS_IN_ROW = 512;
  private static final int MOST_WORDS_IN_CHUNK = 1 << 20;

  private final NoisyCircuit circuit;
  private final int chunkShots;

  private final List<Consumer<Frames>> moves = new ArrayList<>();

  public FrameSampler(NoisyCircuit circuit) {
    this.circuit = circuit;
    chunkShots = chunkShots(circuit);
  }

  /** A power of two, as {@code PoissonErrorSampler} needs. */
  public static int chunkShots(NoisyCircuit circuit) {
    int words = MOST_WORDS_IN_CHUNK / (2 * circuit.qubits() + circuit.allBits() + 1);
    return Long.SIZE * Math.max(1, Math.min(MOST_WORDS_IN_ROW, Integer.highestOneBit(words)));
  }

  @Override
  public int bits() {
    return circuit.bits();
  }

  @Override
  public int chunkShots() {
    return chunkShots;
  }

  @Override
  public long[][] chunk(int shots, long seed) {
    return run(new Frames(circuit.qubits(), circuit.allBits(), shots), seed);
  }

  // A wide circuit's moves outlive the young heap, and copying them costs more than making them.
  @Override
  public long[][] onlyChunk(int shots, long seed) {
    Frames frames = new Frames(circuit.qubits(), circuit.allBits(), shots);
    frames.start(seed);
    FrameCompiler compiler = new FrameCompiler(circuit.qubits(), move -> move.accept(frames));
    for (Step step : circuit.steps()) {
      compiler.add(step);
    }
    return frames.record(bits());
  }

  @Override
  public Chunks overwriting() {
    return new Chunks() {
      private @Nullable Frames frames;

      @Override
      public long[][] draw(int shots, long seed) {
        if (frames == null || frames.shots() != shots) {
          frames = new Frames(circuit.qubits(), circuit.allBits(), shots);
        }
        return run(frames, seed);
      }
    };
  }

  private synchronized List<Consumer<Frames>> moves() {
    if (moves.isEmpty()) {
      circuit.steps().forEach(new FrameCompiler(circuit.qubits(), moves::add)::add);
    }
    return moves;
  }

  private long[][] run(Frames frames, long seed) {
    frames.start(seed);
    for (Consumer<Frames> move : moves()) {
      move.accept(frames);
    }
    return frames.record(bits());
  }
}

package org.midwatch.simulator.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.errors.Kraus;
import org.midwatch.simulator.internal.errors.Matrix;
import org.midwatch.simulator.internal.errors.RareErrorIterator;
import org.midwatch.simulator.internal.frames.FrameCompiler;
import org.midwatch.simulator.internal.frames.FrameSampler;
import org.midwatch.simulator.internal.frames.Frames;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Sampler;
import org.midwatch.simulator.internal.program.Step;

/**
 * Follows state vectors for the clusters whose noise is not Pauli, and frames for the other qubits.
 * All move in step and share one record, so feed-forward and Pauli errors may reach across them.
 */
public final class DenseSampler implements Sampler {
  private static final int MOST_WORDS_IN_ROW = 64;
  private static final int MOST_AMPLITUDES_IN_CHUNK = 1 << 19;

  private final NoisyCircuit circuit;
  private final Clusters clusters;
  private final List<Consumer<Chunk>> moves = new ArrayList<>();
  private final FrameCompiler frames;
  // One-qubit unitaries are multiplied up here, and reach the states only when they must.
  private final Matrix[] deferred;

  public DenseSampler(NoisyCircuit circuit) {
    this.circuit = circuit;
    clusters = new Clusters(circuit);
    frames =
        new FrameCompiler(circuit.qubits(), move -> moves.add(chunk -> move.accept(chunk.frames)));
    deferred = new Matrix[circuit.qubits()];
    Arrays.fill(deferred, Matrix.IDENTITY);
    for (Step step : circuit.steps()) {
      if (step instanceof Step.Fault fault) {
        add(fault);
      } else if (step instanceof Step.Channel channel) {
        add(channel);
      } else if (clusters.of(step.entangles().get(0)) == Clusters.ON_FRAMES) {
        frames.add(step);
      } else {
        add(asChannel(((Step.Ideal) step).operation(), null));
      }
    }
  }

  @Override
  public int bits() {
    return circuit.bits();
  }

  @Override
  public int chunkShots() {
    int amplitudes = clusters.sizes().stream().mapToInt(size -> 1 << size).sum();
    int words = Math.min(MOST_WORDS_IN_ROW, MOST_AMPLITUDES_IN_CHUNK / Long.SIZE / amplitudes);
    return Math.min(FrameSampler.chunkShots(circuit), Long.SIZE * Math.max(1, words));
  }

  @Override
  public long[][] chunk(int shots, long seed) {
    Chunk chunk = new Chunk(shots, seed);
    for (Consumer<Chunk> move : moves) {
      move.accept(chunk);
    }
    return chunk.frames.record(circuit.bits());
  }

  private static Step.Channel asChannel(Operation operation, @Nullable Condition guard) {
    if (operation instanceof Operation.Conditional conditional) {
      return asChannel(conditional.gate(), conditional.condition());
    }
    if (operation instanceof Operation.Measure measure) {
      return new Step.Channel(Kraus.MEASUREMENT, measure.qubits(), List.of(measure.bit()), null);
    }
    Kraus kraus =
        operation instanceof Operation.Unitary gate ? Kraus.of(GateMatrices.of(gate)) : Kraus.RESET;
    return new Step.Channel(kraus, operation.qubits(), List.of(), guard);
  }

  private void add(Step.Channel channel) {
    List<Integer> qubits = channel.qubits();
    List<Kraus.Branch> branches = channel.kraus().branches();
    boolean certain =
        channel.kraus().isUnitary() && channel.guard() == null && channel.bits().isEmpty();
    if (certain && qubits.size() == 1) {
      deferred[qubits.get(0)] = branches.get(0).operator().times(deferred[qubits.get(0)]);
      return;
    }
    qubits.forEach(this::applyDeferred);
    int cluster = clusters.of(qubits.get(0));
    int[] places = clusters.places(qubits);
    PlacedOperator[] operators = new PlacedOperator[branches.size()];
    Arrays.setAll(operators, index -> new PlacedOperator(branches.get(index).operator(), places));
    moves.add(
        certain
            ? chunk -> chunk.ensembles[cluster].apply(operators[0])
            : chunk -> chunk.split(cluster, operators, channel));
  }

  private void applyDeferred(int qubit) {
    if (deferred[qubit] != Matrix.IDENTITY) {
      int cluster = clusters.of(qubit);
      PlacedOperator unitary = new PlacedOperator(deferred[qubit], clusters.places(List.of(qubit)));
      moves.add(chunk -> chunk.ensembles[cluster].apply(unitary));
      deferred[qubit] = Matrix.IDENTITY;
    }
  }

  // The frames draw the errors and flip the record. Then each dense qubit takes its share.
  private void add(Step.Fault fault) {
    frames.addDrawn(fault);
    Map<Integer, long[]> masksByQubit = new TreeMap<>();
    int[] targets = fault.targets();
    for (int index = 0; index < targets.length; index++) {
      int target = targets[index];
      if (!FaultTargets.isBit(target)
          && clusters.of(FaultTargets.qubitOf(target)) != Clusters.ON_FRAMES) {
        masksByQubit
                .computeIfAbsent(FaultTargets.qubitOf(target), unused -> new long[2])[target % 2] |=
            1L << index;
      }
    }
    masksByQubit.forEach(
        (qubit, masks) -> {
          Matrix pending = deferred[qubit];
          moves.add(chunk -> chunk.inject(qubit, masks[0], masks[1], pending));
        });
  }

  private final class Chunk {
    private final Frames frames;
    private final Ensemble[] ensembles;
    private final long[] everyShot;
    private final int[] taken;

    Chunk(int shots, long seed) {
      frames = new Frames(circuit.qubits(), circuit.allBits(), shots);
      frames.start(seed);
      ensembles =
          clusters.sizes().stream().map(size -> new Ensemble(size, shots)).toArray(Ensemble[]::new);
      everyShot = new long[ShotTable.wordsFor(shots)];
      Arrays.fill(everyShot, -1);
      taken = new int[shots];
    }

    void split(int cluster, PlacedOperator[] operators, Step.Channel channel) {
      Condition guard = channel.guard();
      long[] selected = guard == null ? everyShot : frames.select(guard);
      ensembles[cluster].split(operators, selected, frames.random(), taken);
      int[] outcomes = new int[operators.length + 1];
      for (int index = 0; index < operators.length; index++) {
        outcomes[index] = channel.kraus().branches().get(index).outcome();
      }
      for (int bit = 0; bit < channel.bits().size(); bit++) {
        long[] row = frames.row(FaultTargets.bit(channel.bits().get(bit)));
        for (int word = 0; word < row.length; word++) {
          row[word] &= ~selected[word];
        }
        for (int shot = 0; shot < taken.length; shot++) {
          row[shot >>> 6] |= (long) (outcomes[taken[shot]] >> bit & 1) << shot;
        }
      }
    }

    /** The states still lack the unitary U, so an error P reaches them as U†PU. */
    @SuppressWarnings("EnumOrdinal") // Four letters, in an inner loop.
    void inject(int qubit, long xMask, long zMask, Matrix pending) {
      RareErrorIterator drawn = frames.drawnErrors();
      Ensemble ensemble = ensembles[clusters.of(qubit)];
      PlacedOperator[] errors = new PlacedOperator[4];
      ensemble.startForks();
      for (int index = 0; index < drawn.count(); index++) {
        long pattern = drawn.pattern(index);
        Pauli pauli =
            Pauli.of(
                Long.bitCount(pattern & xMask) % 2 == 1, Long.bitCount(pattern & zMask) % 2 == 1);
        int letter = pauli.ordinal();
        if (pauli != Pauli.I) {
          if (errors[letter] == null) {
            errors[letter] =
                new PlacedOperator(
                    pending.adjoint().times(Matrix.of(pauli)).times(pending),
                    clusters.places(List.of(qubit)));
          }
          ensemble.fork(drawn.shot(index), letter, errors[letter]);
        }
      }
    }
  }
}

package org.midwatch.simulator.internal.qudits;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.LevelShifts;
import org.midwatch.simulator.internal.errors.RareErrorIterator;
import org.midwatch.simulator.internal.errors.SplitMix64;
import org.midwatch.simulator.internal.noise.PauliInstrument;
import org.midwatch.simulator.internal.noise.QuditNoise;
import org.midwatch.simulator.internal.program.Sampler;

/** Weyl gates keep a qudit in a basis state, so a number for each shot follows it exactly. */
public final class QuditSampler implements Sampler {
  private static final int CHUNK_SHOTS = 16 * Long.SIZE;

  private final Circuit circuit;
  private final QuditNoise noise;
  private final int dimension;
  private final List<Integer> qudits;
  private final Map<Integer, Operation> lastOperation = new HashMap<>();

  public QuditSampler(String name, String text, Device device, QuditNoise noise) {
    this.noise = noise;
    dimension = device.dimension();
    circuit = QasmReader.readQudits(name, text, dimension);
    qudits = circuit.qubits();
    for (int qudit : qudits) {
      Optional<String> objection = device.objectionTo(qudit);
      if (objection.isPresent()) {
        throw new InputException(name, objection.get());
      }
    }
    circuit
        .operations()
        .forEach(operation -> lastOperation.put(operation.qubits().get(0), operation));
  }

  @Override
  public int bits() {
    return circuit.bits();
  }

  @Override
  public int chunkShots() {
    return CHUNK_SHOTS;
  }

  @Override
  public long[][] chunk(int shots, long seed) {
    Chunk chunk = new Chunk(shots, seed);
    circuit.layers().forEach(chunk::run);
    return chunk.record;
  }

  private final class Chunk {
    private final int shots;
    private final RareErrorIterator drawn;
    private final long[][] record;
    private final Map<Integer, int[]> levels = new HashMap<>();
    // The measurements that are under way, so that a joint table can act on them together.
    private final Map<Integer, Reading> readings = new LinkedHashMap<>();

    Chunk(int shots, long seed) {
      this.shots = shots;
      drawn = new RareErrorIterator(shots, new SplitMix64(seed));
      record = new long[circuit.bits()][ShotTable.wordsFor(shots)];
      for (int qudit : qudits) {
        shift(noise.preparation().on(qudit), level(qudit));
      }
    }

    void run(Layer layer) {
      for (Operation operation : layer.operations()) {
        int qudit = operation.qubits().get(0);
        if (readings.containsKey(qudit)) {
          finishReadings();
        }
        int[] level = level(qudit);
        if (operation instanceof Operation.Weyl gate) {
          Arrays.setAll(level, shot -> (level[shot] + gate.shift()) % dimension);
          shift(noise.gate().on(qudit), level);
        } else {
          measure((Operation.Measure) operation, level);
        }
      }
      finishReadings();
    }

    @SuppressWarnings("ReferenceEquality") // An equal statement may stand earlier in the program.
    private void measure(Operation.Measure measure, int[] level) {
      int qudit = measure.qubit();
      int[] outcome = level.clone();
      if (lastOperation.get(qudit) == measure) {
        shift(noise.readout().on(qudit), outcome);
        write(measure.bit(), outcome);
        return;
      }
      shift(noise.flipBefore().on(qudit), outcome, level);
      shift(noise.misreport().on(qudit), outcome);
      shift(noise.flipAfter().on(qudit), level);
      readings.put(qudit, new Reading(measure.bit(), outcome));
    }

    private void finishReadings() {
      for (PauliInstrument table : noise.instruments()) {
        if (readings.keySet().containsAll(table.measured()) && drawn.draw(table.errors())) {
          for (int place = 0; place < table.measured().size(); place++) {
            applyShare(table, place);
          }
        }
      }
      readings.values().forEach(reading -> write(reading.bit(), reading.outcome()));
      readings.clear();
    }

    // The outcome k is reported for a qudit that was in k + a, and it is left in k + b.
    private void applyShare(PauliInstrument table, int place) {
      int qudit = table.measured().get(place);
      int[] outcome = requireNonNull(readings.get(qudit)).outcome();
      int[] level = level(qudit);
      for (int index = 0; index < drawn.count(); index++) {
        int shot = drawn.shot(index);
        int before = LevelShifts.number(drawn.pattern(index), place);
        int after = LevelShifts.number(drawn.pattern(index), table.measured().size() + place);
        outcome[shot] = Math.floorMod(outcome[shot] - before, dimension);
        level[shot] = Math.floorMod(level[shot] - before + after, dimension);
      }
    }

    private void shift(ErrorTable errors, int[]... rows) {
      if (errors.isZero() || !drawn.draw(errors)) {
        return;
      }
      for (int[] row : rows) {
        for (int index = 0; index < drawn.count(); index++) {
          int shot = drawn.shot(index);
          row[shot] = (row[shot] + LevelShifts.number(drawn.pattern(index), 0)) % dimension;
        }
      }
    }

    private void write(int firstBit, int[] outcome) {
      for (int bit = 0; bit < Circuit.bitsPerDigit(dimension); bit++) {
        long[] row = record[firstBit + bit];
        Arrays.fill(row, 0);
        for (int shot = 0; shot < shots; shot++) {
          row[shot / Long.SIZE] |= (long) (outcome[shot] >> bit & 1) << shot;
        }
      }
    }

    private int[] level(int qudit) {
      return levels.computeIfAbsent(qudit, unused -> new int[shots]);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Reading(int bit, int[] outcome) {}
}

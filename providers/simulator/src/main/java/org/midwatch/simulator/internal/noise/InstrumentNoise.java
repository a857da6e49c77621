package org.midwatch.simulator.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/** Applies each {@link PauliInstrument} wherever a layer measures all of its qubits mid-circuit. */
final class InstrumentNoise implements Noise {
  private final Map<Integer, List<PauliInstrument>> byMeasuredQubit = new HashMap<>();
  private final boolean anyJoint;

  InstrumentNoise(List<PauliInstrument> instruments) {
    for (PauliInstrument instrument : instruments) {
      for (int qubit : instrument.measured()) {
        byMeasuredQubit.computeIfAbsent(qubit, unused -> new ArrayList<>()).add(instrument);
      }
    }
    anyJoint = instruments.stream().anyMatch(instrument -> instrument.measured().size() > 1);
  }

  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    return new InstrumentInjector(circuit);
  }

  /** The nth measurement in a layer of each of an instrument's qubits. */
  private record Round(PauliInstrument instrument, int number) {}

  private final class InstrumentInjector implements Injector {
    private final NoisyCircuit.Builder circuit;
    private final Map<Integer, Integer> measurementsInLayer = new HashMap<>();
    private final Map<Integer, Integer> measurementsDone = new HashMap<>();
    private final Map<Round, int[]> drawn = new HashMap<>();

    InstrumentInjector(NoisyCircuit.Builder circuit) {
      this.circuit = circuit;
    }

    @Override
    public void startLayer(List<Statement> layer) {
      if (anyJoint) {
        measurementsInLayer.clear();
        measurementsDone.clear();
        drawn.clear();
        for (Statement statement : layer) {
          if (statement.midCircuit()) {
            measurementsInLayer.merge(statement.operation().qubits().get(0), 1, Integer::sum);
          }
        }
      }
    }

    @Override
    public void after(Statement statement) {
      if (!statement.midCircuit()) {
        return;
      }
      Operation.Measure measure = (Operation.Measure) statement.operation();
      int number = anyJoint ? measurementsDone.merge(measure.qubit(), 1, Integer::sum) : 0;
      for (PauliInstrument instrument : byMeasuredQubit.getOrDefault(measure.qubit(), List.of())) {
        if (instrument.measured().size() == 1) {
          circuit.fault(instrument.errors(), targets(instrument, measure));
        } else if (allReach(instrument, measurementsInLayer, number)) {
          applyShare(new Round(instrument, number), measure);
        }
      }
    }

    // Other statements may stand between the measurements, so the error is drawn once, into hidden
    // bits, and each measurement takes its share when its turn comes.
    private void applyShare(Round round, Operation.Measure measure) {
      PauliInstrument instrument = round.instrument();
      int[] hidden = drawn.computeIfAbsent(round, unused -> drawHidden(instrument));
      int[] targets = targets(instrument, measure);
      int outcome = instrument.outcomeTarget(measure.qubit());
      flipIfSet(hidden[outcome], targets[outcome]);
      flipIfSet(hidden[outcome + 1], targets[outcome + 1]);
      if (allReach(instrument, measurementsDone, round.number())) {
        for (int index = 0; index < 2 * instrument.spectators().size(); index++) {
          flipIfSet(hidden[index], targets[index]);
        }
      }
    }

    private int[] drawHidden(PauliInstrument instrument) {
      int[] hidden =
          IntStream.generate(circuit::hiddenBit).limit(instrument.targetCount()).toArray();
      circuit.fault(instrument.errors(), Arrays.stream(hidden).map(FaultTargets::bit).toArray());
      return hidden;
    }

    private void flipIfSet(int bit, int target) {
      circuit.faultIf(Condition.bitIs(bit, true), ErrorTable.CERTAIN, target);
    }

    /** Those of the instrument's targets that belong to the spectators and to this measurement. */
    private int[] targets(PauliInstrument instrument, Operation.Measure measure) {
      int[] targets = new int[instrument.targetCount()];
      for (int index = 0; index < instrument.spectators().size(); index++) {
        targets[2 * index] = circuit.x(instrument.spectators().get(index));
        targets[2 * index + 1] = circuit.z(instrument.spectators().get(index));
      }
      int outcome = instrument.outcomeTarget(measure.qubit());
      targets[outcome] = FaultTargets.bit(measure.bit());
      targets[outcome + 1] = circuit.x(measure.qubit());
      return targets;
    }
  }

  private static boolean allReach(
      PauliInstrument instrument, Map<Integer, Integer> counts, int number) {
    return instrument.measured().stream()
        .allMatch(qubit -> counts.getOrDefault(qubit, 0) >= number);
  }
}

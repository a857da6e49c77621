package org.midwatch.simulator;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Condition;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Calibration;

/**
 * Pauli-twirled relaxation and dephasing of qubits that wait. Each statement starts as soon as its
 * qubits, its tested bits and the last barrier allow. Its own duration is no wait, because the
 * calibrated error of a gate or a readout already includes it.
 */
final class IdleNoise implements Noise {
  // Far beyond any coherence time, and it keeps the clocks finite.
  private static final double LONGEST_NANOS = 1e12;

  private final Calibration calibration;
  private final Map<Wiring.Pair, Calibration.Coupler> couplers;

  IdleNoise(Calibration calibration, Map<Wiring.Pair, Calibration.Coupler> couplers) {
    this.calibration = calibration;
    this.couplers = couplers;
  }

  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    return new Clocks(circuit);
  }

  private record Wait(int qubit, double picos) {}

  private ErrorTable errorsOf(Wait wait) {
    Calibration.Qubit qubit = calibration.qubits().get(wait.qubit());
    double nanos = wait.picos() / 1000;
    // T1 and T2 are measured at different times, so a stated T2 can exceed its limit of 2 T1.
    double t2 = Math.min(qubit.t2Nanos(), 2 * qubit.t1Nanos());
    double flip = -StrictMath.expm1(-nanos / qubit.t1Nanos()) / 4;
    return ErrorTable.pauli(flip, flip, Math.max(0, -StrictMath.expm1(-nanos / t2) / 2 - flip));
  }

  /** In whole picoseconds, so that equal waits are equal numbers and can share a table. */
  private double duration(Operation action) {
    double nanos = 0;
    if (action instanceof Operation.Gate gate) {
      nanos = calibration.qubits().get(gate.qubit()).pulseNanos();
    } else if (action instanceof Operation.PairGate gate) {
      nanos = requireNonNull(couplers.get(Wiring.Pair.of(gate.first(), gate.second()))).nanos();
    } else if (action instanceof Operation.Measure measure) {
      nanos = calibration.qubits().get(measure.qubit()).readoutNanos();
    } else if (action instanceof Operation.Reset reset) {
      nanos = calibration.qubits().get(reset.qubit()).resetNanos();
    } else if (action instanceof Operation.Delay delay) {
      nanos =
          delay.length() * (delay.unit() == Operation.Delay.Unit.DT ? calibration.tickNanos() : 1);
    }
    return Math.rint(1000 * Math.min(nanos, LONGEST_NANOS));
  }

  private final class Clocks implements Injector {
    private final NoisyCircuit.Builder circuit;
    private final Map<Wait, ErrorTable> tables = new HashMap<>();
    private final double[] freeAt;
    // NaN until a qubit's first statement: before that it rests in |0⟩, which does not decay.
    private final double[] idleSince;
    private final double[] bitKnownAt;
    private double barrier;
    private double latest;

    Clocks(NoisyCircuit.Builder circuit) {
      this.circuit = circuit;
      freeAt = new double[calibration.qubits().size()];
      idleSince = new double[freeAt.length];
      Arrays.fill(idleSince, Double.NaN);
      bitKnownAt = new double[circuit.script().bits()];
    }

    @Override
    public void startLayer(List<Statement> layer) {
      barrier = latest;
    }

    @Override
    public void before(Statement statement) {
      // Takes no time, and the twirled decay is the same before it and after.
      if (statement.operation() instanceof Operation.VirtualZ) {
        return;
      }
      Operation action = statement.action();
      List<Integer> qubits = action.qubits();
      double start = earliestStart(qubits, statement.guard());
      double end = start + duration(action);
      for (int qubit : qubits) {
        if (Double.isNaN(idleSince[qubit])) {
          idleSince[qubit] = start;
        }
        // A delay only moves the clock: it is charged once, as part of the wait for the next pulse.
        if (!(action instanceof Operation.Delay)) {
          idle(qubit, start - idleSince[qubit]);
          idleSince[qubit] = end;
        }
        freeAt[qubit] = end;
      }
      if (action instanceof Operation.Measure measure) {
        bitKnownAt[measure.bit()] = end;
      }
      latest = Math.max(latest, end);
    }

    private double earliestStart(List<Integer> qubits, @Nullable Condition guard) {
      double start = barrier;
      for (int qubit : qubits) {
        start = Math.max(start, freeAt[qubit]);
      }
      if (guard != null) {
        for (int bit : guard.bits()) {
          start = Math.max(start, bitKnownAt[bit]);
        }
      }
      return start;
    }

    private void idle(int qubit, double picos) {
      if (picos > 0) {
        ErrorTable errors =
            tables.computeIfAbsent(new Wait(qubit, picos), IdleNoise.this::errorsOf);
        circuit.fault(errors, circuit.x(qubit), circuit.z(qubit));
      }
    }
  }
}

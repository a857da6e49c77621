package org.midwatch.simulator.internal.noise;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.device.Calibration;
import org.midwatch.simulator.internal.program.DeviceCheck;
import org.midwatch.simulator.internal.program.Statement;

/** How long operations take. */
@FunctionalInterface
public interface Timing {
  /** Of what the statement does, whatever its condition. */
  double nanos(Statement statement);

  static Timing of(Calibration calibration) {
    Map<DeviceCheck.Pair, Calibration.Coupler> couplers = DeviceCheck.couplers(calibration);
    return statement -> {
      Operation action = statement.action();
      if (action instanceof Operation.PairGate gate) {
        return requireNonNull(couplers.get(DeviceCheck.Pair.of(gate.first(), gate.second())))
            .nanos();
      }
      if (action instanceof Operation.Delay delay) {
        return nanos(delay, calibration.tickNanos());
      }
      Calibration.Qubit qubit = calibration.qubits().get(action.qubits().get(0));
      if (action instanceof Operation.Measure) {
        return statement.midCircuit() ? qubit.midCircuitNanos() : qubit.readoutNanos();
      }
      return action instanceof Operation.Reset ? qubit.resetNanos() : qubit.pulseNanos();
    };
  }

  private static double nanos(Operation.Delay delay, double tickNanos) {
    return delay.length() * (delay.unit() == Operation.Delay.Unit.DT ? tickNanos : 1);
  }

  /** The same on every qubit, as a plan states it. */
  record Stated(double measure, double reset, double oneQubit, double twoQubit, double tick)
      implements Timing {
    @Override
    public double nanos(Statement statement) {
      Operation action = statement.action();
      if (action instanceof Operation.Delay delay) {
        return Timing.nanos(delay, tick);
      }
      if (action instanceof Operation.Unitary) {
        return action instanceof Operation.PairGate ? twoQubit : oneQubit;
      }
      return action instanceof Operation.Reset ? reset : measure;
    }
  }
}

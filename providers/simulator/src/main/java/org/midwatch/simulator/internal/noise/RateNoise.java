package org.midwatch.simulator.internal.noise;

import org.midwatch.circuit.Operation;
import org.midwatch.simulator.internal.errors.ErrorTable;
import org.midwatch.simulator.internal.errors.FaultTargets;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/** Noise that one probability describes for each qubit or pair: flips and depolarisation. */
public record RateNoise(
    PerQubit preparation,
    PerQubit readout,
    PerQubit oneQubit,
    PerPair twoQubit,
    PerQubit flipBefore,
    PerQubit misreport,
    PerQubit flipAfter)
    implements Noise {

  @FunctionalInterface
  public interface PerQubit {
    PerQubit NONE = qubit -> ErrorTable.NONE;

    ErrorTable on(int qubit);
  }

  @FunctionalInterface
  public interface PerPair {
    PerPair NONE = (first, second) -> ErrorTable.NONE;

    ErrorTable on(int first, int second);
  }

  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    for (int qubit : circuit.program().usedQubits()) {
      circuit.fault(preparation.on(qubit), circuit.x(qubit));
    }
    return new Injector() {
      @Override
      public void after(Statement statement) {
        addFaults(statement, circuit);
      }
    };
  }

  private void addFaults(Statement statement, NoisyCircuit.Builder circuit) {
    Operation action = statement.action();
    if (action instanceof Operation.Gate gate) {
      int qubit = gate.qubit();
      circuit.faultIf(statement.guard(), oneQubit.on(qubit), circuit.x(qubit), circuit.z(qubit));
    } else if (action instanceof Operation.PairGate gate) {
      circuit.faultIf(
          statement.guard(),
          twoQubit.on(gate.first(), gate.second()),
          circuit.x(gate.first()),
          circuit.z(gate.first()),
          circuit.x(gate.second()),
          circuit.z(gate.second()));
    } else if (action instanceof Operation.Measure measure) {
      int qubit = measure.qubit();
      int outcome = FaultTargets.bit(measure.bit());
      if (statement.midCircuit()) {
        // A flip before the measurement shows in both its outcome and the state that it leaves.
        circuit.fault(flipBefore.on(qubit), outcome, circuit.x(qubit));
        circuit.fault(misreport.on(qubit), outcome);
        circuit.fault(flipAfter.on(qubit), circuit.x(qubit));
      } else {
        circuit.fault(readout.on(qubit), outcome);
      }
    }
  }
}

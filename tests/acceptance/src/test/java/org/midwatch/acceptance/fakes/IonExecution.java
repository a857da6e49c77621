package org.midwatch.acceptance.fakes;

import java.util.List;
import java.util.function.Function;
import org.midwatch.acceptance.fakes.LedgerEntry.State;
import org.midwatch.circuit.shots.ShotTable;

/**
 * What a Quantinuum machine does with a job, on either route.
 *
 * @param simulator what an emulator is asked to use
 * @param costCaps in HQC, for each program
 * @param refusesOverCap whether a program over its cap fails at once or runs until it is reached
 */
record IonExecution(
    FakeBackend backend,
    IonMachine machine,
    String simulator,
    Function<String, IonProgram> reader,
    List<Double> costCaps,
    boolean refusesOverCap) {
  private static final int OVER_COST_LIMIT = 1002;
  private static final int EXECUTION_FAULT = 2000;
  private static final int TOO_LARGE = 3001;
  private static final double HQC_PER_PROGRAM = 5;
  private static final double MOST_HQC_PER_SHOT = 50;
  private static final int STATE_VECTOR_QUBITS = 32;

  void run(FakeJob job) {
    for (int index = 0; index < job.items.size(); index++) {
      FakeJob.Item item = job.items.get(index);
      if (job.fault == Fault.VENDOR_FAILURE || (job.fault == Fault.FAILED_ITEM && index == 0)) {
        fail(item, new FakeJobFailure(EXECUTION_FAULT, "Execution error"));
      } else if (job.fault == Fault.REFUSED_PROGRAM) {
        fail(item, new FakeJobFailure(IonProgram.NOT_COMPILED, "Compile error"));
      } else {
        try {
          run(item, costCaps.get(index), job.fault == Fault.DEPLETED ? item.shots / 2 : item.shots);
        } catch (FakeJobFailure failure) {
          backend.complaints.add(failure.code + ": " + failure.getMessage());
          fail(item, failure);
        }
      }
    }
    job.charge = machine.isPaid() ? job.items.stream().mapToDouble(item -> item.cost).sum() : 0;
    job.items.stream()
        .filter(item -> item.state != State.COMPLETED)
        .findFirst()
        .ifPresentOrElse(
            item -> job.end(item.state, item.failure), () -> job.end(State.COMPLETED, null));
  }

  private static void fail(FakeJob.Item item, FakeJobFailure failure) {
    item.state = State.FAILED;
    item.failure = failure;
  }

  private void run(FakeJob.Item item, double costCap, int shotsFunded) {
    IonProgram program = reader.apply(item.text);
    boolean dense = machine.isEmulator() && !simulator.equals("stabilizer");
    IonProgram.compiles(
        program.qubits
            <= Math.min(machine.qubits(), dense ? STATE_VECTOR_QUBITS : Integer.MAX_VALUE),
        "there are too many qubits");
    double perShot = program.hqcPerShot();
    FakeJobFailure.require(
        machine != IonMachine.HARDWARE || perShot <= MOST_HQC_PER_SHOT,
        TOO_LARGE,
        "the program is too large");
    if (program.usesMeasuredQubitWithoutReset()) {
      backend.complaints.add("a measured qubit is used again without a reset");
    }
    int shots = shotsFunded;
    if (machine.isPaid()) {
      double affordable = Math.floor((costCap - HQC_PER_PROGRAM) / perShot + 1e-6);
      FakeJobFailure.require(
          !refusesOverCap || affordable >= item.shots,
          OVER_COST_LIMIT,
          "the cost is over the limit");
      shots = backend.outOfQuota ? 0 : (int) Math.min(shots, affordable);
    }
    item.state = shots == item.shots ? State.COMPLETED : State.DEPLETED;
    if (shots > 0) {
      item.registerWidths = program.registers;
      item.cost = machine.isHosted() ? 0 : HQC_PER_PROGRAM + shots * perShot;
      item.result =
          ShotTable.of(
              shots,
              program.bits,
              machine.isSyntaxChecker()
                  ? (shot, bit) -> false
                  : backend.sample(program.openQasm(), item.shots)::isSet);
    }
  }

  /** A job is reported as cancelling once before it is reported as cancelled. */
  static void cancel(FakeJob job) {
    if (!job.state.hasEnded()) {
      job.end(State.CANCELLED, null);
      job.lagging = true;
    }
  }
}

package org.midwatch.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Simulator;

/** The small circuits as one job, from their text to their shots. */
final class SmallCircuits {
  static final int SHOTS = 100;

  private final Simulator simulator = Workload.simulator(1);
  private final Batch batch;

  SmallCircuits() {
    List<Batch.Item> items = new ArrayList<>();
    for (Workload workload : Workload.small()) {
      items.add(
          new Batch.Item(
              Program.free(workload.openQasm(), workload.circuit().bits(), SHOTS), items.size()));
    }
    batch = new Batch("small", items, 0);
  }

  List<Delivery> run() {
    List<Delivery> deliveries = simulator.fetch(simulator.submit(batch), batch.outline());
    for (Delivery delivery : deliveries) {
      if (delivery instanceof Delivery.Missing missing) {
        throw new IllegalStateException("a circuit did not run: " + missing);
      }
    }
    return deliveries;
  }
}

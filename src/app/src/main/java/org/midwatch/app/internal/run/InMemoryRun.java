package org.midwatch.app.internal.run;

import java.util.List;
import java.util.UUID;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.circuit.provider.Target;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Protocol;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.TwirledCircuit;

/** Runs a design on a simulator and analyses it, all in memory. */
public final class InMemoryRun {
  private InMemoryRun() {}

  public static List<SiteResult> of(
      Protocol protocol, Design design, List<List<Integer>> sites, Simulator simulator, long seed) {
    Target target = simulator.offlineTarget();
    List<TwirledCircuit> circuits =
        Parallel.map(
            design.circuitCount(),
            circuit -> design.circuit(circuit, SeedUse.TWIRLS.of(seed, design.draw(circuit))));
    Batch batch =
        new Batch(
            "in-memory-" + UUID.randomUUID(),
            Parallel.map(
                circuits.size(),
                circuit ->
                    new Batch.Item(
                        target.lower(circuits.get(circuit).circuit(), design.shots(circuit)),
                        SeedUse.SAMPLING.of(seed, circuit))),
            0);
    List<Delivery> deliveries = simulator.fetch(simulator.submit(batch), batch.outline());
    Analysis analysis = protocol.analysis(design.blueprint(), sites);
    for (int circuit = 0; circuit < circuits.size(); circuit++) {
      if (deliveries.get(circuit) instanceof Delivery.Shots shots) {
        analysis.add(circuit, circuits.get(circuit).twirl(), shots.table());
      }
    }
    return analysis.finish();
  }
}

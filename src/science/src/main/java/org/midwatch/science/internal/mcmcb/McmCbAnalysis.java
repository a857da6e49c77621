package org.midwatch.science.internal.mcmcb;

import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.fit.ParityTally;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.GadgetSequence;
import org.midwatch.science.twirl.Twirl;

/** Counts each site's parities from its own bits. */
final class McmCbAnalysis implements Analysis {
  private final Layout layout;
  private final int[] routeOfCircuit;
  private final List<List<Integer>> sites;
  private final List<List<ParityTally>> talliesBySite;

  McmCbAnalysis(Blueprint blueprint, List<List<Integer>> sites) {
    layout = new Layout(blueprint);
    routeOfCircuit = blueprint.sequenceOfCircuit();
    this.sites = sites;
    talliesBySite = sites.stream().map(site -> layout.emptyTallies()).toList();
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    add(circuit, twirl, shots, 0);
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots, int position) {
    int route = routeOfCircuit[circuit];
    GadgetSequence sequence = layout.routes().get(route).sequence();
    for (int site = 0; site < sites.size(); site++) {
      int place = site;
      talliesBySite
          .get(site)
          .get(route)
          .add(shots.shots(), position, parity -> twirl.mean(sequence, place, parity, shots));
    }
  }

  @Override
  public List<SiteResult> finish() {
    return IntStream.range(0, sites.size())
        .parallel()
        .mapToObj(site -> new SiteAnalysis(layout, talliesBySite.get(site)).result(sites.get(site)))
        .toList();
  }
}

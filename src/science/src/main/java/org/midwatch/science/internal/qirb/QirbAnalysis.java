package org.midwatch.science.internal.qirb;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.design.Facts;
import org.midwatch.science.internal.engines.diagnosis.ReadoutFaults;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Reduces each circuit to one signal for each site, and another for its twin. */
final class QirbAnalysis implements Analysis {
  private final Grid grid;
  private final List<List<Integer>> sites;
  private final List<List<Signals>> observed;
  private final List<List<Signals>> predicted;
  private final ReadoutFaults readout;
  private final LeakedShares leaked;

  QirbAnalysis(Grid grid, List<List<Integer>> sites) {
    this.grid = grid;
    this.sites = sites;
    observed = bySiteAndVariant();
    predicted = bySiteAndVariant();
    readout = new ReadoutFaults(Grid.checks(sites));
    leaked = new LeakedShares(readout, Collections.max(grid.depths()));
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    if (circuit >= grid.randomCircuits()) {
      readout.add(circuit - grid.randomCircuits(), shots);
      return;
    }
    Answers answers = Facts.read(twirl, Answers.class);
    int variant = grid.variantOf(circuit);
    int draw = grid.drawOf(circuit);
    // Variants share their gates, and so would count the same circuit twice.
    if (variant == 0 && grid.depthIndexOf(draw) == grid.depths().size() - 1) {
      leaked.add(shots);
    }
    for (int site = 0; site < sites.size(); site++) {
      Target target = answers.targets().get(site);
      observed.get(site).get(variant).add(draw, target, target.read(List.of(shots)));
      if (!answers.onTwin().isEmpty()) {
        predicted.get(site).get(variant).add(draw, target, answers.onTwin().get(site));
      }
    }
  }

  @Override
  public List<SiteResult> finish() {
    return IntStream.range(0, sites.size())
        .mapToObj(
            site ->
                new SiteSummary(grid, fits(observed.get(site)), fits(predicted.get(site)))
                    .result(sites.get(site), SiteFaults.of(sites.get(site), readout, leaked)))
        .toList();
  }

  private List<VariantFit> fits(List<Signals> variants) {
    return variants.stream().map(signals -> VariantFit.of(grid, signals)).toList();
  }

  private List<List<Signals>> bySiteAndVariant() {
    return sites.stream()
        .map(site -> grid.variants().stream().map(variant -> new Signals(grid)).toList())
        .toList();
  }
}

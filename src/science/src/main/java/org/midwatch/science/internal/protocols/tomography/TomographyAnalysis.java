package org.midwatch.science.internal.protocols.tomography;

import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Counts each site's records. */
final class TomographyAnalysis implements Analysis {
  private final TomographyCircuits circuits;
  private final List<List<Integer>> sites;
  private final List<TomographyCounts> countsBySite;

  TomographyAnalysis(TomographyCircuits circuits, List<List<Integer>> sites) {
    this.circuits = circuits;
    this.sites = sites;
    countsBySite = sites.stream().map(site -> new TomographyCounts(circuits)).toList();
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    int setting = circuit % circuits.count();
    int bits = circuits.bitsPerSite(setting);
    for (int site = 0; site < sites.size(); site++) {
      TomographyCounts counts = countsBySite.get(site);
      for (int shot = 0; shot < shots.shots(); shot++) {
        int record = 0;
        for (int bit = 0; bit < bits; bit++) {
          record |= shots.isSet(shot, site * bits + bit) ? 1 << bit : 0;
        }
        counts.add(setting, record, 1);
      }
    }
  }

  @Override
  public List<SiteResult> finish() {
    return IntStream.range(0, sites.size())
        .parallel()
        .mapToObj(
            site ->
                new TomographyResultBuilder(circuits, countsBySite.get(site))
                    .result(sites.get(site)))
        .toList();
  }
}

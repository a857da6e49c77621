package org.midwatch.science.internal.protocols.tomography;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.predictions.IdealRecord;
import org.midwatch.internal.predictions.IdealRecord.Prediction;
import org.midwatch.internal.predictions.PredictingAnalysis;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Counts each site's records. */
final class TomographyAnalysis implements PredictingAnalysis {
  private final TomographyCircuits circuits;
  private final List<List<Integer>> sites;
  private final List<TomographyCounts> countsBySite;
  private @Nullable TomographyCounts noiseless;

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
  public IdealRecord idealRecord(int circuit, Twirl twirl, int bits) {
    if (noiseless == null) {
      noiseless = new IdealOperations(circuits).counts(1, 0, 0);
    }
    int setting = circuit % circuits.count();
    int width = circuits.bitsPerSite(setting);
    List<Prediction> predictions = new ArrayList<>();
    for (int mask = 1; mask < 1 << width; mask++) {
      double mean = noiseless.meanParity(setting, mask);
      for (int site = 0; site < sites.size() && Math.abs(mean) > 0.99; site++) {
        int first = site * width;
        predictions.add(
            new Prediction(
                sites.get(site),
                (long) circuits.stageOf(setting) << Integer.SIZE | mask,
                BitSet.valueOf(new long[] {mask}).stream().mapToObj(bit -> first + bit).toList(),
                mean < 0));
      }
    }
    return new IdealRecord(
        IdealRecord.measurementsOf(circuits.circuit(setting, sites)), predictions);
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

package org.midwatch.science.internal.depumping;

import java.util.List;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.brightstate.BrightStateCounts;
import org.midwatch.science.internal.engines.diagnosis.ReadoutFaults;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Counts the survivors among the ions that were not measured. */
final class DepumpingAnalysis implements Analysis {
  private final Exposures exposures;
  private final List<Integer> site;
  private final ReadoutFaults readout;
  private final BrightStateCounts counts = new BrightStateCounts();

  DepumpingAnalysis(Exposures exposures, List<Integer> site) {
    this.exposures = exposures;
    this.site = site;
    readout = new ReadoutFaults(exposures.readoutChecks(site));
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    if (circuit >= exposures.firstReadoutCheck()) {
      readout.add(circuit - exposures.firstReadoutCheck(), shots);
      return;
    }
    for (int place = 0; place < site.size(); place++) {
      if (!exposures.measuredIn(circuit).contains(site.get(place))) {
        int survived = shots.shots() - shots.countOdd(place);
        if (circuit < exposures.fittedCircuits()) {
          counts.add(site.get(place), exposures.depthOf(circuit), shots.shots(), survived);
        } else {
          counts.addSingleRound(site.get(place), shots.shots(), survived);
        }
      }
    }
  }

  @Override
  public List<SiteResult> finish() {
    return counts.results(readout);
  }
}

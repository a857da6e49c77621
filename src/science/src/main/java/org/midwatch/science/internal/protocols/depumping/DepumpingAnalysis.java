package org.midwatch.science.internal.protocols.depumping;

import java.util.List;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.predictions.IdealRecord;
import org.midwatch.internal.predictions.PredictingAnalysis;
import org.midwatch.science.internal.engines.diagnosis.ReadoutDiagnoses;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Counts the survivors among the ions that were not measured. */
final class DepumpingAnalysis implements PredictingAnalysis {
  private final DepumpingBlueprint blueprint;
  private final List<Integer> site;
  private final ReadoutDiagnoses readout;
  private final BrightStateCounts counts = new BrightStateCounts();

  DepumpingAnalysis(DepumpingBlueprint blueprint, List<Integer> site) {
    this.blueprint = blueprint;
    this.site = site;
    readout = new ReadoutDiagnoses(blueprint.readoutChecks(site));
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    if (circuit >= blueprint.firstReadoutCheck()) {
      readout.add(circuit - blueprint.firstReadoutCheck(), shots);
      return;
    }
    for (int place = 0; place < site.size(); place++) {
      if (!blueprint.measuredIn(circuit).contains(site.get(place))) {
        int survived =
            shots.shots()
                - shots.countOdd(
                    blueprint.finalsLast() ? shots.bits() - site.size() + place : place);
        if (circuit < blueprint.fittedCircuits()) {
          counts.add(site.get(place), blueprint.depthOf(circuit), shots.shots(), survived);
        } else {
          counts.addSingleRound(site.get(place), shots.shots(), survived);
        }
      }
    }
  }

  @Override
  public IdealRecord idealRecord(int circuit, Twirl twirl, int bits) {
    return circuit >= blueprint.firstReadoutCheck()
        ? blueprint.readoutChecks(site).idealRecord(circuit - blueprint.firstReadoutCheck())
        // Every bit should read 0, so no order of them fits better than another.
        : new IdealRecord(
            IdealRecord.rounds(blueprint.measuredIn(circuit), site, bits, blueprint.finalsLast()),
            List.of());
  }

  @Override
  public List<SiteResult> finish() {
    return counts.results(readout);
  }
}

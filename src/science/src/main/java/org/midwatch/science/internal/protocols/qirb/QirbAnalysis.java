package org.midwatch.science.internal.protocols.qirb;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.predictions.IdealRecord;
import org.midwatch.internal.predictions.IdealRecord.Prediction;
import org.midwatch.internal.predictions.PredictingAnalysis;
import org.midwatch.science.internal.engines.design.CircuitMetadata;
import org.midwatch.science.internal.engines.diagnosis.ReadoutCircuits;
import org.midwatch.science.internal.engines.diagnosis.ReadoutDiagnoses;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Reduces each circuit to one signal for each site, and another for its twin. */
final class QirbAnalysis implements PredictingAnalysis {
  private final QirbBlueprint blueprint;
  private final List<List<Integer>> sites;
  private final List<List<CircuitSignals>> observed;
  private final List<List<CircuitSignals>> predicted;
  private final ReadoutDiagnoses readout;
  private final LeakedShares leaked;

  QirbAnalysis(QirbBlueprint blueprint, List<List<Integer>> sites) {
    this.blueprint = blueprint;
    this.sites = sites;
    observed = bySiteAndVariant();
    predicted = bySiteAndVariant();
    readout = new ReadoutDiagnoses(QirbBlueprint.checks(sites));
    leaked = new LeakedShares(readout, Collections.max(blueprint.depths()));
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    if (circuit >= blueprint.randomCircuits()) {
      readout.add(circuit - blueprint.randomCircuits(), shots);
      return;
    }
    ExpectedParities expected = CircuitMetadata.read(twirl, ExpectedParities.class);
    int variant = blueprint.variantOf(circuit);
    int draw = blueprint.drawOf(circuit);
    // Variants share their gates, and so would count the same circuit twice.
    if (variant == 0 && blueprint.depthIndexOf(draw) == blueprint.depths().size() - 1) {
      leaked.add(shots);
    }
    for (int site = 0; site < sites.size(); site++) {
      ExpectedParity target = expected.targets().get(site);
      observed.get(site).get(variant).add(draw, target, target.read(List.of(shots)));
      if (!expected.onTwin().isEmpty()) {
        predicted.get(site).get(variant).add(draw, target, expected.onTwin().get(site));
      }
    }
  }

  @Override
  public IdealRecord idealRecord(int circuit, Twirl twirl, int bits) {
    ReadoutCircuits checks = QirbBlueprint.checks(sites);
    if (circuit >= blueprint.randomCircuits()) {
      return checks.idealRecord(circuit - blueprint.randomCircuits());
    }
    List<ExpectedParity> targets = CircuitMetadata.read(twirl, ExpectedParities.class).targets();
    List<Prediction> predictions = new ArrayList<>();
    // Variants share their gates, and so are not independent evidence.
    for (int site = 0; site < sites.size() && blueprint.variantOf(circuit) == 0; site++) {
      for (ExpectedParity.Factor factor : targets.get(site).factors()) {
        if (!factor.bits().isEmpty()) {
          predictions.add(
              new Prediction(sites.get(site), Prediction.MIXED, factor.bits(), factor.negative()));
        }
      }
    }
    return new IdealRecord(IdealRecord.rounds(List.of(), checks.qubits(), bits, true), predictions);
  }

  @Override
  public List<SiteResult> finish() {
    return IntStream.range(0, sites.size())
        .mapToObj(
            site ->
                new QirbResultBuilder(
                        blueprint, fits(observed.get(site)), fits(predicted.get(site)))
                    .result(sites.get(site), QirbDiagnoses.of(sites.get(site), readout, leaked)))
        .toList();
  }

  private List<VariantFit> fits(List<CircuitSignals> variants) {
    return variants.stream().map(signals -> VariantFit.of(blueprint, signals)).toList();
  }

  private List<List<CircuitSignals>> bySiteAndVariant() {
    return sites.stream()
        .map(
            site ->
                blueprint.variants().stream()
                    .map(variant -> new CircuitSignals(blueprint))
                    .toList())
        .toList();
  }
}

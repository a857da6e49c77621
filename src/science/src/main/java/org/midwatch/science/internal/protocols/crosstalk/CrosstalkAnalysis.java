package org.midwatch.science.internal.protocols.crosstalk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.predictions.IdealRecord;
import org.midwatch.internal.predictions.IdealRecord.Prediction;
import org.midwatch.internal.predictions.PredictingAnalysis;
import org.midwatch.science.internal.engines.design.CircuitMetadata;
import org.midwatch.science.internal.engines.diagnosis.ReadoutDiagnoses;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Sorts each spectator's signal into the arms of its pairs. */
final class CrosstalkAnalysis implements PredictingAnalysis {
  private final CrosstalkBlueprint blueprint;
  private final List<Integer> site;
  private final List<List<CrosstalkPair>> pairsByGroup;
  private final ReadoutDiagnoses readout;

  CrosstalkAnalysis(CrosstalkBlueprint blueprint, List<Integer> site) {
    this.blueprint = blueprint;
    this.site = site;
    readout = new ReadoutDiagnoses(blueprint.checks(site));
    pairsByGroup =
        blueprint.groups().stream()
            .map(group -> group.stream().flatMap(this::pairsOf).toList())
            .toList();
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    if (circuit >= blueprint.firstCheck()) {
      readout.add(circuit - blueprint.firstCheck(), shots);
      return;
    }
    CrosstalkTwirl choices = CircuitMetadata.read(twirl, CrosstalkTwirl.class);
    double[] signals = new double[Collections.max(site) + 1];
    for (int place = 0; place < site.size(); place++) {
      signals[site.get(place)] = shots.mean(finalBit(place, shots.bits()));
    }
    choices.flipped().forEach(qubit -> signals[qubit] *= -1);
    Set<Integer> measured = Set.copyOf(choices.measured());
    for (CrosstalkPair pair : pairsByGroup.get(blueprint.groupOf(circuit))) {
      SpectatorContrast contrast =
          circuit < blueprint.firstProbe()
              ? pair.cells().get(blueprint.cellOf(circuit))
              : pair.probe(blueprint.probeOf(circuit));
      contrast.add(measured.contains(pair.measured()), signals[pair.spectator()], shots.shots());
    }
  }

  @Override
  public IdealRecord idealRecord(int circuit, Twirl twirl, int bits) {
    if (circuit >= blueprint.firstCheck()) {
      return blueprint.checks(site).idealRecord(circuit - blueprint.firstCheck());
    }
    CrosstalkTwirl choices = CircuitMetadata.read(twirl, CrosstalkTwirl.class);
    List<Prediction> predictions = new ArrayList<>();
    // A spectator that is read across its preparation has no certain outcome.
    if (circuit < blueprint.firstProbe()) {
      int basis = blueprint.basisOf(blueprint.cellOf(circuit)).ordinal();
      for (int place = 0; place < site.size(); place++) {
        int qubit = site.get(place);
        predictions.add(
            new Prediction(
                List.of(qubit),
                basis,
                List.of(finalBit(place, bits)),
                choices.flipped().contains(qubit)));
      }
    }
    List<Integer> measured = site.stream().filter(choices.measured()::contains).toList();
    return new IdealRecord(
        IdealRecord.rounds(measured, site, bits, blueprint.finalsLast()), predictions);
  }

  private int finalBit(int place, int bits) {
    return blueprint.finalsLast() ? bits - site.size() + place : place;
  }

  @Override
  public List<SiteResult> finish() {
    return new CrosstalkResultBuilder(
            blueprint, pairsByGroup.stream().flatMap(List::stream).toList(), readout)
        .results();
  }

  private Stream<CrosstalkPair> pairsOf(CrosstalkBlueprint.Source source) {
    return source.spectators().stream()
        .map(spectator -> CrosstalkPair.of(source.qubit(), spectator, blueprint));
  }
}

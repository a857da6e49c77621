package org.midwatch.science.internal.protocols.crosstalk;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.engines.design.CircuitMetadata;
import org.midwatch.science.internal.engines.diagnosis.ReadoutDiagnoses;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Sorts each spectator's signal into the arms of its pairs. */
final class CrosstalkAnalysis implements Analysis {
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
      signals[site.get(place)] = shots.mean(place);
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

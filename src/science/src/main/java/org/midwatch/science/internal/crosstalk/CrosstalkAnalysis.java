package org.midwatch.science.internal.crosstalk;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.design.Facts;
import org.midwatch.science.internal.engines.diagnosis.ReadoutFaults;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/** Sorts each spectator's signal into the arms of its pairs. */
final class CrosstalkAnalysis implements Analysis {
  private final Survey survey;
  private final List<Integer> site;
  private final List<List<Pair>> pairsByGroup;
  private final ReadoutFaults readout;

  CrosstalkAnalysis(Survey survey, List<Integer> site) {
    this.survey = survey;
    this.site = site;
    readout = new ReadoutFaults(survey.checks(site));
    pairsByGroup =
        survey.groups().stream()
            .map(group -> group.stream().flatMap(this::pairsOf).toList())
            .toList();
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    if (circuit >= survey.firstCheck()) {
      readout.add(circuit - survey.firstCheck(), shots);
      return;
    }
    Choices choices = Facts.read(twirl, Choices.class);
    double[] signals = new double[Collections.max(site) + 1];
    for (int place = 0; place < site.size(); place++) {
      signals[site.get(place)] = shots.mean(place);
    }
    choices.flipped().forEach(qubit -> signals[qubit] *= -1);
    Set<Integer> measured = Set.copyOf(choices.measured());
    for (Pair pair : pairsByGroup.get(survey.groupOf(circuit))) {
      Contrast contrast =
          circuit < survey.firstProbe()
              ? pair.cells().get(survey.cellOf(circuit))
              : pair.probe(survey.probeOf(circuit));
      contrast.add(measured.contains(pair.measured()), signals[pair.spectator()], shots.shots());
    }
  }

  @Override
  public List<SiteResult> finish() {
    return new Findings(survey, pairsByGroup.stream().flatMap(List::stream).toList(), readout)
        .results();
  }

  private Stream<Pair> pairsOf(Survey.Source source) {
    return source.spectators().stream()
        .map(spectator -> Pair.of(source.qubit(), spectator, survey));
  }
}

package org.midwatch.science.internal.protocols.syndromes;

import java.util.List;
import java.util.stream.Stream;
import org.midwatch.internal.codes.CodeProtocol;
import org.midwatch.internal.codes.CodeResult;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.stim.StimCircuit;
import org.midwatch.science.internal.engines.errormodels.DecoderModel;
import org.midwatch.science.internal.engines.errormodels.EventEstimates;

/** Learns a round of error correction from the shots of a memory experiment. */
public final class Syndromes implements CodeProtocol {
  // Four blocks for an error bar, and enough to tell a detector that fires in 37% from a random
  // one.
  private static final int FEWEST_SHOTS = 256;

  @Override
  public String name() {
    return "syndromes";
  }

  @Override
  public int fewestShots() {
    return FEWEST_SHOTS;
  }

  @Override
  public CodeResult analyse(StimCircuit circuit, DetectionEvents shots) {
    CheckFinder finder = new CheckFinder(circuit);
    List<Check> checks = finder.checks();
    DetectorStatistics statistics = new DetectorStatistics(shots.detectors());
    PriorModel prior = PriorModel.of(circuit, statistics);
    DecoderModel decoder = DecoderModel.choose(prior.model(), shots);
    DecoderMetrics decoding =
        new DecoderMetrics(
            decoder, prior.model(), checks.stream().mapToInt(Check::rounds).max().orElse(1));
    SyndromeResultBuilder results =
        new SyndromeResultBuilder(
            checks,
            prior.model(),
            statistics,
            EventEstimates.of(prior.possible(), shots.detectors()));
    return new CodeResult(
        results.sites(decoding.metrics()),
        Stream.of(
                List.of(prior.note()),
                decoding.notes(),
                finder.noteOnUnused().stream().toList(),
                results.notes())
            .flatMap(List::stream)
            .toList(),
        QubitPlaces.of(circuit, checks),
        decoder.model());
  }
}

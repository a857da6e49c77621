package org.midwatch.science.internal.engines.cycleanalysis;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.internal.predictions.IdealRecord;
import org.midwatch.internal.predictions.IdealRecord.Prediction;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.internal.engines.twirling.ParityReader;
import org.midwatch.science.internal.engines.twirling.RandomisedCompiler;
import org.midwatch.science.twirl.Twirl;

/** What the instances of one sequence record on some sites, when there is no noise. */
final class IdealSequence {
  private final GadgetSequence sequence;
  private final List<List<Integer>> sites;
  private final List<Measure> measurements;
  private final List<Parity> parities;
  private final List<ParityReader> readers;

  IdealSequence(GadgetSequence sequence, List<List<Integer>> sites) {
    this.sequence = sequence;
    this.sites = sites;
    measurements =
        IdealRecord.measurementsOf(RandomisedCompiler.untwirled(sequence, sites).circuit());
    parities = sequence.parityBasis().stream().filter(parity -> !parity.bits().isEmpty()).toList();
    readers = parities.stream().map(parity -> new ParityReader(sequence, parity)).toList();
  }

  IdealRecord under(Twirl twirl) {
    List<Prediction> predictions = new ArrayList<>();
    for (int site = 0; site < sites.size(); site++) {
      int first = site * sequence.bitsPerSite();
      for (int index = 0; index < parities.size(); index++) {
        Parity parity = parities.get(index);
        predictions.add(
            new Prediction(
                sites.get(site),
                kindOf(parity),
                parity.bits().stream().map(bit -> first + bit).toList(),
                readers.get(index).shouldBeOdd(site, twirl)));
      }
    }
    return new IdealRecord(measurements, predictions);
  }

  /** Which readouts it has an odd number of, and which edges it meets. */
  private long kindOf(Parity parity) {
    int readouts = 0;
    int firstFinal = sequence.finalBit(0);
    for (int bit : parity.bits()) {
      readouts ^=
          1
              << (bit >= firstFinal
                  ? bit - firstFinal
                  : sequence.gadget().qubits() + bit % sequence.gadget().measuredQubits());
    }
    return (long)
                parity
                    .edges()
                    .subList(Math.min(parity.firstRound(), parity.endRound()), parity.endRound())
                    .hashCode()
            << Integer.SIZE
        | readouts;
  }
}

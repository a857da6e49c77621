package org.midwatch.science.internal.engines.cycleanalysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.science.internal.engines.diagnosis.ReadoutTally;
import org.midwatch.science.internal.engines.twirling.GadgetSequence;
import org.midwatch.science.internal.engines.twirling.ParityReader;
import org.midwatch.science.result.Diagnosis;
import org.midwatch.science.twirl.Twirl;

/** Checks one qubit's final and mid-circuit readout by the outcomes that follow a preparation. */
final class QubitReadoutCheck {
  private static final double ERROR_BARS = 4;
  private static final double LEAST_AGREEMENT = 0.5;

  /** How often a parity had its ideal sign. */
  private static final class Agreement {
    private double shots;
    private double sum;

    void add(int count, double mean) {
      shots += count;
      sum += count * mean;
    }

    boolean isClearlyAbove(double level, int sign) {
      return sign * sum - level * shots > ERROR_BARS * Math.sqrt(shots);
    }
  }

  private final int qubit;
  private final int place;
  private final PreparedOutcomes finals = new PreparedOutcomes();
  private final PreparedOutcomes firsts = new PreparedOutcomes();
  private final Agreement finalWithPrepared = new Agreement();
  private final Agreement lastWithFinal = new Agreement();

  /** For the qubit at this place of its site. */
  QubitReadoutCheck(int qubit, int place) {
    this.qubit = qubit;
    this.place = place;
  }

  void add(OutcomeProbes probes, int site, Twirl twirl, ShotTable shots) {
    GadgetSequence sequence = probes.sequence();
    int finalBit = site * sequence.bitsPerSite() + sequence.finalBit(place);
    int finalOnes = shots.countOdd(finalBit);
    finals.addAny(twirl.flipsOutcome(finalBit), shots.shots(), finalOnes);
    if (probes.finalAlone().isPresent()) {
      ParityReader parity = probes.finalAlone().get();
      finals.addPrepared(parity.shouldBeOdd(site, twirl), shots.shots(), finalOnes);
      finalWithPrepared.add(shots.shots(), parity.mean(site, twirl, shots));
    }
    int outcome = place - sequence.gadget().unmeasuredQubits();
    if (outcome < 0 || sequence.depth() == 0) {
      return;
    }
    int firstBit = site * sequence.bitsPerSite() + sequence.outcomeBit(0, outcome);
    int firstOnes = shots.countOdd(firstBit);
    firsts.addAny(twirl.flipsOutcome(firstBit), shots.shots(), firstOnes);
    if (probes.firstAlone().isPresent()) {
      boolean one = probes.firstAlone().get().shouldBeOdd(site, twirl);
      firsts.addPrepared(one, shots.shots(), firstOnes);
    }
    if (probes.lastAgainstFinal().isPresent()) {
      ParityReader parity = probes.lastAgainstFinal().get();
      lastWithFinal.add(shots.shots(), parity.mean(site, twirl, shots));
    }
  }

  List<Diagnosis> diagnoses() {
    Optional<Diagnosis> last = ofFinal();
    Optional<Diagnosis> middle = ofMidCircuit();
    if (last.isPresent() && last.map(Diagnosis::kind).equals(middle.map(Diagnosis::kind))) {
      Optional<Diagnosis> joint =
          diagnosis("mid-circuit and final measurements", firsts, finals)
              .filter(found -> found.kind() == last.get().kind());
      if (joint.isPresent()) {
        return List.of(joint.get());
      }
    }
    return Stream.concat(middle.stream(), last.stream()).toList();
  }

  /** An inverted final readout changes known signs and nothing else, so it can be undone. */
  boolean isFinalInverted() {
    return ofFinal().filter(found -> found.kind() == Diagnosis.Kind.INVERTED).isPresent();
  }

  boolean isUsable() {
    return ofMidCircuit().isEmpty()
        // Without the twirl only one state is prepared, which shows a fault but not its kind.
        && (isFinalInverted() || (ofFinal().isEmpty() && !finalWithPrepared.isClearlyAbove(0, -1)));
  }

  private Optional<Diagnosis> ofFinal() {
    return diagnosis("final measurements", finals);
  }

  // If the outcome matches the state that is left, the fault lies before the measurement.
  private Optional<Diagnosis> ofMidCircuit() {
    boolean matchesState =
        lastWithFinal.isClearlyAbove(LEAST_AGREEMENT, isFinalInverted() ? -1 : 1);
    return diagnosis(ReadoutTally.MID_CIRCUIT, firsts)
        .filter(found -> found.kind() == Diagnosis.Kind.STUCK || !matchesState);
  }

  private Optional<Diagnosis> diagnosis(String measurements, PreparedOutcomes... counted) {
    ReadoutTally tally = new ReadoutTally();
    Stream.of(counted).forEach(outcomes -> outcomes.addTo(tally));
    return tally.diagnosis(qubit, measurements);
  }
}

package org.midwatch.science.internal.protocols.instrument;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.predictions.IdealRecord;
import org.midwatch.internal.predictions.IdealRecord.Prediction;
import org.midwatch.internal.random.Seeds;
import org.midwatch.science.internal.engines.design.Blueprints;
import org.midwatch.science.twirl.Twirl;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * Some rounds of measurements, then a final readout that makes the last round mid-circuit too. It
 * is stored as JSON, so a component's name is part of the store's format.
 */
record MeasurementSequence(int version, int rounds, int dimension, boolean twirled) {
  static final int VERSION = 1;
  static final int FEWEST_ROUNDS = 4;
  static final int MOST_ROUNDS = 1000;

  MeasurementSequence {
    if (version != VERSION
        || rounds < FEWEST_ROUNDS
        || rounds > MOST_ROUNDS
        || dimension < 2
        || dimension > Circuit.MAX_DIMENSION) {
      throw new IllegalArgumentException("the stored design is not one of this version");
    }
  }

  static MeasurementSequence parse(String json) {
    return Blueprints.parse(json, MeasurementSequence.class);
  }

  /**
   * Where an outcome starts. Each qudit of the circuit has a run of bits, in the order of the
   * sites.
   */
  int firstBit(int quditAcrossSites, int round) {
    return (quditAcrossSites * (rounds + 1) + round) * digitBits();
  }

  int digitBits() {
    return Circuit.bitsPerDigit(dimension);
  }

  /** The paper's algorithm 1, on each qudit. */
  TwirledCircuit instance(List<Integer> qudits, long seed) {
    Random random = new Random(Seeds.derive(seed));
    BitSet offsets = new BitSet();
    int[] previous = new int[qudits.size()];
    List<Layer> layers = new ArrayList<>();
    for (int round = 0; round <= rounds; round++) {
      List<Operation> gates = new ArrayList<>();
      List<Operation> measurements = new ArrayList<>();
      for (int index = 0; index < qudits.size(); index++) {
        int offset = twirled ? random.nextInt(dimension) : 0;
        int phase = twirled ? random.nextInt(dimension) : 0;
        gates.add(
            weyl(Math.floorMod(previous[index] - offset, dimension), phase, qudits.get(index)));
        measurements.add(new Operation.Measure(qudits.get(index), firstBit(index, round)));
        for (int bit = 0; bit < digitBits(); bit++) {
          offsets.set(firstBit(index, round) + bit, (offset >> bit & 1) != 0);
        }
        previous[index] = offset;
      }
      layers.add(new Layer(gates));
      layers.add(new Layer(measurements));
    }
    return new TwirledCircuit(
        new Circuit(firstBit(qudits.size(), 0), layers, dimension), Twirl.ofOutcomes(offsets));
  }

  IdealRecord idealRecord(List<Integer> qudits, Twirl twirl) {
    List<Operation.Measure> measurements = new ArrayList<>();
    List<Prediction> predictions = new ArrayList<>();
    for (int round = 0; round <= rounds; round++) {
      for (int index = 0; index < qudits.size(); index++) {
        List<Integer> site = List.of(qudits.get(index));
        int first = firstBit(index, round);
        measurements.add(new Operation.Measure(qudits.get(index), first));
        int kind = round == 0 ? 0 : round < rounds ? 1 : 2;
        if (dimension == 2 && round > 0) {
          // A flip spoils all later outcomes, but only one of the changes between them.
          predictions.add(
              new Prediction(
                  site,
                  kind,
                  List.of(first - 1, first),
                  twirl.flipsOutcome(first - 1) != twirl.flipsOutcome(first)));
        } else {
          int level = Math.floorMod(-offset(first, twirl), dimension);
          for (int bit = 0; bit < digitBits(); bit++) {
            predictions.add(
                new Prediction(site, kind, List.of(first + bit), (level >> bit & 1) != 0));
          }
        }
      }
    }
    return new IdealRecord(measurements, predictions);
  }

  private int offset(int firstBit, Twirl twirl) {
    int offset = 0;
    for (int bit = 0; bit < digitBits(); bit++) {
      offset += twirl.flipsOutcome(firstBit + bit) ? 1 << bit : 0;
    }
    return offset;
  }

  /** Fills in one outcome of every shot, with its twirl undone. */
  void derandomise(int firstBit, Twirl twirl, ShotTable shots, int[] outcomes) {
    int offset = offset(firstBit, twirl);
    int width = digitBits();
    for (int shot = 0; shot < outcomes.length; shot++) {
      int sum = offset;
      for (int bit = 0; bit < width; bit++) {
        sum += shots.isSet(shot, firstBit + bit) ? 1 << bit : 0;
      }
      outcomes[shot] = sum < dimension ? sum : sum - dimension;
    }
  }

  private Operation weyl(int shift, int phase, int qudit) {
    return dimension == 2
        ? new Operation.Gate(OneQubitClifford.of(Pauli.of(shift == 1, phase == 1)), qudit)
        : new Operation.Weyl(shift, phase, qudit);
  }
}

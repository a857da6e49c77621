package org.midwatch.science.internal.protocols.depumping;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.science.internal.engines.design.Blueprints;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.twirl.Twirl;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * Bright ions wait while dark ones are measured, and are then flipped back and read into the first
 * bits. Nothing is twirled, because only the bright state scatters.
 */
record DepumpingDesign(
    DepumpingBlueprint exposures, List<Integer> site, ShotShares shares, int checkShots)
    implements Design {
  @Override
  public int circuitCount() {
    return exposures.circuits();
  }

  @Override
  public int shots(int circuit) {
    return circuit < exposures.fittedCircuits() ? shares.shotsOf(circuit) : checkShots;
  }

  @Override
  public TwirledCircuit circuit(int circuit, long seed) {
    if (circuit >= exposures.firstReadoutCheck()) {
      return exposures.readoutChecks(site).circuit(circuit - exposures.firstReadoutCheck());
    }
    List<Integer> measured = exposures.measuredIn(circuit);
    Layer flips =
        new Layer(
            site.stream()
                .filter(ion -> !measured.contains(ion))
                .<Operation>map(ion -> new Operation.Gate(OneQubitClifford.X, ion))
                .toList());
    List<Layer> layers = new ArrayList<>(List.of(flips));
    int bits = site.size();
    for (int round = 0; round < exposures.depthOf(circuit); round++) {
      layers.add(measure(measured, bits));
      bits += measured.size();
    }
    layers.add(flips);
    layers.add(measure(site, 0));
    return new TwirledCircuit(new Circuit(bits, layers), Twirl.fromBytes(new byte[0]));
  }

  @Override
  public String blueprint() {
    return Blueprints.write(exposures);
  }

  /** It depends on the rate, of which a calibration says nothing. */
  @Override
  public OptionalDouble expectedError() {
    return OptionalDouble.empty();
  }

  private static Layer measure(List<Integer> ions, int firstBit) {
    return new Layer(
        IntStream.range(0, ions.size())
            .<Operation>mapToObj(index -> new Operation.Measure(ions.get(index), firstBit + index))
            .toList());
  }
}

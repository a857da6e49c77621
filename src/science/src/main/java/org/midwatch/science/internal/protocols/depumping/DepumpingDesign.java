package org.midwatch.science.internal.protocols.depumping;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.science.internal.engines.design.EvenDesign;
import org.midwatch.science.internal.engines.diagnosis.ReadoutCircuits;
import org.midwatch.science.twirl.Twirl;
import org.midwatch.science.twirl.TwirledCircuit;

/**
 * Bright ions wait while dark ones are measured, and are then flipped back and read into the last
 * bits. Nothing is twirled, because only the bright state scatters. No error is predicted, since a
 * calibration says nothing of the rate.
 */
final class DepumpingDesign extends EvenDesign {
  private final DepumpingBlueprint blueprint;
  private final List<Integer> site;

  DepumpingDesign(DepumpingBlueprint blueprint, List<Integer> site, long shots) {
    super(
        blueprint,
        shots,
        blueprint.fittedCircuits(),
        blueprint.circuits() - blueprint.fittedCircuits(),
        (int) Math.min(ReadoutCircuits.AMPLE_SHOTS, shots / blueprint.circuits()));
    this.blueprint = blueprint;
    this.site = site;
  }

  @Override
  public TwirledCircuit circuit(int circuit, long seed) {
    if (circuit >= blueprint.firstReadoutCheck()) {
      return blueprint.readoutChecks(site).circuit(circuit - blueprint.firstReadoutCheck());
    }
    List<Integer> measured = blueprint.measuredIn(circuit);
    Layer flips =
        ReadoutCircuits.flip(site.stream().filter(ion -> !measured.contains(ion)).toList());
    List<Layer> layers = new ArrayList<>(List.of(flips));
    int bits = 0;
    for (int round = 0; round < blueprint.depthOf(circuit); round++) {
      layers.add(ReadoutCircuits.measure(measured, bits));
      bits += measured.size();
    }
    layers.add(flips);
    layers.add(ReadoutCircuits.measure(site, bits));
    return new TwirledCircuit(
        new Circuit(bits + site.size(), layers), Twirl.fromBytes(new byte[0]));
  }
}

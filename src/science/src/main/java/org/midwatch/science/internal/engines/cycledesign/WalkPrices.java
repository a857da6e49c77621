package org.midwatch.science.internal.engines.cycledesign;

import java.util.function.ToDoubleFunction;
import org.midwatch.circuit.Circuit;
import org.midwatch.science.internal.engines.twirling.RandomisedCompiler;
import org.midwatch.science.protocol.Conditions;

/**
 * What a provider charges for the circuits of a group of sites.
 *
 * @param perShot at depth 0
 * @param perRound what each round adds to a shot
 */
record WalkPrices(double perCircuit, double perShot, double perRound) {
  // Where each circuit has a price, more twirls may add this much to what the shots cost.
  private static final double TWIRL_SPENDING = 0.25;

  static WalkPrices of(Conditions conditions, WalkCircuit noRound, WalkCircuit oneRound) {
    Circuit bare = RandomisedCompiler.compile(noRound.sequence(), conditions.sites(), 0).circuit();
    Circuit once = RandomisedCompiler.compile(oneRound.sequence(), conditions.sites(), 0).circuit();
    ToDoubleFunction<Circuit> ofShot =
        circuit -> conditions.tariff().cost(circuit, 2) - conditions.tariff().cost(circuit, 1);
    double perShot = ofShot.applyAsDouble(bare);
    return new WalkPrices(
        conditions.tariff().cost(bare, 1) - perShot,
        perShot,
        Math.max(0, ofShot.applyAsDouble(once) - perShot));
  }

  /** Where nothing is charged, all shots count alike. */
  double ofShot(int rounds) {
    return perShot + perRound == 0 ? 1 : perShot + perRound * rounds;
  }

  /** The usual number of circuits, or fewer if they would add too much to this cost. */
  long affordableCircuits(double usual, double costOfShots) {
    return (long)
        (perCircuit > 0 ? Math.min(usual, TWIRL_SPENDING * costOfShots / perCircuit) : usual);
  }
}

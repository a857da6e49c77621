package org.midwatch.science.result;

import java.util.List;
import java.util.SortedMap;

/**
 * One of the many noise models that explain a site's data equally well, to simulate with. Unlike a
 * {@link Finding} it gives every rate a value, and so it holds only in its gauge.
 *
 * @param gauge the gauge's name
 * @param gaugeMeaning how that gauge was chosen, in a sentence
 * @param spamFlips for each qubit of the site, the chance of a flip in preparation and final
 *     readout together
 */
public record NoiseModel(
    String gauge, String gaugeMeaning, List<NoisyGadget> gadgets, List<Double> spamFlips) {
  /**
   * A gadget and its errors.
   *
   * @param source OpenQASM
   * @param rates those above zero, by label; the label of no error takes the rest
   */
  public record NoisyGadget(String name, String source, SortedMap<String, Double> rates) {}
}

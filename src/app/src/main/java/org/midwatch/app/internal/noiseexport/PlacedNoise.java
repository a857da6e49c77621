package org.midwatch.app.internal.noiseexport;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.midwatch.internal.text.Numbers;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.result.NoiseModel;
import org.midwatch.science.result.SiteResult;

/** One gadget's errors on one site. */
record PlacedNoise(Gadget gadget, List<Integer> qubits, NoiseModel.NoisyGadget noise) {
  // Downwards, so that rates which add up to 1 never pass it.
  private static final MathContext DIGITS = new MathContext(7, RoundingMode.DOWN);

  static PlacedNoise of(SiteResult site, int member) {
    NoiseModel.NoisyGadget noise = site.noiseModel().orElseThrow().gadgets().get(member);
    return new PlacedNoise(Gadget.parse(noise.name(), noise.source()), site.qubits(), noise);
  }

  static String number(double probability) {
    return Numbers.plain(BigDecimal.valueOf(probability).round(DIGITS));
  }

  List<Integer> spectators() {
    return qubits.subList(0, gadget.unmeasuredQubits());
  }

  List<Integer> measured() {
    return qubits.subList(gadget.unmeasuredQubits(), qubits.size());
  }
}

package org.midwatch.science.internal.engines.cycledesign;

import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.protocol.RoughNoise;

/**
 * How much signal a site's parities keep, taking each error at its most harmful.
 *
 * @param error the chance of any error in one round
 * @param start the mean of the weakest parity at depth 0
 */
record SiteSignal(double error, double start) {
  // The fit drops a parity within five times its shot noise of zero. This leaves a margin of two.
  private static final double WANTED_SIGNAL = 7;

  static SiteSignal of(PatternGraph graph, RoughNoise rough) {
    AssumedNoise noise = new AssumedNoise(graph, rough);
    return new SiteSignal(noise.totalError(), noise.meanAtDepthZero((1 << graph.qubits()) - 1));
  }

  /** The shots with which the fit can use the parity that a shallow walk was chosen for. */
  double shotsFor(Parity parity, Gadget gadget) {
    int rounds = parity.edges().size();
    long outcomes =
        parity.bits().stream().filter(bit -> bit < rounds * gadget.measuredQubits()).count();
    // The error may lie in the gates, or in misreports, which spoil the final readout as well.
    double mean = Math.min(afterRounds(rounds), start * afterRounds((int) outcomes));
    return Math.pow(WANTED_SIGNAL / mean, 2);
  }

  /** The depth up to which these shots keep a parity usable, and deeper is more informative. */
  double depthFor(double shots) {
    return Math.min(1, Math.log(start * Math.sqrt(shots) / WANTED_SIGNAL))
        / -Math.log(afterRounds(1));
  }

  private double afterRounds(int rounds) {
    return Math.pow(1 - 2 * error, rounds);
  }
}

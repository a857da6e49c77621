package org.midwatch.science.internal.protocols.crosstalk;

import java.util.List;
import org.midwatch.science.result.Finding;

/**
 * The scatter between twirls that a coherent turn causes. A few rare twirls carry most of its loss,
 * so a sample that lacks them has both a low loss and a low scatter, and cannot be trusted to give
 * its own error.
 *
 * @param cosine of the angle in one round
 * @param share how much of that turn's variance to expect, from 0 to 1
 */
record RotationScatter(double cosine, double share) {
  static final RotationScatter NONE = new RotationScatter(1, 0);

  // A sample of eight twirls seldom shows less than one part in this many of the true variance.
  private static final double UNDERSTATEMENT = 4;

  // The turn is taken to be this many standard errors larger than it was found.
  private static final double MARGIN = 1;

  private static final double SMALLEST_LOSS = 1e-6;

  // Below this cosine a larger turn adds little scatter.
  private static final double SATURATED = 0.8;

  /** From a first fit of the fidelity, and from how much of the loss looks coherent. */
  static RotationScatter of(List<SpectatorContrast> contrasts, Finding.Estimate fidelity) {
    double seen = contrasts.stream().mapToDouble(SpectatorContrast::addedVariance).sum();
    if (seen <= 0) {
      return NONE;
    }
    double cosine = Math.min(1 - SMALLEST_LOSS, Math.abs(fidelity.value()));
    // Scatter that the fitted turn cannot explain shows that the turn is larger.
    while (cosine > SATURATED && UNDERSTATEMENT * expected(contrasts, cosine) < seen) {
      cosine -= 1 - cosine;
    }
    return new RotationScatter(
        Math.max(0, cosine - MARGIN * fidelity.standardError()),
        Math.min(1, UNDERSTATEMENT * seen / Math.max(seen, expected(contrasts, cosine))));
  }

  private static double expected(List<SpectatorContrast> contrasts, double cosine) {
    return contrasts.stream().mapToDouble(new RotationScatter(cosine, 1)::variance).sum();
  }

  /** Of cos(angle × a sum of random signs), times the signal that a delay leaves. */
  double variance(SpectatorContrast contrast) {
    double meanSquare = (1 + Math.pow(2 * cosine * cosine - 1, contrast.depth)) / 2;
    return share
        * Math.pow(contrast.waiting.mean(), 2)
        * (meanSquare - Math.pow(cosine, 2 * contrast.depth));
  }
}

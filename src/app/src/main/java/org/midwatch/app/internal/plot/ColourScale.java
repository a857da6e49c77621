package org.midwatch.app.internal.plot;

import java.util.stream.DoubleStream;

/** Sorts error rates into steps of colour, evenly in their logarithm. */
record ColourScale(double low, double high) {
  static final int COUNT = 8;

  // Sites that differ only by shot noise should not look as if some were bad.
  private static final double MIN_RATIO = 2;
  private static final double LEFT_OUT = 0.03;
  // Beside sites at zero, the lowest rate must not share their shade, even if it is the only one.
  private static final double MARGIN_ABOVE_ZEROS = 4;

  /** The few extremes are left out, so that one broken site does not make all others alike. */
  static ColourScale covering(DoubleStream rates) {
    double[] all = rates.toArray();
    double[] sorted = DoubleStream.of(all).filter(rate -> rate > 0).sorted().toArray();
    if (sorted.length == 0) {
      return new ColourScale(1e-4, 1e-2);
    }
    int skipped = (int) (LEFT_OUT * sorted.length);
    double high = sorted[sorted.length - 1 - skipped];
    double margin = sorted.length < all.length ? MARGIN_ABOVE_ZEROS : 1;
    double low = Math.max(sorted[skipped] / margin, high / 1000);
    return new ColourScale(low, Math.max(high, MIN_RATIO * low));
  }

  int of(double rate) {
    return rate <= low
        ? 0
        : (int) Math.min(COUNT - 1, COUNT * Math.log(rate / low) / Math.log(high / low));
  }

  double startOf(int shade) {
    return low * Math.pow(high / low, (double) shade / COUNT);
  }
}

package org.midwatch.app.internal.plot;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.midwatch.app.internal.text.NumberText;

/** A linear scale that starts and ends on round numbers. */
record Axis(double low, double high, double step, double fromPixel, double toPixel) {
  static Axis covering(
      double least, double most, int aboutTicks, double fromPixel, double toPixel) {
    double wanted =
        (most > least ? most - least : Math.max(1e-6, Math.abs(most) / 100)) / aboutTicks;
    double power = Math.pow(10, Math.floor(Math.log10(wanted)));
    double step =
        power
            * DoubleStream.of(1, 2, 5)
                .filter(factor -> factor * power >= wanted)
                .findFirst()
                .orElse(10);
    double low = Math.floor(least / step + 1e-9) * step;
    return new Axis(
        low, Math.max(low + step, Math.ceil(most / step - 1e-9) * step), step, fromPixel, toPixel);
  }

  double pixel(double value) {
    return fromPixel
        + (Math.max(low, Math.min(high, value)) - low) / (high - low) * (toPixel - fromPixel);
  }

  double[] ticks() {
    return IntStream.rangeClosed(0, (int) Math.round((high - low) / step))
        .mapToDouble(tick -> low + tick * step)
        .toArray();
  }

  String label(double tick, double scale) {
    return NumberText.fixed(
        tick * scale, Math.max(0, (int) -Math.floor(Math.log10(step * scale) + 1e-9)));
  }
}

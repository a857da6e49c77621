package org.midwatch.app.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ColourScaleTest {
  @Test
  void theOnlyQubitThatLeaksIsDarkestAndTheOthersPalest() {
    ColourScale scale = ColourScale.covering(DoubleStream.of(0, 0, 0.01, 0));
    assertThat(scale.of(0)).isZero();
    assertThat(scale.of(0.01)).isEqualTo(ColourScale.COUNT - 1);
  }

  @Test
  void theLowestOfSeveralRatesIsDarkerThanZero() {
    ColourScale scale = ColourScale.covering(DoubleStream.of(0, 0.0005, 0.01, 0.1));
    assertThat(scale.of(0.0005)).isGreaterThan(scale.of(0)).isLessThan(scale.of(0.01));
  }
}

package org.midwatch.science.result;

/** What the data say about one quantity. */
public sealed interface Finding {
  /**
   * A quantity on which all gauges agree.
   *
   * @param standardError against the truth, so it is widened where the model fits poorly
   * @param repeatability the standard deviation between runs on an unchanged device, against which
   *     a change is tested
   */
  record Estimate(double value, double standardError, double repeatability) implements Finding {
    public Estimate {
      requireFinite(value, standardError);
      requireFinite(value, repeatability);
    }

    /** An estimate whose only error is statistical. */
    public Estimate(double value, double standardError) {
      this(value, standardError, standardError);
    }
  }

  /**
   * A quantity that depends on the gauge: its physical range, widened for noise, and why no more
   * can be said.
   */
  record Range(double low, double high, String reason) implements Finding {
    public Range {
      requireFinite(low, high);
    }
  }

  /** The chance of data as extreme as these if a hypothesis held. It has no error bar. */
  record PValue(double value) implements Finding {
    public PValue {
      if (!(value >= 0 && value <= 1)) {
        throw new IllegalArgumentException("a p-value must be from 0 to 1, not " + value);
      }
    }
  }

  private static void requireFinite(double first, double second) {
    if (!Double.isFinite(first) || !Double.isFinite(second)) {
      throw new IllegalArgumentException(
          "a finding must be finite, not " + first + " and " + second);
    }
  }
}

package org.midwatch.science.result;

/**
 * A named finding. A name has the form {@code family} or {@code family:label}.
 *
 * @param meaning a few words for a reader who does not know the label; may be empty
 * @param title what it is, in plain words that need no label, as in "Chance of a misreport"
 */
public record Metric(String name, String meaning, Finding finding, MetricType type, String title) {

  /**
   * A metric whose type is guessed from its name.
   *
   * @deprecated a protocol should declare the type and the title
   */
  @Deprecated
  public Metric(String name, String meaning, Finding finding) {
    this(
        name,
        meaning,
        finding,
        finding instanceof Finding.PValue ? MetricType.P_VALUE : MetricType.guessedFrom(name),
        meaning.isEmpty() ? name : meaning);
  }

  public String label() {
    return name.substring(name.indexOf(':') + 1);
  }

  public Metric with(Finding other) {
    return new Metric(name, meaning, other, type, title);
  }
}

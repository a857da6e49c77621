package org.midwatch.science.result;

/**
 * A named finding. A name has the form {@code kind} or {@code kind:label}.
 *
 * @param meaning a few words for a reader who does not know the label; may be empty
 */
public record Metric(String name, String meaning, Finding finding) {
  public String label() {
    return name.substring(name.indexOf(':') + 1);
  }
}

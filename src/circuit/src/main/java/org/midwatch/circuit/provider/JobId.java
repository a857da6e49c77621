package org.midwatch.circuit.provider;

/** A provider's name for a job. It is stored, so it must mean the same in a later process. */
public record JobId(String value) {
  @Override
  public String toString() {
    return value;
  }
}

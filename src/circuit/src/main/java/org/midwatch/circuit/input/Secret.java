package org.midwatch.circuit.input;

import java.util.function.Supplier;

/** A credential, read only when it is needed and never printed. */
public final class Secret {
  private final Supplier<String> source;

  public Secret(Supplier<String> source) {
    this.source = source;
  }

  /** The value; throws {@link InputException} if its variable is not set. */
  public String reveal() {
    return source.get();
  }

  @Override
  public String toString() {
    return "(secret)";
  }
}

package org.midwatch.ibm;

import java.util.Map;
import java.util.Optional;
import org.midwatch.circuit.input.Secret;

/**
 * Credentials as Qiskit keeps them, in its file or in the environment.
 *
 * @param origin how messages call the place where they were found
 * @param cloudUrl IBM Cloud's address, not the API's; empty for the usual one
 */
record QiskitAccount(
    String origin,
    Secret apiKey,
    Optional<String> instance,
    Optional<String> cloudUrl,
    boolean privateEndpoint) {
  /** The channel of IBM's first platform, whose tokens no longer work. */
  static final String RETIRED_CHANNEL = "ibm_quantum";

  /** The account that the QISKIT_IBM_ variables describe, around a key. */
  static QiskitAccount inEnvironment(
      String origin, Secret apiKey, Map<String, String> environment) {
    return new QiskitAccount(
        origin,
        apiKey,
        variable(environment, "QISKIT_IBM_INSTANCE"),
        variable(environment, "QISKIT_IBM_URL"),
        false);
  }

  static Optional<String> variable(Map<String, String> environment, String name) {
    return Optional.ofNullable(environment.get(name))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  @Override
  public String toString() {
    return origin; // A misplaced key may stand where the instance should.
  }
}

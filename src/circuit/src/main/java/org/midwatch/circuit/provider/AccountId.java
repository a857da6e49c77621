package org.midwatch.circuit.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;

/**
 * One of the names that say where jobs go and who pays. Only a digest of the name is kept.
 *
 * @param kind what it names, as messages say it: "IBM instance", "Nexus project"
 */
public record AccountId(String kind, String digest) {
  /** The name must outlast a renewal of the credentials, and must not be a secret. */
  public static AccountId of(String kind, String name) {
    return new AccountId(kind, UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString());
  }
}

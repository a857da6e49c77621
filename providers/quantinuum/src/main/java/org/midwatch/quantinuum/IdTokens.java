package org.midwatch.quantinuum;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Optional;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.input.JsonFiles;

/** Reads who an id token was issued to. The vendor checks its signature; we have no need to. */
final class IdTokens {
  private IdTokens() {}

  /** The lasting name of the user; empty unless the token is a JSON web token that has one. */
  static Optional<String> subject(String token) {
    String[] parts = token.split("\\.", -1);
    if (parts.length != 3) {
      return Optional.empty();
    }
    try {
      String claims = new String(Base64.getUrlDecoder().decode(parts[1]), UTF_8);
      return Optional.ofNullable(JsonFiles.parse("the id token", claims).path("sub").textValue());
    } catch (IllegalArgumentException | InputException unreadable) {
      return Optional.empty();
    }
  }
}

package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.input.JsonFiles;

/** The files that {@code qnx login} leaves. They are read afresh each time, and never written. */
record SavedTokens(Path userHome) {
  private static final int MAX_MEBIBYTES = 1;

  Optional<String> refreshToken() {
    return read("token.json", "/data/refresh_token");
  }

  Optional<String> idToken() {
    return read("id.json", "/data/access_token");
  }

  Path folder() {
    return userHome.resolve(".qnx").resolve("auth");
  }

  private Optional<String> read(String name, String pointer) {
    Path file = folder().resolve(name);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    JsonNode token = JsonFiles.read(file, MAX_MEBIBYTES).at(pointer);
    if (!token.isTextual() || token.asText().isBlank()) {
      throw new InputException(file.toString(), "the file holds no token; run 'qnx login' again");
    }
    return Optional.of(token.asText());
  }
}

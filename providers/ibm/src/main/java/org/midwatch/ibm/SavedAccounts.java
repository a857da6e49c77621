package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Secret;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.internal.text.Spelling;

/** The file that Qiskit's {@code save_account} writes. */
final class SavedAccounts {
  private final Path file;
  private final Consumer<String> warnings;

  SavedAccounts(Surroundings surroundings) {
    file = surroundings.userHome().resolve(".qiskit").resolve("qiskit-ibm.json");
    warnings = surroundings.warnings();
  }

  Path file() {
    return file;
  }

  QiskitAccount named(Setting name) {
    Map<String, JsonNode> entries = entries();
    JsonNode entry = entries.get(name.text());
    if (entry == null) {
      throw name.problem(
          "there is no account '"
              + name.written()
              + "' in "
              + file
              + "; "
              + (entries.isEmpty()
                  ? "save one with Qiskit's save_account, or give api_key and instance"
                  : Spelling.suggest(name.text(), entries.keySet())));
    }
    if (isRetired(entry)) {
      throw name.problem(
          "account '"
              + name.written()
              + "' is for the retired ibm_quantum channel; save it again with an IBM Cloud API"
              + " key");
    }
    return account(name.text(), entry);
  }

  /** The account that Qiskit would take when none is named. */
  Optional<QiskitAccount> preferred() {
    return entries().entrySet().stream()
        .filter(entry -> entry.getValue().isObject() && !isRetired(entry.getValue()))
        .min(Comparator.comparingInt(entry -> rank(entry.getKey(), entry.getValue())))
        .map(entry -> account(entry.getKey(), entry.getValue()));
  }

  private static int rank(String name, JsonNode entry) {
    return List.of(
            entry.path("is_default_account").asBoolean(),
            name.equals("default-ibm-quantum-platform"),
            entry.path("channel").asText().equals("ibm_quantum_platform"),
            name.equals("default-ibm-cloud"),
            true)
        .indexOf(true);
  }

  private static boolean isRetired(JsonNode entry) {
    return entry.path("channel").asText().equals(QiskitAccount.RETIRED_CHANNEL);
  }

  private QiskitAccount account(String name, JsonNode entry) {
    String origin = file + ", account '" + name + "'";
    String key =
        text(entry, "token")
            .orElseThrow(
                () ->
                    new InputException(
                        origin, "it holds no token; save it again with your API key"));
    if (!entry.path("proxies").isEmpty() || !entry.path("verify").asBoolean(true)) {
      warnings.accept(
          origin
              + ": proxies and verify are not read; set Java's https.proxyHost and trust store"
              + " instead");
    }
    return new QiskitAccount(
        origin,
        new Secret(() -> key),
        text(entry, "instance"),
        text(entry, "url"),
        entry.path("private_endpoint").asBoolean());
  }

  private static Optional<String> text(JsonNode entry, String key) {
    return Optional.ofNullable(entry.path(key).textValue())
        .map(String::strip)
        .filter(text -> !text.isEmpty());
  }

  private Map<String, JsonNode> entries() {
    Map<String, JsonNode> entries = new LinkedHashMap<>();
    if (Files.exists(file)) {
      JsonFiles.read(file, 1).forEachEntry(entries::put);
    }
    return entries;
  }
}

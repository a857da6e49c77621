package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorHttp.Effect;
import org.midwatch.internal.text.Spelling;

/** Reads what both routes say about their machines. */
final class MachineList {
  private MachineList() {}

  /** A machine's entry. Emulators and syntax checkers may be named only in their hardware's. */
  static JsonNode entry(String device, List<JsonNode> entries, QuantinuumHttp http) {
    List<String> names = new ArrayList<>();
    for (String field : List.of("name", "emulator", "syntax_checker")) {
      for (JsonNode entry : entries) {
        String name = entry.path(field).asText("");
        if (name.equals(device)) {
          return field.equals("name")
              ? entry
              : entry.<ObjectNode>deepCopy().put("system_type", field);
        }
        if (!name.isEmpty() && !names.contains(name)) {
          names.add(name);
        }
      }
    }
    throw new ProviderException(
        Kind.FINAL,
        "this account has no machine called "
            + device
            + "; "
            + (names.isEmpty()
                ? "ask its administrator for access"
                : http.quote(Spelling.suggest(device, names))));
  }

  /** Hardware is up only part of the time, and its queue keeps a job's place meanwhile. */
  static void checkState(QuantinuumSettings settings, Reply reply, QuantinuumHttp http) {
    JsonNode status =
        reply
            .successJson()
            .orElseThrow(
                () -> http.failure("asking for the machine's status", reply, Effect.HARMLESS));
    String state = status.path("state").asText("").toLowerCase(Locale.ROOT);
    if (state.startsWith("offline") || state.contains("maintenance")) {
      String news = settings.device() + " is " + http.quote(state);
      if (settings.whenOffline() == QuantinuumSettings.WhenOffline.STOP) {
        throw new ProviderException(Kind.UNAVAILABLE, news + "; try again when it is online");
      }
      http.warn(news + ", so jobs will wait in its queue; 'when_offline: stop' sends none");
    }
  }
}

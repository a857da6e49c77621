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

  /** A reserved machine queues jobs, and a state that is not known is no reason to stop. */
  static void requireOnline(String device, Reply reply, QuantinuumHttp http) {
    JsonNode status =
        reply
            .successJson()
            .orElseThrow(
                () -> http.failure("asking for the machine's status", reply, Effect.HARMLESS));
    String state = status.path("state").asText("").toLowerCase(Locale.ROOT);
    if (state.startsWith("offline") || state.contains("maintenance")) {
      throw new ProviderException(
          Kind.UNAVAILABLE, device + " is " + http.quote(state) + "; try again when it is online");
    }
  }
}

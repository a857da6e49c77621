package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorApi;
import org.midwatch.internal.text.Spelling;

/** Asks IBM about one device. */
record BackendQueries(VendorApi api, String name) {
  private static final Set<String> STOPPED =
      Set.of("offline", "paused", "maintenance", "internal", "inactive");

  /** A paused device still takes jobs, but may hold them for days. */
  void requireOnline() {
    Reply reply = api.get(api.address("backends", name, "status"));
    if (reply.status() == 404) {
      refuseIfUnlisted();
    }
    JsonNode status = api.object("report the status of " + name, reply);
    String word = status.path("status").asText("");
    String message = status.path("message").asText("");
    boolean operational = status.path("state").asBoolean(true);
    if (!operational || Stream.of(word, message).map(Spelling::fold).anyMatch(STOPPED::contains)) {
      throw new ProviderException(
          Kind.UNAVAILABLE,
          name
              + " is not running jobs ("
              + api.quote(
                  ErrorReplies.join(
                      operational || word.equals("offline") ? "" : "offline", word, message))
              + "); try later, or choose another device");
    }
  }

  IbmSnapshot describe() {
    IbmSnapshot snapshot =
        new IbmSnapshot(
            "the configuration of " + name,
            document("configuration"),
            "the properties of " + name,
            document("properties"));
    try {
      InstructionSet.of(snapshot);
    } catch (InputException e) {
      throw new ProviderException(
          Kind.PASSING,
          "IBM's description of the device cannot be used: "
              + api.quote(String.join(" ", e.problems())));
    }
    return snapshot;
  }

  private JsonNode document(String part) {
    return api.object(
        "send the " + part + " of " + name, api.get(api.address("backends", name, part)));
  }

  private void refuseIfUnlisted() {
    List<String> offered =
        api.get(api.address("backends")).json().stream()
            .flatMap(list -> list.path("devices").valueStream())
            .map(device -> api.quote(device.path("name").asText()))
            .toList();
    if (!offered.isEmpty() && !offered.contains(name)) {
      throw new ProviderException(
          Kind.FINAL,
          "the IBM instance has no device "
              + name
              + " (HTTP 404); "
              + Spelling.suggest(name, offered));
    }
  }
}

package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.circuit.provider.DataSource;

/** One vendor's side of the wire. */
interface FakeApi {
  /** The paths that it answers; a request goes to the first that matches. */
  List<Endpoint> endpoints();

  /** Throws a {@link FakeApiError} unless the caller has logged in. */
  void authorise(FakeRequest call);

  /** An error in the vendor's own shape. */
  FakeResponse error(Stage stage, FakeApiError refusal);

  /** The keys of a plan's backend section that say where the device is. */
  List<String> settings(String address, String device);

  /** The keys of that section that hold credentials. */
  List<String> credentialSettings();

  Map<String, String> environment();

  /** The credential files, by their paths in the user's home. */
  Map<String, JsonNode> savedCredentials();

  String deviceFor(DataSource source);

  /** What answers a request. */
  interface Handler {
    /** The name is what stood for the * of the path. */
    FakeResponse answer(FakeRequest call, String name);
  }

  /** A method and a path, in which * stands for a name. */
  record Endpoint(Pattern line, Function<String, Stage> stageOf, Handler handler) {
    static Endpoint of(String line, Stage stage, Handler handler) {
      return of(line, name -> stage, handler);
    }

    static Endpoint of(String line, Function<String, Stage> stageOf, Handler handler) {
      return new Endpoint(Pattern.compile(line.replace("*", "([^/]+)") + "()/?"), stageOf, handler);
    }

    Optional<String> nameIn(FakeRequest call) {
      Matcher match = line.matcher(call.line());
      return match.matches() ? Optional.of(match.group(1)) : Optional.empty();
    }
  }
}

package org.midwatch.testing;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Assertions;

/** Runs scripts where no credential, setting or proxy of the user's can reach a vendor's client. */
public record IsolatedPython(Path python, Path home) {
  /** Skips the test if there is no Python. */
  public static IsolatedPython in(Path home) {
    return new IsolatedPython(Prerequisites.python(), home);
  }

  /** Fails the test, with all that the script printed, unless it succeeds. */
  public void run(URL script, Map<String, String> variables, String... arguments) {
    try {
      List<String> command =
          new ArrayList<>(List.of(python.toString(), Path.of(script.toURI()).toString()));
      command.addAll(List.of(arguments));
      ProcessBuilder builder =
          new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
      builder.environment().keySet().retainAll(Set.of("PATH"));
      builder.environment().put("HOME", home.toString());
      builder.environment().put("TMPDIR", home.toString());
      builder.environment().putAll(variables);
      Process process = builder.start();
      String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      Assertions.assertEquals(0, process.waitFor(), said);
    } catch (IOException | URISyntaxException | InterruptedException e) {
      throw new AssertionError(script + " could not be run", e);
    }
  }
}

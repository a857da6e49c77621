package org.midwatch.acceptance.exporters;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import org.midwatch.testing.Prerequisites;

/** The files beside these tests. */
final class LibraryScripts {
  private LibraryScripts() {}

  static Path file(String name) throws URISyntaxException {
    return Path.of(Objects.requireNonNull(LibraryScripts.class.getResource(name)).toURI());
  }

  static void run(String script, Path folder)
      throws IOException, InterruptedException, URISyntaxException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Prerequisites.python().toString(), file(script).toString(), folder.toString());
    builder.environment().put("OMP_NUM_THREADS", "1");
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    Process process = builder.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }
}

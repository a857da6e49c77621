package org.midwatch.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Things outside the checkout that some tests need: a test skips without them, except in CI. */
public final class Prerequisites {
  private Prerequisites() {}

  /** The root of the checkout. */
  public static Path checkout() {
    return Path.of(System.getProperty("midwatch.checkout", "../..")).toAbsolutePath().normalize();
  }

  /** A file of the reference material that lies beside the checkout. */
  public static Path shared(String relativePath) {
    Path file = checkout().resolve("../shared").resolve(relativePath).normalize();
    require(Files.exists(file), "../shared/" + relativePath + " is absent");
    return file;
  }

  /** A Python that has the packages of {@code tests/requirements.txt}. */
  public static Path python() {
    Path python = Path.of(System.getenv().getOrDefault("MIDWATCH_TEST_PYTHON", ""));
    require(
        Files.isRegularFile(python),
        "MIDWATCH_TEST_PYTHON is not the path of a Python with tests/requirements.txt installed");
    return python;
  }

  public static Path browser() {
    Path chromium =
        Path.of(System.getenv().getOrDefault("MIDWATCH_TEST_BROWSER", "/usr/bin/chromium"));
    require(Files.isExecutable(chromium), "Chromium is absent; set MIDWATCH_TEST_BROWSER");
    return chromium;
  }

  public static void require(boolean present, String whatIsMissing) {
    if (present) {
      return;
    }
    if (System.getenv("CI") != null) {
      Assertions.fail(whatIsMissing + ", and CI must run this test");
    }
    System.err.println("Skipped: " + whatIsMissing);
    Assumptions.abort(whatIsMissing);
  }
}

package org.midwatch.app.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Looks for secrets wherever Midwatch writes. */
public final class SecretAssertions {
  private SecretAssertions() {}

  public static void assertNone(Set<String> secrets, String said, Path folder) throws IOException {
    assertThat(secrets).isNotEmpty();
    assertThat(secrets).as("what was printed").noneMatch(said::contains);
    try (Stream<Path> walk = Files.walk(folder)) {
      List<Path> files = walk.filter(Files::isRegularFile).toList();
      assertThat(files).isNotEmpty();
      for (Path file : files) {
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        assertThat(secrets).as(file.toString()).noneMatch(bytes::contains);
      }
    }
  }
}

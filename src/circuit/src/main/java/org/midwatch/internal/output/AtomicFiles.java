package org.midwatch.internal.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Replaces files whole or not at all, so that a failure never spoils an earlier version. */
public final class AtomicFiles {
  /** Fills a draft, which takes the file's place once it is complete. */
  public interface DraftWriter {
    void write(Path draft) throws IOException;
  }

  private AtomicFiles() {}

  /** Makes the file's folder if it is missing. */
  public static void replace(Path file, DraftWriter writer) throws IOException {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = folder.resolve(".midwatch-" + UUID.randomUUID());
    try {
      writer.write(draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}

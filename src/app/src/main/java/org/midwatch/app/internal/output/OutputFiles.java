package org.midwatch.app.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.internal.output.AtomicFiles;

/** Writes files whole or not at all, so that a failure never spoils an earlier version. */
public final class OutputFiles {
  /** Produces a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFiles() {}

  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  public static void write(Path file, Content content) {
    try {
      // A pipe, a device or a link must be written through, never replaced.
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
          && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        stream(file, content);
        return;
      }
      AtomicFiles.replace(file, draft -> stream(draft, content));
    } catch (IOException e) {
      throw OperationFailedException.writing(file, e);
    } catch (UncheckedIOException e) {
      throw OperationFailedException.writing(file, requireNonNull(e.getCause()));
    }
  }

  private static void stream(Path file, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      content.writeTo(out);
    }
  }
}

package org.midwatch.app.internal.plan;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.languages.ForeignFormat;

/** Reads the file of a circuit, and names a binary format rather than calling it no text. */
public final class CircuitFiles {
  private static final int MAGIC_BYTES = 16;

  private CircuitFiles() {}

  public static String read(Path file, int maxMebibytes) {
    Optional<ForeignFormat> format = binaryFormat(file);
    if (format.isPresent()) {
      throw format.get().refusal(file.toString());
    }
    return TextFiles.read(file, maxMebibytes);
  }

  private static Optional<ForeignFormat> binaryFormat(Path file) {
    // A pipe can be read only once.
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return ForeignFormat.ofBytes(in.readNBytes(MAGIC_BYTES));
    } catch (IOException e) {
      // Reading it as text fails in the same way, and says why.
      return Optional.empty();
    }
  }
}

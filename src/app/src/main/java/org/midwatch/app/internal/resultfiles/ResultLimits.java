package org.midwatch.app.internal.resultfiles;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.numpy.NumpyArray;

/** How much an import may hold. Each limit is checked before the memory for it is taken. */
final class ResultLimits {
  static final int FILE_MEBIBYTES = 512;
  static final int SHOTS_PER_CIRCUIT = 10_000_000;
  static final long BITS_IN_ALL = 8_000_000_000L;

  private static final int VALUES_PER_ARRAY = 64_000_000;
  // A title and a header come on top of the shots.
  private static final int LINES = SHOTS_PER_CIRCUIT + 100;

  private ResultLimits() {}

  static InputException tooManyShots(String place) {
    return new InputException(
        place,
        "this is more than an import may hold (10 million shots a circuit, and a gigabyte of bits);"
            + " check the counts");
  }

  static NumpyArray checked(String place, NumpyArray array) {
    if (array.header().values() > VALUES_PER_ARRAY) {
      throw new InputException(
          place,
          "this array unpacks to more than the limit of 64 million values; save fewer circuits or"
              + " shots in each array");
    }
    return array;
  }

  static void checkSize(Path file) throws IOException {
    if (Files.size(file) > (long) FILE_MEBIBYTES << 20) {
      throw new InputException(
          file.toString(),
          "the file is over the limit of "
              + FILE_MEBIBYTES
              + " MiB; check that it is the right one");
    }
  }

  /** Streams a large text file, since it would take many times its size once it is parsed. */
  static void checkText(Path file) throws IOException {
    if (Files.size(file) <= LINES) {
      return;
    }
    boolean json = false;
    try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
      json = parser.nextToken() != null && parser.currentToken().isStructStart();
      while (json && parser.nextToken() != null) {
        if (parser.getParsingContext().getEntryCount() > SHOTS_PER_CIRCUIT) {
          throw tooManyShots(file.toString());
        }
      }
    } catch (JsonProcessingException | CharConversionException notJson) {
      // The reader proper says what is wrong, if anything is.
    }
    if (!json && lines(file) > LINES) {
      throw new InputException(
          file.toString(),
          "this file has more than the limit of 10 million lines; give counts, or split it");
    }
  }

  private static long lines(Path file) throws IOException {
    long lines = 0;
    byte[] chunk = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      for (int length = in.read(chunk); length >= 0 && lines <= LINES; length = in.read(chunk)) {
        for (int index = 0; index < length; index++) {
          lines += chunk[index] == '\n' ? 1 : 0;
        }
      }
    }
    return lines;
  }
}

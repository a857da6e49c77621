package org.midwatch.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.internal.output.AtomicFiles;

/** A kept description of a device. Failures are warnings, as no run needs the copy. */
public record CacheFile(Path file, Consumer<String> warnings) {
  private static final int MAX_MEBIBYTES = 64;

  /** Part of a file's name, since two services may each have a device of one name. */
  public static String suffixFor(String service) {
    return "." + UUID.nameUUIDFromBytes(service.getBytes(StandardCharsets.UTF_8));
  }

  /** The parser throws {@link InputException} if the file is damaged. */
  public <T> Optional<T> read(Function<JsonNode, T> parser) {
    try {
      return Optional.of(file)
          .filter(Files::exists)
          .map(found -> parser.apply(JsonFiles.read(found, MAX_MEBIBYTES)));
    } catch (InputException e) {
      warnings.accept(file + " is damaged and was ignored; the next run on the device replaces it");
      return Optional.empty();
    }
  }

  /** The consequence is the clause of the warning that says what a failure means, or is empty. */
  public void write(JsonNode description, String consequence) {
    try {
      AtomicFiles.replace(file, draft -> Files.writeString(draft, description.toString()));
    } catch (IOException e) {
      warnings.accept(
          "%s could not be written%s; check the folder's permissions and free space"
              .formatted(file, consequence));
    }
  }
}

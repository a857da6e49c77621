package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.internal.output.AtomicFiles;

/** The device's description as last fetched. One file holds both parts, so they always match. */
final class SnapshotCache {
  private static final int MAX_MEBIBYTES = 64;

  private final Path file;
  private final Consumer<String> warnings;

  SnapshotCache(IbmSettings settings, Surroundings surroundings) {
    // Another endpoint may have a device of the same name, which must not replace IBM's.
    String endpoint =
        settings
            .section()
            .find("api_url")
            .map(
                url -> "." + UUID.nameUUIDFromBytes(url.written().getBytes(StandardCharsets.UTF_8)))
            .orElse("");
    file = surroundings.cacheFolder().resolve(settings.device() + endpoint + ".json");
    warnings = surroundings.warnings();
  }

  Optional<IbmSnapshot> read() {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      JsonNode both = JsonFiles.read(file, MAX_MEBIBYTES);
      IbmSnapshot snapshot =
          new IbmSnapshot(
              file.toString(),
              both.path("configuration"),
              file.toString(),
              both.path("properties"));
      InstructionSet.of(snapshot);
      return Optional.of(snapshot);
    } catch (InputException e) {
      warnings.accept(file + " is damaged and was ignored; the next run on the device replaces it");
      return Optional.empty();
    }
  }

  /** A failure is only a warning, as the run in hand does not need the copy. */
  void write(IbmSnapshot snapshot) {
    ObjectNode both = JsonNodeFactory.instance.objectNode();
    both.set("configuration", snapshot.configuration());
    both.set("properties", snapshot.properties());
    try {
      AtomicFiles.replace(file, draft -> Files.writeString(draft, both.toString()));
    } catch (IOException e) {
      warnings.accept(
          file
              + " could not be written, so dry runs will not see today's calibration; check the"
              + " folder's permissions and free space");
    }
  }
}

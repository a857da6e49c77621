package org.midwatch.quantinuum;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.internal.output.AtomicFiles;
import org.midwatch.internal.text.Spelling;

/** What the vendor last said about the machine, kept for runs without a network. */
final class MachineCache {
  private static final int MAX_MEBIBYTES = 8;

  private final String device;
  private final Surroundings surroundings;
  private final Path file;
  private @Nullable Machine known;

  MachineCache(Settings settings, Surroundings surroundings) {
    this.surroundings = surroundings;
    device = settings.device();
    // Two services may each have a machine of this name.
    UUID service = UUID.nameUUIDFromBytes(settings.serviceName().getBytes(UTF_8));
    file = surroundings.cacheFolder().resolve(device + "." + service + ".json");
  }

  synchronized Machine lastKnown() {
    if (known == null) {
      known = read().orElseGet(this::assume);
    }
    return known;
  }

  synchronized Machine update(JsonNode entry) {
    write(file, entry);
    known = Machine.of(device, entry);
    return known;
  }

  /** Keeps the vendor's description of the machine as it was when a batch ran. */
  void keepSnapshot(String batchKey, JsonNode snapshot) {
    write(surroundings.cacheFolder().resolve("snapshots").resolve(batchKey + ".json"), snapshot);
  }

  private Optional<Machine> read() {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      return Optional.of(Machine.of(device, JsonFiles.read(file, MAX_MEBIBYTES)));
    } catch (InputException e) {
      surroundings
          .warnings()
          .accept(file + " is damaged and was ignored; the next run on the machine replaces it");
      return Optional.empty();
    }
  }

  private Machine assume() {
    if (!Machine.WELL_KNOWN.contains(device)) {
      surroundings
          .warnings()
          .accept(
              "nothing is known yet of a machine called "
                  + device
                  + ", so H2's limits are assumed; if the name is a slip, "
                  + Spelling.suggest(device, Machine.WELL_KNOWN));
    }
    return Machine.assumed(device);
  }

  // A failure is only a warning, as the run in hand does not need the copy.
  private void write(Path target, JsonNode description) {
    try {
      AtomicFiles.replace(target, draft -> Files.writeString(draft, description.toString()));
    } catch (IOException e) {
      surroundings
          .warnings()
          .accept(target + " could not be written; check the folder's permissions and free space");
    }
  }
}

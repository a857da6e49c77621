package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.internal.http.CacheFile;
import org.midwatch.internal.text.Spelling;

/** What the vendor last said about the machine, kept for runs without a network. */
final class MachineCache {

  private final String device;
  private final Surroundings surroundings;
  private final CacheFile file;
  private @Nullable Machine known;

  MachineCache(QuantinuumSettings settings, Surroundings surroundings) {
    this.surroundings = surroundings;
    device = settings.device();
    file = cacheFile(device + CacheFile.suffixFor(settings.serviceName()));
  }

  synchronized Machine lastKnown() {
    if (known == null) {
      known = file.read(entry -> Machine.of(device, entry)).orElseGet(this::assume);
    }
    return known;
  }

  synchronized Machine update(JsonNode entry) {
    file.write(entry, "");
    known = Machine.of(device, entry);
    return known;
  }

  /** Keeps the vendor's description of the machine as it was when a batch ran. */
  void keepSnapshot(String batchKey, JsonNode snapshot) {
    cacheFile("snapshots/" + batchKey).write(snapshot, "");
  }

  private Machine assume() {
    if (!Machine.WELL_KNOWN.contains(device)) {
      surroundings
          .warnings()
          .accept(
              "nothing is known yet of a machine called "
                  + device
                  + ", so "
                  + MachineFamily.of(device).title
                  + "'s limits are assumed; if the name is a slip, "
                  + Spelling.suggest(device, Machine.WELL_KNOWN));
    }
    return Machine.assumed(device);
  }

  private CacheFile cacheFile(String name) {
    return new CacheFile(
        surroundings.cacheFolder().resolve(name + ".json"), surroundings.warnings());
  }
}

package org.midwatch.ibm;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Optional;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.internal.http.CacheFile;

/** The device's description as last fetched. One file holds both parts, so they always match. */
final class SnapshotCache {

  private final CacheFile file;

  SnapshotCache(IbmSettings settings, Surroundings surroundings) {

    String endpoint =
        settings
            .section()
            .find("api_url")
            .map(url -> CacheFile.suffixFor(url.written()))
            .orElse("");
    Path path = surroundings.cacheFolder().resolve(settings.device() + endpoint + ".json");
    file = new CacheFile(path, surroundings.warnings());
  }

  Optional<IbmSnapshot> read() {
    String name = file.file().toString();
    return file.read(
        both -> {
          IbmSnapshot snapshot =
              new IbmSnapshot(name, both.path("configuration"), name, both.path("properties"));
          InstructionSet.of(snapshot);
          return snapshot;
        });
  }

  void write(IbmSnapshot snapshot) {
    ObjectNode both = JsonNodeFactory.instance.objectNode();
    both.set("configuration", snapshot.configuration());
    both.set("properties", snapshot.properties());
    file.write(both, ", so dry runs will not see today's calibration");
  }
}

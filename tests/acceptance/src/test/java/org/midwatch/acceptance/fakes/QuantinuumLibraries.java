package org.midwatch.acceptance.fakes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.testing.IsolatedPython;
import org.midwatch.testing.Prerequisites;

/**
 * Quantinuum's own Python libraries, behind the fake of Nexus. They check each job as it runs, and
 * write its results. What they refuse fails the test.
 */
public final class QuantinuumLibraries {

  /** Selene's depolarising noise, each the chance of an error in one operation. */
  public record SeleneNoise(double twoQubit, double readout, double reset) {}

  private final IsolatedPython python;
  private final @Nullable SeleneNoise selene;
  private int programsChecked;

  private QuantinuumLibraries(Path folder, @Nullable SeleneNoise selene) {
    python = IsolatedPython.in(folder);
    this.selene = selene;
  }

  /** The fake's simulator takes the shots. */
  public static QuantinuumLibraries writingResults(Path folder) {
    return new QuantinuumLibraries(folder, null);
  }

  /**
   * The vendor's emulator takes the shots, so those in the fake's ledger are not the ones served.
   */
  public static QuantinuumLibraries takingShots(Path folder, SeleneNoise noise) {
    return new QuantinuumLibraries(folder, noise);
  }

  public synchronized int programsChecked() {
    return programsChecked;
  }

  synchronized Map<FakeJob.Item, List<JsonNode>> results(
      JsonNode definition, List<FakeJob.Item> items) {
    boolean helios = NexusConfigurations.machine(definition).isHelios();
    List<ObjectNode> programs = new ArrayList<>();
    for (FakeJob.Item item : items) {
      assertThat(item.result).as("shots of a program that ended as %s", item.failure).isNotNull();
      programs.add(
          JsonNodes.object(
              "text",
              item.text,
              "registers",
              item.registerWidths,
              "outputs",
              helios ? new QirParser(item.text).outputs : List.of(),
              "records",
              records(item.result)));
    }
    JsonNode answers =
        run(JsonNodes.object("definition", definition, "programs", programs, "selene", selene));
    programsChecked += answers.size();
    Map<FakeJob.Item, List<JsonNode>> results = new HashMap<>();
    for (int index = 0; index < items.size(); index++) {
      results.put(items.get(index), answers.get(index).valueStream().toList());
    }
    return results;
  }

  private JsonNode run(JsonNode job) {
    Path folder = python.home().resolve("job-" + UUID.randomUUID());
    Path input = JsonNodes.write(folder.resolve("job.json"), job);
    Path output = folder.resolve("results.json");
    // Zig takes half a minute to fill this for Selene's first program, so it outlives the test.
    Path zigCache = Prerequisites.checkout().resolve("target/zig");
    python.run(
        QuantinuumLibraries.class.getResource("quantinuum_job.py"),
        Map.of("ZIG_GLOBAL_CACHE_DIR", zigCache.toString()),
        input.toString(),
        output.toString());
    return JsonNodes.read(output);
  }

  private static List<String> records(ShotTable table) {
    List<String> records = new ArrayList<>();
    for (int shot = 0; shot < table.shots(); shot++) {
      char[] bits = new char[table.bits()];
      for (int bit = 0; bit < bits.length; bit++) {
        bits[bit] = table.isSet(shot, bit) ? '1' : '0';
      }
      records.add(new String(bits));
    }
    return records;
  }
}

package org.midwatch.app.internal.exchange;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.plan.PlanCopy;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.store.PackedCircuit;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.science.Protocols;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.twirl.Twirl;

/**
 * All that is needed to analyse the shots of exported circuits, in any store. Its field names are a
 * file format.
 *
 * @param device empty if the plan named no real one
 */
public record Manifest(
    int format,
    String version,
    long seed,
    PlanCopy plan,
    Optional<String> device,
    boolean fixedPlaces,
    List<SiteGroup> groups,
    List<Entry> circuits) {
  public static final String FILE = "manifest.json";
  static final int FORMAT = 1;

  private static final int MAX_MEBIBYTES = 256;
  private static final int MAX_BITS = 1 << 20;

  /**
   * One circuit.
   *
   * @param number its place in its group's design
   * @param twirl in Base64
   */
  public record Entry(
      String name, String file, int shots, int bits, int group, int number, String twirl) {
    static Entry of(PackedCircuit circuit, ExportFormat format) {
      String name = String.format(Locale.ROOT, "c%06d", circuit.position());
      return new Entry(
          name,
          "circuits/" + name + format.ending(),
          circuit.shots(),
          circuit.bits(),
          circuit.group(),
          circuit.number(),
          Base64.getEncoder().encodeToString(circuit.twirl().toBytes()));
    }

    Twirl decodedTwirl() {
      return Twirl.fromBytes(Base64.getDecoder().decode(twirl));
    }
  }

  public static Manifest read(Path folderOrFile) {
    Path file = Files.isDirectory(folderOrFile) ? folderOrFile.resolve(FILE) : folderOrFile;
    JsonNode tree = JsonFiles.read(file, MAX_MEBIBYTES);
    if (tree.path("format").asInt() > FORMAT) {
      throw new InputException(
          file.toString(), "a newer Midwatch wrote this manifest; upgrade to read it");
    }
    try {
      Manifest manifest = JsonOutput.read(tree, Manifest.class);
      manifest.requireSound();
      return manifest;
    } catch (IOException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NoSuchElementException e) {
      throw new InputException(
          file.toString(),
          "this is not a manifest as 'midwatch export' wrote it; give the exported folder first and"
              + " the results after it, and do not edit "
              + FILE);
    }
  }

  /** A fresh one for each group. */
  List<Analysis> analyses() {
    return groups.stream()
        .map(
            group ->
                Protocols.named(group.protocol())
                    .orElseThrow()
                    .analysis(group.blueprint(), group.sites()))
        .toList();
  }

  /**
   * Tries every entry on its protocol, so that a damaged manifest is refused before it is stored.
   */
  private void requireSound() {
    List<Analysis> trials = analyses();
    Set<List<Integer>> places = new HashSet<>();
    Set<String> names = new HashSet<>();
    for (Entry entry : circuits) {
      if (entry.shots() < 1
          || entry.bits() < 1
          || entry.bits() > MAX_BITS
          || groups.get(entry.group()).number() != entry.group()
          || !places.add(List.of(entry.group(), entry.number()))
          || !names.add(entry.name())) {
        throw new IllegalArgumentException(entry.name());
      }
      trials
          .get(entry.group())
          .add(
              entry.number(),
              entry.decodedTwirl(),
              ShotTable.of(1, entry.bits(), (shot, bit) -> false));
    }
  }
}

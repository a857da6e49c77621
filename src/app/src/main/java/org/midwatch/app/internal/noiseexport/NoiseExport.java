package org.midwatch.app.internal.noiseexport;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.NoiseModel;
import org.midwatch.science.result.SiteResult;

/**
 * Writes a run's noise models. Each file holds sites that ran together: they share no qubit, so no
 * error is counted twice.
 */
public final class NoiseExport {
  private final Path folder;
  private final Run run;
  private final int deviceQubits;
  private final Set<String> stems = new HashSet<>();

  public NoiseExport(Path folder, Run run, Optional<Chip> chip) {
    this.folder = folder;
    this.run = run;
    deviceQubits = chip.map(Chip::qubitCount).orElse(0);
  }

  public void write(List<SiteGroup> groups, List<ExperimentResult> results) {
    for (SiteGroup group : groups) {
      List<SiteResult> sites =
          results.stream()
              .filter(result -> result.experiment().equals(group.experiment()))
              .map(ExperimentResult::site)
              .filter(
                  site -> group.sites().contains(site.qubits()) && site.noiseModel().isPresent())
              .toList();
      if (!sites.isEmpty()) {
        write(group, sites);
      }
    }
  }

  private void write(SiteGroup group, List<SiteResult> sites) {
    NoiseModel first = sites.get(0).noiseModel().orElseThrow();
    String stem = freeStem(group.experiment());
    String heading = heading(group, sites, first);
    int firstScratch =
        group.sites().stream()
            .flatMap(List::stream)
            .mapToInt(qubit -> qubit + 1)
            .reduce(deviceQubits, Math::max);
    List<List<PlacedNoise>> byGadget =
        IntStream.range(0, first.gadgets().size())
            .mapToObj(member -> sites.stream().map(site -> PlacedNoise.of(site, member)).toList())
            .toList();
    Optional<String> obstacle =
        NoisePlanWriter.obstacle(byGadget.stream().map(placed -> placed.get(0).gadget()).toList());
    if (obstacle.isEmpty()) {
      OutputFiles.write(
          folder.resolve(stem + ".yaml"),
          heading + NoisePlanWriter.of(sites, byGadget.stream().flatMap(List::stream).toList()));
    }
    for (List<PlacedNoise> placed : byGadget) {
      OutputFiles.write(
          folder.resolve(
              (byGadget.size() > 1 ? freeStem(stem + "-" + placed.get(0).gadget().name()) : stem)
                  + ".stim"),
          heading
              + obstacle
                  .map(
                      cause ->
                          comment("There is no noise block for a plan, because " + cause + "."))
                  .orElse("")
              + StimNoiseWriter.of(placed, firstScratch));
    }
  }

  private String heading(SiteGroup group, List<SiteResult> sites, NoiseModel model) {
    List<List<Integer>> missing =
        group.sites().stream()
            .filter(qubits -> sites.stream().noneMatch(site -> site.qubits().equals(qubits)))
            .toList();
    return comment(
            (run.origin().isSimulated() ? run.origin().stamp() + ": " : "")
                + "the noise of "
                + sites.get(0).subject()
                + " on "
                + run.origin().device()
                + ", from experiment "
                + group.experiment()
                + " of run "
                + run.id()
                + ".")
        + comment("Gauge: " + model.gauge() + ", " + model.gaugeMeaning() + ".")
        + comment(
            "Other gauges explain the data equally well, so do not quote a single rate from here.")
        + (missing.isEmpty()
            ? ""
            : comment(
                "Too little was learned about these sites, which are left out: "
                    + Spelling.list(missing)
                    + "."))
        + sites.stream()
            .flatMap(
                site ->
                    site.notes().stream()
                        .map(note -> comment("Qubits " + site.qubits() + ": " + note)))
            .collect(Collectors.joining());
  }

  // YAML ends a line at more characters than most formats do.
  private static String comment(String text) {
    return "# " + text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ") + "\n";
  }

  /** A name that any file system takes, and that differs from the others by more than its case. */
  private String freeStem(String name) {
    String plain = name.replaceAll("[^A-Za-z0-9_-]+", "_");
    String stem = plain;
    for (int number = 2; !stems.add(stem.toLowerCase(Locale.ROOT)); number++) {
      stem = plain + "-" + number;
    }
    return stem;
  }
}

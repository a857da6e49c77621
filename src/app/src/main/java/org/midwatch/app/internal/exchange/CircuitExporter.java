package org.midwatch.app.internal.exchange;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.app.internal.csv.CsvOutput;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.host.Version;
import org.midwatch.app.internal.noiseexport.NoiseExport;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.report.RunJson;
import org.midwatch.app.internal.run.NoisePrior;
import org.midwatch.app.internal.run.ProgressListener;
import org.midwatch.app.internal.run.RunAnalyser;
import org.midwatch.app.internal.run.RunDesign;
import org.midwatch.app.internal.store.CircuitTable;
import org.midwatch.app.internal.store.PackedCircuit;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.shots.ShotTable;

/** Writes circuits, their manifest and a run's tables into a folder. */
public final class CircuitExporter {
  public static final String NOISE_FOLDER = "noise";

  private static final int CIRCUITS_AT_ONCE = 500;

  private final Path folder;
  private final ExportFormat format;
  private final ProgressListener progress;
  private boolean onQubits;

  public CircuitExporter(Path folder, ExportFormat format, ProgressListener progress) {
    this.folder = folder;
    this.format = format;
    this.progress = progress;
    // An earlier manifest may be the only key to shots that have been paid for.
    try (Stream<Path> present = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      if (present.findAny().isPresent()) {
        throw new InputException(
            folder.toString(),
            "this folder is not empty, and nothing in it is overwritten; choose a new one");
      }
    } catch (IOException e) {
      throw OperationFailedException.writing(folder, e);
    }
  }

  public Manifest export(Plan plan, Target target, NoisePrior noisePrior, long seed) {
    RunDesign runDesign =
        RunDesign.of(plan, target, noisePrior, experiment -> Integer.MAX_VALUE, seed, progress);
    Optional<String> device =
        Optional.of(target.device().name()).filter(name -> target.source() == DataSource.HARDWARE);
    return finish(
        new Manifest(
            Manifest.FORMAT,
            Version.CURRENT,
            seed,
            plan.copy(),
            device,
            target.device().fixedPlaces(),
            runDesign.storedGroups(),
            writeCircuits(runDesign.circuits(), runDesign.circuits().size())));
  }

  public Manifest export(Store store, Run run) {
    if (run.origin().isFit()) {
      throw new InputException(
          run.id(),
          "a fit stores no circuits and no shots; 'midwatch show --json' gives its metrics, and"
              + " 'midwatch export history' those of every run");
    }
    CircuitTable circuits = store.circuits(run.id());
    int count = circuits.tallies().size();
    List<Manifest.Entry> entries = new ArrayList<>();
    for (int start = 0; start < count; start += CIRCUITS_AT_ONCE) {
      entries.addAll(
          writeCircuits(
              circuits.at(
                  IntStream.range(start, Math.min(count, start + CIRCUITS_AT_ONCE))
                      .boxed()
                      .toList()),
              count));
    }
    List<ExperimentResult> results = store.results(run.id()).all();
    String source = run.origin().source().name().toLowerCase(Locale.ROOT);
    CsvOutput.write(
        folder.resolve("metrics.csv"),
        List.of("experiment", "qubits", "name", "value", "stderr", "low", "high", "source"),
        rows ->
            results.forEach(
                result ->
                    result.site().metrics().stream()
                        .map(metric -> RunJson.MetricJson.of(result, metric))
                        .forEach(
                            metric ->
                                rows.add(
                                    CsvOutput.text(metric.experiment()),
                                    CsvOutput.qubits(metric.qubits()),
                                    CsvOutput.text(metric.name()),
                                    CsvOutput.number(metric.value()),
                                    CsvOutput.number(metric.stderr()),
                                    CsvOutput.number(metric.low()),
                                    CsvOutput.number(metric.high()),
                                    source))));
    CsvOutput.write(
        folder.resolve("shots.csv"),
        List.of("circuit", "bits", "count", "source"),
        rows ->
            circuits
                .groups()
                .forEach(
                    group ->
                        circuits.forEachShots(
                            group.number(),
                            shots ->
                                // The prefix stops a spreadsheet from taking the bits for a number.
                                counts(shots.table())
                                    .forEach(
                                        (bits, times) ->
                                            rows.add(
                                                entries.get(shots.position()).name(),
                                                "0b" + bits,
                                                times.toString(),
                                                source)))));

    if (circuits.shotsWereDeleted()) {
      progress.note(
          run.id()
              + ": its raw shots were deleted under the plan's keep_shots, so shots.csv lacks them;"
              + " the other files are whole.");
    }
    MatrixCsv.write(folder.resolve("matrices.csv"), results, source);
    Optional<String> device =
        Optional.of(run.origin().device())
            .filter(name -> !run.origin().provider().equals("simulator"));
    Manifest manifest =
        finish(
            new Manifest(
                Manifest.FORMAT,
                run.version(),
                run.seed(),
                run.plan(),
                device,
                run.origin().fixedPlaces(),
                circuits.groups(),
                entries));
    // Last, so that a run that cannot be analysed still gives all its other files.
    new NoiseExport(folder.resolve(NOISE_FOLDER), run, store.runs().chip(run.id()))
        .write(circuits.groups(), new RunAnalyser(store, run).resultsWithNoiseModels());
    return manifest;
  }

  private List<Manifest.Entry> writeCircuits(List<PackedCircuit> circuits, int total) {
    List<Manifest.Entry> entries = new ArrayList<>();
    for (PackedCircuit circuit : circuits) {
      Manifest.Entry entry = Manifest.Entry.of(circuit, format);
      if (circuit.hasGates()) {
        Circuit gates = circuit.circuit();
        onQubits |= gates.dimension() == 2;
        OutputFiles.write(folder.resolve(entry.file()), format.write(gates));
      }
      entries.add(entry);
      progress.advance("Writing", circuit.position() + 1, total);
    }
    return entries;
  }

  // Last, so that a folder with a manifest is whole.
  private Manifest finish(Manifest manifest) {
    if (onQubits) {
      format.writeRecipe(folder);
    }
    OutputFiles.write(folder.resolve(Manifest.FILE), JsonOutput.write(manifest) + "\n");
    return manifest;
  }

  private static Map<String, Integer> counts(ShotTable table) {
    Map<String, Integer> counts = new TreeMap<>();
    char[] digits = new char[table.bits()];
    for (int shot = 0; shot < table.shots(); shot++) {
      for (int bit = 0; bit < digits.length; bit++) {
        digits[digits.length - 1 - bit] = table.isSet(shot, bit) ? '1' : '0';
      }
      counts.merge(new String(digits), 1, Integer::sum);
    }
    return counts;
  }
}

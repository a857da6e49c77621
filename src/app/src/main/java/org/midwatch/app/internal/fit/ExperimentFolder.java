package org.midwatch.app.internal.fit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.stim.MeasurementConverter;
import org.midwatch.internal.stim.ShotReader;
import org.midwatch.internal.stim.StimCircuit;
import org.midwatch.internal.text.Spelling;

/** One experiment's folder as Google publishes it, checked against any counts that it states. */
final class ExperimentFolder {

  private static final String BY_HAND =
      "name one experiment's folder, or give its circuit with --detections or --measurements";

  private final Path folder;
  private final Optional<Section> properties;
  private final List<Path> used = new ArrayList<>();

  ExperimentFolder(Path folder) {
    this.folder = folder;
    // Sycamore's release has the first, and Willow's the second.
    properties =
        find("properties.yml", "metadata.json").map(file -> Document.read(file, Map.of()).root());
  }

  CodeData read() {
    Path circuitFile =
        require("circuit_noisy.stim", "circuit_noisy_si1000.stim", "circuit_ideal.stim");
    StimCircuit circuit = CodeData.readCircuit(circuitFile);
    check("circuit_measurements", circuit.measurements().size(), circuitFile);
    check("circuit_detectors", circuit.detectors().size(), circuitFile);
    check("circuit_observables", circuit.observables().size(), circuitFile);
    Path shotFile = require("detection_events.b8", "measurements.b8");
    DetectionEvents shots;
    if (shotFile.endsWith("measurements.b8")) {
      check("circuit_sweep_bits", circuit.sweepBits(), circuitFile);
      shots =
          MeasurementConverter.read(
              circuit,
              shotFile,
              circuit.sweepBits() > 0 ? find("sweep.b8", "sweep_bits.b8") : Optional.empty());
    } else {
      shots =
          ShotReader.detectionEvents(
              circuit, shotFile, find("obs_flips_actual.01", "obs_flips_actual.b8"));
    }
    check("shots", shots.detectors().shots(), shotFile);
    return new CodeData(
        circuit,
        shots,
        shotFile,
        List.of(
            "Of the folder's files, the fit used "
                + Spelling.list(used.stream().map(Path::getFileName).toList())
                + "."));
  }

  /** The first of these that is there. */
  private Optional<Path> find(String... names) {
    Optional<Path> found = Stream.of(names).map(folder::resolve).filter(Files::exists).findFirst();
    found.ifPresent(used::add);
    return found;
  }

  private Path require(String... names) {
    return find(names)
        .orElseThrow(
            () ->
                new InputException(
                    folder.toString(),
                    "this folder has none of " + Spelling.list(List.of(names)) + "; " + BY_HAND));
  }

  private void check(String key, int found, Path file) {
    Optional<Setting> other =
        properties
            .flatMap(all -> all.find(key))
            .filter(count -> count.wholeNumber(0, Long.MAX_VALUE) != found);
    if (other.isPresent()) {
      Setting stated = other.get();
      throw stated.problem(
          key
              + " is "
              + stated.written()
              + ", but "
              + file.getFileName()
              + " has "
              + found
              + "; check that the file is whole, and is this experiment's");
    }
  }
}

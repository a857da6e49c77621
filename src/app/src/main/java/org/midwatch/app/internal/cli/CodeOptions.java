package org.midwatch.app.internal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.midwatch.app.internal.fit.CodeFiles;
import org.midwatch.circuit.input.InputException;
import picocli.CommandLine.Option;

/** The options of {@code fit} that belong to a code's shots. */
final class CodeOptions {
  private static final String MEASUREMENTS = "--measurements";
  private static final String SWEEP = "--sweep";
  private static final String DETECTIONS = "--detections";
  private static final String OBSERVABLES = "--observables";
  private static final String OUT = "--out";

  @Option(
      names = MEASUREMENTS,
      paramLabel = "FILE",
      description = "A code's raw outcomes. The ending gives the layout: .01, .b8, .dets or .hits.")
  Optional<Path> measurements = Optional.empty();

  @Option(names = SWEEP, paramLabel = "FILE", description = "The sweep bits of those measurements.")
  Optional<Path> sweep = Optional.empty();

  @Option(
      names = DETECTIONS,
      paramLabel = "FILE",
      description = "A code's detection events, in place of measurements.")
  Optional<Path> detections = Optional.empty();

  @Option(
      names = OBSERVABLES,
      paramLabel = "FILE",
      description = "The observables' flips in those shots, to score the decoder.")
  Optional<Path> observables = Optional.empty();

  @Option(
      names = OUT,
      paramLabel = "DIR",
      description = "Where to write model.dem, a code's model for the decoder.")
  Optional<Path> out = Optional.empty();

  /** For a protocol that reads a table. */
  void refuseAll(String protocol) {
    String cure = "'fit " + protocol + "' reads one table and does not use this; leave it out";
    refuseShotFiles(cure);
    refuse(OUT, out, cure);
  }

  CodeFiles files(Path source) {
    if (!Files.exists(source)) {
      throw new InputException(
          source.toString(), "there is no such file or folder; check the path");
    }
    refuse(
        OUT,
        out.filter(Files::isRegularFile),
        "this names a file; name the folder that is to hold model.dem");
    if (Files.isDirectory(source)) {
      refuseShotFiles(
          "a folder brings its own shots; leave this out, or name a circuit in place of the"
              + " folder");
      return new CodeFiles.Folder(source);
    }
    if (measurements.isPresent()) {
      refuse(
          DETECTIONS, detections, "the shots are given twice; keep either this or " + MEASUREMENTS);
      refuse(
          OBSERVABLES,
          observables,
          "the observables follow from " + MEASUREMENTS + "; leave this out");
      return new CodeFiles.Measurements(source, measurements.get(), sweep);
    }
    refuse(
        SWEEP,
        sweep,
        "sweep bits are needed only with " + MEASUREMENTS + "; add that, or leave this out");
    return new CodeFiles.Detections(
        source,
        detections.orElseThrow(
            () ->
                new InputException(
                    source.toString(),
                    "a circuit needs its shots; add "
                        + MEASUREMENTS
                        + " FILE or "
                        + DETECTIONS
                        + " FILE")),
        observables);
  }

  private void refuseShotFiles(String cure) {
    refuse(MEASUREMENTS, measurements, cure);
    refuse(SWEEP, sweep, cure);
    refuse(DETECTIONS, detections, cure);
    refuse(OBSERVABLES, observables, cure);
  }

  private static void refuse(String option, Optional<Path> value, String causeAndCure) {
    if (value.isPresent()) {
      throw new InputException(option, causeAndCure);
    }
  }
}

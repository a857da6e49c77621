package org.midwatch.app.internal.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.midwatch.internal.stim.MeasurementConverter;
import org.midwatch.internal.stim.ShotReader;
import org.midwatch.internal.stim.StimCircuit;

/** The files that hold a code's circuit and shots, in one of the forms that a user may give. */
public sealed interface CodeFiles {
  /** The circuit, or the folder. */
  Path source();

  CodeData read();

  /** Raw outcomes. */
  record Measurements(Path source, Path measurements, Optional<Path> sweep) implements CodeFiles {
    @Override
    public CodeData read() {
      StimCircuit circuit = CodeData.readCircuit(source);
      return new CodeData(
          circuit,
          MeasurementConverter.read(circuit, measurements, sweep),
          measurements,
          List.of());
    }
  }

  /** Detection events. */
  record Detections(Path source, Path detections, Optional<Path> observables) implements CodeFiles {
    @Override
    public CodeData read() {
      StimCircuit circuit = CodeData.readCircuit(source);
      return new CodeData(
          circuit,
          ShotReader.detectionEvents(circuit, detections, observables),
          detections,
          List.of());
    }
  }

  /** A folder as Google publishes it. */
  record Folder(Path source) implements CodeFiles {
    @Override
    public CodeData read() {
      return new ExperimentFolder(source).read();
    }
  }
}

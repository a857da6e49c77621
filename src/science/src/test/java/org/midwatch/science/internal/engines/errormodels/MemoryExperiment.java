package org.midwatch.science.internal.engines.errormodels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.midwatch.science.internal.engines.errormodels.TestModels.model;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.stim.DemReader;
import org.midwatch.internal.stim.DemWriter;
import org.midwatch.internal.stim.ShotReader;
import org.midwatch.science.internal.engines.matching.MatchingDecoder;
import org.midwatch.testing.Prerequisites;

/** A folder of shots. The even ones are for learning, and PyMatching decodes the odd ones. */
record MemoryExperiment(
    Path folder, DetectorErrorModel prior, ShotTable detectors, ShotTable flips) {
  /** PyMatching's mistakes, and its plain predictions. */
  record Decoded(int plain, int correlated, ShotTable predictions) {}

  static MemoryExperiment read(Path folder, String priorFile) {
    DetectorErrorModel prior = DemReader.read(folder.resolve(priorFile));
    return new MemoryExperiment(
        folder,
        prior,
        ShotReader.measurements(folder.resolve("detection_events.b8"), prior.detectors()),
        ShotReader.observables(folder.resolve("obs_flips_actual.01"), 1));
  }

  /** What is handed over after the first of the even shots. */
  DecoderModel chooseFrom(int shots) {
    return DecoderModel.choose(
        prior, new DetectionEvents(even(detectors, shots), Optional.of(even(flips, shots))));
  }

  private static ShotTable even(ShotTable table, int shots) {
    return ShotTable.of(shots, table.bits(), (shot, bit) -> table.isSet(2 * shot, bit));
  }

  /** The models go through their files, so Stim and PyMatching must load what Midwatch writes. */
  List<Decoded> decodeOddShots(Path scratch, DetectorErrorModel... models) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(folder.toString()));
    for (DetectorErrorModel model : models) {
      arguments.add(
          Files.writeString(scratch.resolve(arguments.size() + ".dem"), DemWriter.write(model))
              .toString());
    }
    List<Decoded> results = new ArrayList<>();
    for (String line : python("count_mistakes.py", arguments)) {
      int[] counts = Pattern.compile(" ").splitAsStream(line).mapToInt(Integer::parseInt).toArray();
      results.add(
          new Decoded(
              counts[0],
              counts[1],
              ShotReader.observables(Path.of(arguments.get(results.size() + 1) + ".01"), 1)));
    }
    return results;
  }

  /** In how many of the first odd shots Midwatch's matching predicts otherwise. */
  long disagreements(DetectorErrorModel model, Decoded theirs, int shots) {
    long[] ours =
        new MatchingDecoder(model)
            .predict(detectors, IntStream.range(0, shots).map(shot -> 2 * shot + 1).toArray());
    return IntStream.range(0, shots)
        .filter(shot -> (ours[shot] == 1) != theirs.predictions().isSet(shot, 0))
        .count();
  }

  static List<String> python(String script, List<String> arguments) throws Exception {
    Path file = Path.of(MemoryExperiment.class.getResource(script).toURI());
    Process process =
        new ProcessBuilder(
                Stream.concat(
                        Stream.of(Prerequisites.python().toString(), file.toString()),
                        arguments.stream())
                    .toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
    assertThat(process.waitFor()).as(script).isZero();
    return lines;
  }
}

package org.midwatch.internal.stim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.midwatch.internal.stim.ModelAssertions.assertSameModel;
import static org.midwatch.internal.stim.ModelAssertions.assertSameSymptoms;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.testing.Prerequisites;

/** Against Stim itself. Set the property {@code stim.circuits} for more random circuits. */
class StimAgreementTest {
  private static final int RANDOM_CIRCUITS = Integer.getInteger("stim.circuits", 100);
  private static final int CODES = 6;
  private static final int COLOR_CODE = 5;

  @TempDir static Path folder;

  @BeforeAll
  static void askStim() throws Exception {
    python("write_cases.py", folder.toString(), String.valueOf(RANDOM_CIRCUITS));
  }

  private static String python(String script, String... arguments)
      throws IOException, InterruptedException, URISyntaxException {
    List<String> command = new ArrayList<>(List.of(Prerequisites.python().toString()));
    command.add(
        Path.of(Objects.requireNonNull(StimAgreementTest.class.getResource(script)).toURI())
            .toString());
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  private static StimCircuit circuit(String name) {
    return StimCircuit.read(folder.resolve(name + ".stim"));
  }

  private static DetectorErrorModel stims(String file) {
    return DemReader.read(folder.resolve(file));
  }

  private static Stream<String> codes() {
    return IntStream.range(0, CODES)
        .boxed()
        .flatMap(code -> Stream.of("code-" + code + "-3", "code-" + code + "-5"));
  }

  @Test
  void generatedCodesGiveStimsModelWithOrWithoutResets() {
    Stream.concat(codes(), IntStream.range(0, CODES).mapToObj(code -> "no-resets-" + code))
        .forEach(
            name ->
                assertSameModel(name, ErrorAnalyzer.model(circuit(name)), stims(name + ".dem")));
  }

  @Test
  void hyperedgesThatCannotBeDecomposedStayWholeAndShow() {
    DetectorErrorModel model = ErrorAnalyzer.model(circuit("large-color-code"));

    assertSameModel("large-color-code", model, stims("large-color-code.dem"));
    assertThat(model.errors()).filteredOn(error -> !error.isGraphlike()).hasSize(13);
    assertThat(ErrorAnalyzer.model(circuit("code-1-5")).errors()).allMatch(ErrorEvent::isGraphlike);
  }

  @Test
  void aModelWithRepeatedBlocksIsWrittenOutAsStimDoes() throws IOException {
    assertThat(Files.readString(folder.resolve("code-1-3.folded")))
        .contains("repeat", "shift_detectors");
    codes()
        .forEach(
            name ->
                assertThat(stims(name + ".folded")).as(name).isEqualTo(stims(name + ".unfolded")));
  }

  @Test
  void stimAndPyMatchingLoadWhatIsWritten() throws Exception {
    for (int code = 0; code < COLOR_CODE; code++) {
      String name = "code-" + code + "-3";
      Files.writeString(
          folder.resolve(name + ".ours"), DemWriter.write(ErrorAnalyzer.model(circuit(name))));
    }

    assertThat(
            python("load_models.py", folder.toString())
                .lines()
                .filter(line -> line.startsWith("code-")))
        .hasSize(COLOR_CODE);
  }

  @Test
  void randomCircuitsGiveStimsModel() {
    int decomposed = 0;
    for (int seed = 0; seed < RANDOM_CIRCUITS; seed++) {
      String name = "random-" + seed;
      DetectorErrorModel model = ErrorAnalyzer.model(circuit(name));
      assertSameSymptoms(name, model, stims(name + ".whole"));
      if (Files.exists(folder.resolve(name + ".dem"))) {
        assertSameModel(name, model, stims(name + ".dem"));
        decomposed++;
      }
    }
    assertThat(decomposed).isGreaterThan(RANDOM_CIRCUITS / 2);
  }

  @Test
  void theRandomCircuitsUseEveryNameThatStimKnows() throws IOException {
    Set<String> used = new HashSet<>(Set.of("QUBIT_COORDS"));
    for (int seed = 0; seed < RANDOM_CIRCUITS; seed++) {
      Files.readAllLines(folder.resolve("random-" + seed + ".stim"))
          .forEach(line -> used.add(line.replaceFirst("\\W.*", "").toUpperCase(Locale.ROOT)));
    }

    assertThat(used).containsAll(Files.readAllLines(folder.resolve("names.txt")));
  }

  @Test
  void randomMeasurementsGiveStimsEventsInEveryFormat() {
    for (int seed = 0; seed < RANDOM_CIRCUITS; seed++) {
      String name = "random-" + seed;
      String ending = List.of("01", "b8", "dets", "hits").get(seed % 4);
      StimCircuit circuit = circuit(name);

      DetectionEvents ours =
          MeasurementConverter.read(
              circuit,
              folder.resolve(name + ".raw." + ending),
              Optional.of(folder.resolve(name + ".sweep." + ending)));

      DetectionEvents theirs =
          ShotReader.detectionEvents(
              circuit, folder.resolve(name + ".events." + ending), Optional.empty());
      assertThat(ours).as(name).isEqualTo(theirs);
    }
  }

  @Test
  void aParityIsRefusedJustWhenStimFindsItRandom() {
    int refused = 0;
    for (int seed = 0; seed < RANDOM_CIRCUITS; seed++) {
      String name = "doubtful-" + seed;
      if (Files.exists(folder.resolve(name + ".whole"))) {
        assertSameSymptoms(name, ErrorAnalyzer.model(circuit(name)), stims(name + ".whole"));
      } else {
        assertThatThrownBy(() -> ErrorAnalyzer.model(circuit(name)), name)
            .hasMessageContaining("is not deterministic");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, RANDOM_CIRCUITS - 1);
  }
}

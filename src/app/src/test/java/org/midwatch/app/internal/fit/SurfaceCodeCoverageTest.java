package org.midwatch.app.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.internal.fits.FitProtocols;
import org.midwatch.science.result.SiteResult;
import org.midwatch.testing.Prerequisites;

/** Surface codes that Stim samples, fitted from a uniform prior. */
@Tag("slow")
class SurfaceCodeCoverageTest {
  @ParameterizedTest
  @ValueSource(ints = {1000, 20_000})
  void errorBarsCoverStimsOwnValues(int shots, @TempDir Path folder)
      throws IOException, InterruptedException, URISyntaxException {
    Path script =
        Path.of(Objects.requireNonNull(getClass().getResource("uneven_surface_code.py")).toURI());
    int covered = 0;
    int count = 0;
    for (int seed = 0; seed < 25; seed++) {
      Process python =
          new ProcessBuilder(
                  Stream.of(Prerequisites.python(), script, folder, shots + seed, shots)
                      .map(String::valueOf)
                      .toList())
              .inheritIO()
              .start();
      assertThat(python.waitFor()).isZero();
      List<SiteResult> sites =
          CodeFit.of(
                  FitProtocols.ofCodes("syndromes").orElseThrow(),
                  new CodeFiles.Detections(
                      folder.resolve("code.stim"), folder.resolve("shots.b8"), Optional.empty()))
              .results()
              .stream()
              .map(ExperimentResult::site)
              .toList();
      assertThat(SyndromeMetricsTest.diagnoses(sites)).isEmpty();
      for (String line : Files.readAllLines(folder.resolve("truth.txt"))) {
        String[] cells = line.split(" ", -1);
        SiteResult site =
            sites.stream()
                .filter(one -> one.qubits().equals(List.of(Integer.valueOf(cells[0]))))
                .findFirst()
                .orElseThrow();
        covered +=
            SyndromeMetricsTest.covers(site, "measurement_error", Double.parseDouble(cells[1]))
                ? 1
                : 0;
        count++;
      }
    }

    System.out.printf("%d shots: %d of %d bars cover%n", shots, covered, count);
    assertThat(count).isEqualTo(25 * 24);
    assertThat((double) covered / count).isBetween(0.92, 0.98);
  }
}

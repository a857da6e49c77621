package org.midwatch.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a whole process took, as GNU time reports it. */
record Usage(double wallSeconds, double cpuSeconds, double peakMegabytes, String output) {
  private static final int DONE_IN_PART = 3;

  /** The checkout's launcher with these arguments. */
  static List<String> midwatch(Object... arguments) {
    return Stream.concat(
            Stream.of(Path.of(System.getProperty("midwatch.checkout", "."), "midwatch")),
            Arrays.stream(arguments))
        .map(String::valueOf)
        .toList();
  }

  static Usage of(List<String> command) throws IOException, InterruptedException {
    Path figures = Files.createTempFile("usage", ".txt");
    try {
      List<String> timed =
          new ArrayList<>(List.of("time", "-q", "-f", "%e %U %S %M", "-o", figures.toString()));
      timed.addAll(command);
      Process process =
          new ProcessBuilder(timed).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      // A real device has a broken qubit or two, and its run ends as partial.
      if (process.waitFor() != 0 && process.exitValue() != DONE_IN_PART) {
        throw new IOException(
            String.join(" ", command) + " ended with status " + process.exitValue());
      }
      double[] read =
          Arrays.stream(Files.readString(figures).strip().split(" ", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      return new Usage(read[0], read[1] + read[2], read[3] / 1024, output);
    } finally {
      Files.delete(figures);
    }
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%.2f s wall, %.2f s CPU, %.0f MB", wallSeconds, cpuSeconds, peakMegabytes);
  }
}

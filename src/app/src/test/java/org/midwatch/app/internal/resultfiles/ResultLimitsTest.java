package org.midwatch.app.internal.resultfiles;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.numpy.CompressedData;

/** Input past a limit is refused in a small heap, however well it compresses. */
class ResultLimitsTest {
  private static final int MILLION = 1_000_000;

  /** Prints the refusal of each file, and the processor time that it took. */
  public static void main(String[] files) {
    List<ExportedCircuit> circuits =
        IntStream.range(0, 200)
            .mapToObj(position -> new ExportedCircuit("c%06d".formatted(position), 5, 2, Set.of()))
            .toList();
    for (String file : files) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      try {
        ShotFileReader.read(circuits, List.of(Path.of(file)), Optional.empty());
      } catch (InputException e) {
        System.out.println(
            e.getMessage()
                + " "
                + (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / MILLION
                + " ms");
      }
    }
  }

  private static byte[] header(String shape) {
    return ShotFileReaderTest.npy("|u1", shape, "").getBytes(ISO_8859_1);
  }

  private static Path archive(Path file, int arrays, String shape, int millionsOfZeros)
      throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(1);
      for (int array = 0; array < arrays; array++) {
        zip.putNextEntry(new ZipEntry("c%06d.npy".formatted(array)));
        zip.write(header(shape));
        for (int million = 0; million < millionsOfZeros; million++) {
          zip.write(new byte[MILLION]);
        }
      }
    }
    return file;
  }

  @Test
  void eachLimitIsNamedWithoutTheMemoryThatTheInputAsksFor(@TempDir Path folder)
      throws IOException, InterruptedException {
    Map<Path, String> refusals = new LinkedHashMap<>();
    refusals.put(archive(folder.resolve("large.npz"), 1, "400000000, 5", 0), "64 million values");
    refusals.put(archive(folder.resolve("many.npz"), 200, "10000000, 5", 0), "a gigabyte of bits");
    refusals.put(
        archive(folder.resolve("understated.npz"), 1, "10000000, 5", 270),
        "does not fit its shape");
    refusals.put(
        Files.writeString(
            folder.resolve("c000000.json"),
            "{\"__type__\": \"BitArray\", \"__value__\": {\"num_bits\": 5, \"array\":"
                + " {\"__value__\": \""
                + CompressedData.encode(out -> out.write(header("2000000000, 1")))
                + "\"}}}"),
        "64 million values");
    refusals.put(
        Files.write(folder.resolve("sweep.npy"), header("999999999, 0, 5")),
        "the manifest has 200 circuits");
    refusals.put(
        Files.write(folder.resolve("c000001.b8"), new byte[10 * MILLION + 1]), "10 million shots");
    refusals.put(
        Files.writeString(
            folder.resolve("c000002.json"), "[" + "\"0x0\",".repeat(10 * MILLION) + "\"0x0\"]"),
        "10 million shots");
    refusals.put(
        Files.writeString(folder.resolve("c000003.txt"), "0x0\n".repeat(11 * MILLION)),
        "10 million lines");

    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                ResultLimitsTest.class.getName()));
    refusals.keySet().forEach(file -> command.add(file.toString()));
    Path log = folder.resolve("log");
    int exit =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();

    String output = Files.readString(log);
    System.out.print(output);
    assertThat(exit).as(output).isZero();
    refusals.forEach(
        (file, message) ->
            assertThat(output.lines().filter(line -> line.startsWith(file.toString())))
                .singleElement()
                .asString()
                .contains(message));
  }
}

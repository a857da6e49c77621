package org.midwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;

/** The {@code stim} executable that the user names. */
record Stim(String executable, Scratch scratch) {
  Usage sample(Workload workload, int shots, long seed, Path out)
      throws IOException, InterruptedException {
    Path circuit = scratch.write("circuit.stim", workload.stim());
    return Usage.of(
        Stream.of(
                executable,
                "sample",
                "--in",
                circuit,
                "--shots",
                shots,
                "--seed",
                seed,
                "--out_format",
                "b8",
                "--out",
                out)
            .map(String::valueOf)
            .toList());
  }

  ShotTable shots(Workload workload, int shots, long seed)
      throws IOException, InterruptedException {
    Path out = scratch.file("stim.b8");
    sample(workload, shots, seed, out);
    return fromB8(Files.readAllBytes(out), shots, workload.circuit().bits());
  }

  static ShotTable fromB8(byte[] bytes, int shots, int bits) {
    int shotBytes = (bits + Byte.SIZE - 1) / Byte.SIZE;
    return ShotTable.of(
        shots,
        bits,
        (shot, bit) -> (bytes[shot * shotBytes + bit / Byte.SIZE] >> (bit % Byte.SIZE) & 1) != 0);
  }
}

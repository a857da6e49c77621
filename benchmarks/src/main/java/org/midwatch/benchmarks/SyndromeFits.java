package org.midwatch.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Whole fits of syndromes, with the decoder's score. Goals on two cores: 30 s and 1 GB for
 * Sycamore's distance 5 with 15 rounds, at most ten times that time for ten times the shots, and 4
 * GB for distance 11.
 */
final class SyndromeFits {
  private static final String SAMPLER =
      """
      import sys
      import stim

      circuit_file, detections, observables = sys.argv[1:]
      circuit = stim.Circuit.generated(
          "surface_code:rotated_memory_z", distance=11, rounds=25,
          after_clifford_depolarization=0.001, before_round_data_depolarization=0.001,
          before_measure_flip_probability=0.001, after_reset_flip_probability=0.001)
      circuit.to_file(circuit_file)
      circuit.compile_detector_sampler(seed=1).sample_write(
          100_000, filepath=detections, format="b8", obs_out_filepath=observables, obs_out_format="01")
      """;

  private SyndromeFits() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 2) {
      System.err.println("usage: benchmarks/run SyndromeFits FOLDER PYTHON");
      System.exit(2);
    }
    Path folder = Path.of(arguments[0]).toAbsolutePath();
    try (Scratch scratch = new Scratch()) {
      Usage.of(Usage.midwatch("--version"));
      fit("The folder", scratch, folder);
      fitTenfold(folder, scratch);
      fitDistanceEleven(arguments[1], scratch);
    }
  }

  /** The folder's own shots ten times over, since real ones are harder to decode than simulated. */
  private static void fitTenfold(Path folder, Scratch scratch)
      throws IOException, InterruptedException {
    for (String name : List.of("detection_events.b8", "obs_flips_actual.01")) {
      try (OutputStream out = Files.newOutputStream(scratch.file(name))) {
        for (int copy = 0; copy < 10; copy++) {
          Files.copy(folder.resolve(name), out);
        }
      }
    }
    fit(
        "Ten times the shots",
        scratch,
        folder.resolve("circuit_noisy.stim"),
        "--detections",
        scratch.file("detection_events.b8"),
        "--observables",
        scratch.file("obs_flips_actual.01"));
  }

  private static void fitDistanceEleven(String python, Scratch scratch)
      throws IOException, InterruptedException {
    Path circuit = scratch.file("large.stim");
    Path detections = scratch.file("large.b8");
    Path observables = scratch.file("large.01");
    Usage.of(
        List.of(
            python,
            "-c",
            SAMPLER,
            circuit.toString(),
            detections.toString(),
            observables.toString()));
    fit(
        "Distance 11, 25 rounds, 100,000 shots",
        scratch,
        circuit,
        "--detections",
        detections,
        "--observables",
        observables);
  }

  private static void fit(String name, Scratch scratch, Object... data)
      throws IOException, InterruptedException {
    List<Object> arguments = new ArrayList<>(List.of("fit", "syndromes"));
    arguments.addAll(List.of(data));
    arguments.addAll(
        List.of("--out", scratch.file("out"), "--home", scratch.file("home"), "--json"));
    System.out.println(name + ": " + Usage.of(Usage.midwatch(arguments.toArray())));
  }
}

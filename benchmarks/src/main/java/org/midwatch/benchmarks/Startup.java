package org.midwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;

/** Whole processes, once built. Goals: the help in 0.5 s, and the demo in a new home in 5 s. */
final class Startup {
  private static final int REPEATS = 9;

  private Startup() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path demo = Path.of(System.getProperty("midwatch.checkout", "."), "config", "demo.yaml");
    try (Scratch scratch = new Scratch()) {
      System.out.println("help: " + median(repeat -> Usage.midwatch("--help")));
      System.out.println(
          "demo: "
              + median(
                  repeat -> Usage.midwatch("run", demo, "--home", scratch.file("home" + repeat))));
    }
  }

  private static Usage median(IntFunction<List<String>> command)
      throws IOException, InterruptedException {
    List<Usage> usages = new ArrayList<>();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      usages.add(Usage.of(command.apply(repeat)));
    }
    usages.sort(Comparator.comparingDouble(Usage::wallSeconds));
    return usages.get(REPEATS / 2);
  }
}

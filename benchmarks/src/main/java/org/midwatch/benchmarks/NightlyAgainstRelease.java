package org.midwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A whole-device dry run by this checkout and by one of release 0.1.0, in turn and each in a new
 * home. Goals for 164 pairs: at most 0.6 of the release's CPU time, and a home of at most 14 MB.
 */
final class NightlyAgainstRelease {
  private static final int TURNS = 3;

  private NightlyAgainstRelease() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 2) {
      System.err.println("usage: benchmarks/run NightlyAgainstRelease PLAN RELEASE_CHECKOUT");
      System.exit(2);
    }
    List<String> ours = Usage.midwatch();
    List<String> release = List.of(Path.of(arguments[1], "midwatch").toString());
    // Each launcher builds its checkout first, if it must.
    Usage.of(with(ours, "--version"));
    Usage.of(with(release, "--version"));
    double now = 0;
    double then = 0;
    for (int turn = 0; turn < TURNS; turn++) {
      now += cpuSeconds("this checkout", ours, arguments[0]);
      then += cpuSeconds("the release", release, arguments[0]);
    }
    System.out.printf(Locale.ROOT, "%.2f of the release's CPU time%n", now / then);
  }

  private static double cpuSeconds(String name, List<String> launcher, String plan)
      throws IOException, InterruptedException {
    try (Scratch scratch = new Scratch()) {
      Path home = scratch.file("home");
      Usage usage =
          Usage.of(
              with(launcher, "run", plan, "--dry-run", "--seed", "1", "--home", home.toString()));
      try (Stream<Path> files = Files.walk(home)) {
        long bytes =
            files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
        System.out.printf(
            Locale.ROOT, "%s: %s; %.1f MB left in its home%n", name, usage, bytes / 1e6);
      }
      return usage.cpuSeconds();
    }
  }

  private static List<String> with(List<String> launcher, String... arguments) {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of(arguments));
    return command;
  }
}

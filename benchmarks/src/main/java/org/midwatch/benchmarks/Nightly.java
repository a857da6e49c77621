package org.midwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.midwatch.internal.input.JsonFiles;

/**
 * A dry run of a whole-device plan, and the same with ten times the shots. Goals for 164 pairs: at
 * most 60 s and 2 GB on two cores, and then at most ten times the time.
 */
final class Nightly {
  private static final Pattern SHOTS = Pattern.compile("(?<=shots: )\\d+");

  private Nightly() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length != 1) {
      System.err.println("usage: benchmarks/run Nightly PLAN");
      System.exit(2);
    }
    Path plan = Path.of(arguments[0]).toAbsolutePath();
    try (Scratch scratch = new Scratch()) {
      Path larger = scratch.file("larger.yaml");
      Files.writeString(
          larger,
          SHOTS
              .matcher(Files.readString(plan))
              .replaceAll(shots -> shots.group() + "0")
              .replace(": ../", ": " + plan.getParent() + "/../"));
      Usage.of(Usage.midwatch("--version"));
      Usage usual = dryRun(plan, scratch);
      Usage tenfold = dryRun(larger, scratch);
      System.out.printf(
          Locale.ROOT,
          "ten times the shots took %.2f times the time%n",
          tenfold.wallSeconds() / usual.wallSeconds());
    }
  }

  private static Usage dryRun(Path plan, Scratch scratch) throws IOException, InterruptedException {
    Usage usage =
        Usage.of(
            Usage.midwatch(
                "run", plan, "--dry-run", "--seed", 1, "--json", "--home", scratch.file("home")));
    JsonNode run = JsonFiles.parse("the run", usage.output());
    System.out.printf(
        Locale.ROOT,
        "%d sites, %,d shots, costed at %.0f %s: %s%n",
        run.path("sites").size(),
        run.path("shots").asLong(),
        run.at("/cost/estimated").asDouble(),
        run.at("/cost/unit").asText(),
        usage);
    return usage;
  }
}

package org.midwatch.app.internal.cli;

import java.util.Optional;
import java.util.OptionalLong;
import org.midwatch.app.internal.plan.Plan;
import picocli.CommandLine.Option;

/** The option that fixes all of a command's randomness. */
final class SeedOption {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes all randomness (default: from the plan's seed, else a new one).")
  Optional<Long> given = Optional.empty();

  long of(OptionalLong inPlan) {
    return given.orElseGet(() -> inPlan.orElseGet(Plan::newSeed));
  }
}

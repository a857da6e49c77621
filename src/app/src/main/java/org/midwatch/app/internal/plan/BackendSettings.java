package org.midwatch.app.internal.plan;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.midwatch.app.internal.plugins.ProviderRegistry;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderFactory;
import org.midwatch.circuit.provider.Simulator;
import org.midwatch.internal.text.Spelling;

/**
 * A plan's {@code backend} section.
 *
 * @param settings what is left for the provider to read
 * @param twinNoise what a dry run or a fallback adds to the twin's calibration
 * @param deadline how long after its start a run gives up on jobs that are still queued
 * @param jobCircuits the most circuits in one job
 */
public record BackendSettings(
    ProviderFactory factory,
    Section settings,
    Optional<Section> twinNoise,
    boolean fallsBack,
    Optional<Duration> deadline,
    OptionalInt jobCircuits,
    Optional<Section> pace) {
  private static final String[] RUNNERS_KEYS = {
    "provider", "fallback", "deadline", "job_circuits", "pace"
  };

  /** Reads the section of a plan's root, and lets the provider check its own part. */
  public static BackendSettings read(Section root, ProviderRegistry providers) {
    return read(root, providers, Optional.empty());
  }

  /** The same, perhaps for another provider than the plan's. The section may then be left out. */
  public static BackendSettings read(
      Section root, ProviderRegistry providers, Optional<String> chosen) {
    Section section =
        chosen
            .map(name -> sectionFor(name, root, providers))
            .orElseGet(() -> root.get("backend").section());
    Problems problems = new Problems();
    Section naming =
        chosen
            .map(
                name ->
                    Document.of("--provider", "provider: '" + name.replace("'", "''") + "'").root())
            .orElse(section);
    Optional<ProviderFactory> factory =
        problems.attempt(
            () -> naming.get("provider").oneOf(providers.all(), ProviderFactory::name));
    Optional<String> fallback =
        problems.optional(
            section,
            "fallback",
            setting -> setting.oneOf(List.of("simulator", "none"), Function.identity()));
    Optional<Duration> deadline = problems.optional(section, "deadline", Setting::duration);
    Optional<Integer> jobCircuits =
        problems.optional(section, "job_circuits", setting -> setting.integer(1, 1_000_000));
    Optional<Section> pace = problems.optional(section, "pace", Setting::section);
    pace.ifPresent(keys -> problems.check(() -> adjusted(Pace.IMMEDIATE, keys)));
    // The simulator reads its own noise.
    boolean simulator = factory.filter(Simulator.Twins.class::isInstance).isPresent();
    Section shared = section.without(RUNNERS_KEYS);
    Section settings = simulator ? shared : shared.without("noise");
    Optional<Section> noise =
        section
            .find("noise")
            .filter(setting -> !simulator)
            .flatMap(setting -> problems.attempt(setting::section));
    factory.ifPresent(found -> problems.check(() -> providers.create(found, settings).close()));
    problems.throwIfAny();
    return new BackendSettings(
        factory.orElseThrow(),
        settings,
        noise,
        fallback.filter("simulator"::equals).isPresent(),
        deadline,
        jobCircuits.map(OptionalInt::of).orElseGet(OptionalInt::empty),
        pace);
  }

  public boolean isSimulator() {
    return factory instanceof Simulator.Twins;
  }

  /** The provider's own pace, with the plan's changes. */
  public Pace paceOf(Provider provider) {
    return pace.map(keys -> adjusted(provider.pace(), keys)).orElseGet(provider::pace);
  }

  private static Section sectionFor(String provider, Section root, ProviderRegistry providers) {
    Section section =
        root.find("backend")
            .map(Setting::section)
            .orElseGet(() -> Document.of("backend", "{}").root());
    Optional<Setting> other =
        section.find("provider").filter(own -> !Spelling.same(own.text(), provider));
    if (other.isEmpty()) {
      return section;
    }
    providers.warn(
        other.get().place()
            + ": the backend that was given is used, and not the plan's '"
            + other.get().text()
            + "' or its settings.");
    return section.without(
        section.without(RUNNERS_KEYS).entries().stream().map(Setting::key).toArray(String[]::new));
  }

  private static Pace adjusted(Pace usual, Section keys) {
    keys.allowOnly(
        "submissions_per_minute", "first_wait", "longest_wait", "listing_delay", "jobs_in_flight");
    return new Pace(
        keys.find("submissions_per_minute")
            .map(setting -> setting.integer(1, 1_000_000))
            .orElse(usual.submissionsPerMinute()),
        keys.find("first_wait").map(BackendSettings::pause).orElse(usual.firstWait()),
        keys.find("longest_wait").map(BackendSettings::pause).orElse(usual.longestWait()),
        keys.find("listing_delay").map(Setting::duration).orElse(usual.listingDelay()),
        keys.find("jobs_in_flight")
            .map(setting -> setting.integer(1, 1000))
            .orElse(usual.jobsInFlight()));
  }

  private static Duration pause(Setting setting) {
    if (setting.duration().isZero()) {
      throw setting.problem(setting.key() + " is zero; make it at least 1ms");
    }
    return setting.duration();
  }
}

package org.midwatch.python;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.input.Units;

/**
 * A plan's keys for a Python backend.
 *
 * @param timeout the longest that a call, or a job that is not queued, may take
 * @param shotTime what a shot takes besides its circuit, if the plan says
 */
record PythonSettings(
    Source source, Duration timeout, Optional<Duration> shotTime, Optional<Boolean> simulated) {
  private static final Duration USUAL_TIMEOUT = Duration.ofHours(1);
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*(\\.[\\p{L}_][\\p{L}\\p{N}_]*)*";

  /** Where the backend is. */
  sealed interface Source {}

  /** In the Python process that started this one, which listens at this address. */
  record Caller(String address) implements Source {
    @Override
    public String toString() {
      return "Caller"; // The address holds a token.
    }
  }

  /**
   * Made by a function, in a Python process of ours.
   *
   * @param folder the plan's, where the function's module is looked for first
   */
  record Factory(String function, String interpreter, Path folder) implements Source {}

  static PythonSettings read(Section section, Map<String, String> environment) {
    Problems problems = new Problems();
    problems.check(
        () -> section.allowOnly("factory", "interpreter", "timeout", "shot_time", "simulated"));
    Optional<Source> source =
        Optional.ofNullable(environment.get("MIDWATCH_PYTHON_CALLER"))
            .<Source>map(Caller::new)
            .or(() -> problems.attempt(() -> factory(section, environment)));
    Optional<Duration> timeout = problems.optional(section, "timeout", Setting::duration);
    Optional<Duration> shotTime =
        problems.optional(
            section,
            "shot_time",
            setting -> Duration.ofNanos(Math.round(Units.NANOS.read(setting))));
    Optional<Boolean> simulated = problems.optional(section, "simulated", Setting::flag);
    problems.throwIfAny();
    return new PythonSettings(
        source.orElseThrow(), timeout.orElse(USUAL_TIMEOUT), shotTime, simulated);
  }

  private static Factory factory(Section section, Map<String, String> environment) {
    Setting function =
        section
            .find("factory")
            .orElseThrow(
                () ->
                    section.problem(
                        "there is no backend; add 'factory: \"module:function\"', or give one from"
                            + " Python, as in midwatch.run(plan, backend=...) or"
                            + " midwatch.resume(run, backend=...)"));
    if (function.text().length() > 200 || !function.text().matches(NAME + ":" + NAME)) {
      throw function.mustBe("a module and a function, such as \"mylab.devices:garnet\"");
    }
    String interpreter =
        section
            .find("interpreter")
            .map(
                setting ->
                    setting.text().contains("/") ? setting.path().toString() : setting.text())
            .orElseGet(() -> environment.getOrDefault("MIDWATCH_PYTHON", "python3"));
    return new Factory(
        function.text(),
        interpreter,
        Objects.requireNonNull(function.path().toAbsolutePath().getParent()));
  }
}

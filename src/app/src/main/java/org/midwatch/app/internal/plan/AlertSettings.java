package org.midwatch.app.internal.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.http.HttpAddresses;
import org.midwatch.internal.text.Numbers;
import org.midwatch.internal.text.Spelling;

/**
 * A plan's {@code alerts} section.
 *
 * @param confirm whether odd sites are measured again the same night
 * @param dashboard the address that links in messages start with
 * @param heartbeat the address that is called after each night that was measured and stored
 */
public record AlertSettings(
    List<Limit> limits,
    List<AlertChannel> channels,
    boolean confirm,
    Optional<Setting> dashboard,
    Optional<Setting> heartbeat) {
  public static final AlertSettings NONE =
      new AlertSettings(List.of(), List.of(), false, Optional.empty(), Optional.empty());

  /**
   * The values that a metric may take.
   *
   * @param experiment empty for every experiment that has the metric
   */
  public record Limit(
      Optional<String> experiment, String metric, OptionalDouble above, OptionalDouble below) {
    public boolean covers(String experimentName) {
      return experiment.map(name -> Spelling.same(name, experimentName)).orElse(true);
    }
  }

  /** Reads the section of a plan's root, and no other part of it but the experiments' names. */
  public static AlertSettings read(Section root) {
    if (root.find("alerts").isEmpty()) {
      return NONE;
    }
    Section section = root.get("alerts").section();
    Problems problems = new Problems();
    problems.check(
        () -> section.allowOnly("limits", "channels", "confirm", "dashboard", "heartbeat"));
    List<Limit> limits = new ArrayList<>();
    for (Setting item : section.find("limits").map(Setting::items).orElse(List.of())) {
      problems.attempt(() -> limit(item.section(), root)).ifPresent(limits::add);
    }
    Map<String, AlertChannel> channels = new LinkedHashMap<>();
    for (Setting item : section.find("channels").map(Setting::items).orElse(List.of())) {
      problems.attempt(() -> AlertChannel.read(item)).ifPresent(channel -> add(channel, channels));
    }
    Optional<Boolean> confirm = problems.optional(section, "confirm", Setting::flag);
    Optional<Setting> dashboard = section.find("dashboard");
    dashboard.ifPresent(setting -> problems.check(() -> checkAddress(setting)));
    Optional<Setting> heartbeat = section.find("heartbeat");
    problems.check(() -> heartbeat.ifPresent(HttpAddresses::checkIfLiteral));
    problems.throwIfAny();
    return new AlertSettings(
        List.copyOf(limits),
        List.copyOf(channels.values()),
        confirm.orElse(false),
        dashboard,
        heartbeat);
  }

  /** Whether a plan runs unattended, so that problems with its runs must alert. */
  public static boolean isWatched(Section root) {
    return root.find("schedule").isPresent() || root.find("alerts").isPresent();
  }

  private static void add(AlertChannel channel, Map<String, AlertChannel> channels) {
    String name = channel.name();
    for (int number = 2; channels.containsKey(name); number++) {
      name = channel.name() + "-" + number;
    }
    channels.put(name, new AlertChannel(name, channel.type(), channel.keys()));
  }

  private static void checkAddress(Setting setting) {
    if (!setting.written().matches("(?i)(https?://|\\$\\{)[^\\s<>|]+")) {
      throw setting.problem(
          "dashboard is '"
              + setting.written()
              + "'; it must be the address that staff open, such as https://midwatch.example.org");
    }
  }

  private static Limit limit(Section keys, Section root) {
    keys.allowOnly("experiment", "metric", "above", "below");
    OptionalDouble above = bound(keys, "above");
    OptionalDouble below = bound(keys, "below");
    if (above.isEmpty() && below.isEmpty()) {
      throw keys.problem("this limit has no value; add 'above' or 'below'");
    }
    if (above.orElse(Double.POSITIVE_INFINITY) < below.orElse(Double.NEGATIVE_INFINITY)) {
      throw keys.problem("every value is either above the one or below the other; swap them");
    }
    return new Limit(
        keys.find("experiment")
            .map(setting -> setting.oneOf(experimentNames(root), Function.identity())),
        keys.get("metric").text(),
        above,
        below);
  }

  private static OptionalDouble bound(Section keys, String key) {
    return keys.find(key).stream().mapToDouble(AlertSettings::anyNumber).findFirst();
  }

  // Only a run tells a metric's kind: an angle or a statistic may be far above 1.
  private static double anyNumber(Setting setting) {
    return Numbers.decimal(setting.text())
        .map(BigDecimal::doubleValue)
        .filter(Double::isFinite)
        .orElseThrow(
            () ->
                setting.problem(
                    "'"
                        + setting.written()
                        + "' is not a number; write one such as 0.05, 5% or -1.5"));
  }

  private static List<String> experimentNames(Section root) {
    return root.get("experiments").items().stream()
        .map(Setting::section)
        .map(keys -> keys.find("name").orElseGet(() -> keys.get("protocol")).text())
        .toList();
  }
}

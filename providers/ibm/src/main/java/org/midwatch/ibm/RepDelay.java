package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.text.Numbers;

/** The pause between shots that a plan asks for. */
record RepDelay(double seconds, Setting setting) {
  private static final Pattern WITH_UNIT = Pattern.compile("(.+?)\\s*(us|µs|μs|ms|s)?");
  private static final Map<String, Integer> POWERS_OF_TEN =
      Map.of("us", -6, "µs", -6, "μs", -6, "ms", -3);
  // Far above any device's range, so that microseconds written without their unit are caught.
  private static final double LONGEST_SECONDS = 0.1;
  // Its configuration says 0, but a job below this runs no shot and is charged all the same.
  private static final double SHORTEST_ON_HERON_MICROSECONDS = 20;

  /** A time with its unit, or a bare number of seconds as in Qiskit. */
  static RepDelay read(Setting setting) {
    Matcher match = WITH_UNIT.matcher(setting.text().toLowerCase(Locale.ROOT));
    Optional<BigDecimal> amount =
        match.matches() ? Numbers.decimal(match.group(1)) : Optional.empty();
    return amount
        .map(
            number ->
                number
                    .scaleByPowerOfTen(
                        POWERS_OF_TEN.getOrDefault(Objects.toString(match.group(2), ""), 0))
                    .doubleValue())
        .filter(seconds -> seconds >= 0 && seconds <= LONGEST_SECONDS)
        .map(seconds -> new RepDelay(seconds, setting))
        .orElseThrow(
            () -> setting.mustBe("a time of at most 100ms, such as 250us, or 0.00025 in seconds"));
  }

  /** Refuses a delay that the device does not offer, as IBM would only after queueing the job. */
  double secondsOn(JsonNode configuration) {
    String device = configuration.path("backend_name").asText();
    if (!configuration.path("dynamic_reprate_enabled").asBoolean(true)) {
      throw setting.problem(device + " does not let rep_delay be set; remove it");
    }
    // The configuration is in microseconds, and the job's option in seconds.
    JsonNode range = configuration.path("rep_delay_range");
    boolean heron = configuration.at("/processor_type/family").asText().equalsIgnoreCase("Heron");
    double shortest =
        Math.max(range.path(0).asDouble(), heron ? SHORTEST_ON_HERON_MICROSECONDS : 0);
    double longest = range.path(1).asDouble(LONGEST_SECONDS * 1e6);
    if (seconds < shortest / 1e6 || seconds > longest / 1e6) {
      throw setting.problem(
          "rep_delay is '%s', which %s does not offer; choose from %sus to %sus"
              .formatted(setting.written(), device, shortest, longest));
    }
    return seconds;
  }
}

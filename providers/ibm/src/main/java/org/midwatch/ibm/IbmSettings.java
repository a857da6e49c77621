package org.midwatch.ibm;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Secret;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.http.HttpAddresses;

/**
 * A plan's {@code backend} section. Credentials and addresses stay unread until a call needs them.
 */
record IbmSettings(
    Section section,
    String device,
    Optional<Secret> apiKey,
    Primitive primitive,
    CircuitFormat format,
    MidCircuitMeasure measure,
    boolean templates,
    Optional<RepDelay> repDelay) {

  static IbmSettings read(Section section) {
    Problems problems = new Problems();
    problems.check(
        () ->
            section.allowOnly(
                "device",
                "api_key",
                "instance",
                "account",
                "api_url",
                "iam_url",
                "program",
                "format",
                "measure",
                "templates",
                "rep_delay",
                "calibration"));
    Optional<String> device = problems.attempt(() -> deviceName(section.get("device")));
    Optional<Secret> apiKey = problems.optional(section, "api_key", Setting::secret);
    Optional<Primitive> primitive =
        problems.optional(section, "program", name -> name.oneOf(Primitive.class));
    MidCircuitMeasure measure =
        problems
            .optional(
                section,
                "measure",
                name ->
                    name.oneOf(List.of(MidCircuitMeasure.values()), MidCircuitMeasure::instruction))
            .orElse(MidCircuitMeasure.MEASURE);
    CircuitFormat format =
        problems
            .optional(section, "format", name -> format(name, measure))
            .orElse(measure == MidCircuitMeasure.MEASURE ? CircuitFormat.QASM : CircuitFormat.QPY);
    Optional<Boolean> templates = problems.optional(section, "templates", Setting::flag);
    Optional<RepDelay> repDelay = problems.optional(section, "rep_delay", RepDelay::read);
    problems.check(
        () -> literal(section, "instance").ifPresent(crn -> Crn.parse(crn.text(), crn.place())));
    problems.check(() -> section.find("api_url").ifPresent(HttpAddresses::checkIfLiteral));
    problems.check(() -> section.find("iam_url").ifPresent(HttpAddresses::checkIfLiteral));
    problems.check(() -> section.find("account").ifPresent(Setting::written));
    section.find("calibration").ifPresent(files -> problems.check(() -> checkFiles(files)));
    problems.throwIfAny();
    return new IbmSettings(
        section,
        device.orElseThrow(),
        apiKey,
        primitive.orElse(Primitive.SAMPLER),
        format,
        measure,
        templates.orElse(true),
        repDelay);
  }

  /** IBM's mock backends check a job for free and return random bits. */
  boolean isMock() {
    return device.startsWith("mock_");
  }

  private static CircuitFormat format(Setting setting, MidCircuitMeasure measure) {
    CircuitFormat format = setting.oneOf(CircuitFormat.class);
    if (format == CircuitFormat.QASM && measure != MidCircuitMeasure.MEASURE) {
      throw setting.problem(
          "IBM cannot load "
              + measure.instruction()
              + " from OpenQASM; remove 'format', or set it to qpy");
    }
    return format;
  }

  // What reads a variable is checked later, since a dry run works with none set.
  private static Optional<Setting> literal(Section section, String key) {
    return section.find(key).filter(setting -> !setting.written().contains("${"));
  }

  private static void checkFiles(Setting calibration) {
    if (!calibration.isSection()) {
      calibration.written();
      return;
    }
    Section files = calibration.section().allowOnly("configuration", "properties");
    files.find("configuration").ifPresent(Setting::written);
    files.get("properties").written();
  }

  // The name becomes part of an address and of a file's name.
  private static String deviceName(Setting setting) {
    String name = setting.text().toLowerCase(Locale.ROOT);
    if (!name.matches("[a-z0-9][a-z0-9_-]{0,63}")) {
      throw setting.mustBe("the name of an IBM backend, such as ibm_kingston");
    }
    return name;
  }
}

package org.midwatch.app.internal.report;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.midwatch.app.internal.host.Version;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.provider.DataSource;

/**
 * Where a report's data came from.
 *
 * @param label distinguishes it from other reports with this title
 * @param cautions what a reader must know before trusting any number
 */
public record Provenance(
    String title,
    String label,
    String summary,
    RunOrigin origin,
    List<String> cautions,
    List<Detail> details,
    Optional<String> plan) {

  /** One line of the table at the end. */
  public record Detail(String name, String value) {}

  static Provenance of(Run run) {
    return new Provenance(
        run.plan().name(),
        "run " + run.id(),
        String.join(
            " · ",
            run.origin().device(),
            NumberText.time(run.started()),
            NumberText.count(run.outcome().shots(), "shot"),
            run.outcome().status().label()),
        run.origin(),
        cautions(run),
        details(run),
        Optional.of(run.plan().text()).filter(text -> !run.origin().isFit()));
  }

  /** For data that were taken elsewhere, and are not stored. */
  public static Provenance ofFile(Path file, Instant fitted, List<String> notes) {
    return new Provenance(
        String.valueOf(file.getFileName()),
        "fitted " + NumberText.time(fitted),
        "Data taken without Midwatch · fitted " + NumberText.time(fitted),
        new RunOrigin("", "", DataSource.HARDWARE, RunOrigin.Route.IMPORT, true, "", "", ""),
        notes,
        List.of(new Detail("File", file.toString()), new Detail("Midwatch", Version.CURRENT)),
        Optional.empty());
  }

  private static List<String> cautions(Run run) {
    RunOrigin origin = run.origin();
    List<String> cautions = new ArrayList<>();
    if (origin.route() == RunOrigin.Route.FALLBACK) {
      cautions.add(
          "This ran on the simulated twin, because "
              + origin.device()
              + " could not be used: "
              + origin.fallbackReason());
    }
    cautions.addAll(run.outcome().notes());
    if (!origin.fixedPlaces()) {
      cautions.add(
          "This machine moves its qubits, so the numbers name qubits of the program and not places"
              + " on the device.");
    }
    if (origin.measureInstruction().contains("reset")) {
      cautions.add(
          "Each mid-circuit measurement here includes a reset, and every figure is for that whole"
              + " sequence. Leakage that the reset ends counts as an ordinary error.");
    }
    return cautions;
  }

  private static List<Detail> details(Run run) {
    RunOrigin origin = run.origin();
    if (origin.isFit()) {
      return List.of(
          new Detail("Run", run.id()),
          new Detail("Status", run.outcome().status().label()),
          new Detail("Taken", NumberText.time(run.started())),
          new Detail("Device", origin.device()),
          new Detail("Data", run.plan().file()),
          new Detail("Shots", NumberText.count(run.outcome().shots())),
          new Detail("Midwatch", run.version()));
    }
    Cost estimate = run.estimate();
    return Stream.of(
            new Detail("Run", run.id()),
            new Detail("Status", run.outcome().status().label()),
            new Detail("Started", NumberText.time(run.started())),
            new Detail(
                "Device",
                (origin.route().usesTwin() ? "simulated twin of " : "")
                    + origin.device()
                    + " ("
                    + origin.provider()
                    + ")"),
            new Detail("Calibration", origin.calibrationDate()),
            new Detail("Measurement", origin.measureInstruction()),
            new Detail("Shots", NumberText.count(run.outcome().shots())),
            new Detail(
                "Estimated cost",
                estimate.amount() == 0
                    ? ""
                    : estimate + (origin.route().usesTwin() ? " on the real device" : "")),
            new Detail(
                "Charged",
                run.outcome().charged().stream()
                    .filter(amount -> estimate.amount() > 0)
                    .mapToObj(amount -> new Cost(amount, estimate.unit()).toString())
                    .findFirst()
                    .orElse("")),
            new Detail("Seed", Long.toString(run.seed())),
            new Detail("Midwatch", run.version()))
        .filter(detail -> !detail.value().isEmpty())
        .toList();
  }
}

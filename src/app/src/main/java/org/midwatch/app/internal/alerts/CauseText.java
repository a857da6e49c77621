package org.midwatch.app.internal.alerts;

import java.util.List;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.internal.cause.Cause;
import org.midwatch.internal.cause.FailureMode;
import org.midwatch.internal.cause.IncidentSummary;
import org.midwatch.internal.drift.MetricLevel;
import org.midwatch.internal.text.Spelling;

/** Names a cause and its physics, and says what to check. */
final class CauseText {
  private final RunOrigin origin;
  private final Cause cause;
  private final IncidentSummary summary;
  private final FailureWording wording;

  CauseText(RunOrigin origin, Cause cause, IncidentSummary summary) {
    this.origin = origin;
    this.cause = cause;
    this.summary = summary;
    wording = FailureWording.of(summary.mode());
  }

  /** The degree is "more", "less" or "too". */
  String title(String degree) {
    FailureMode mode = summary.mode();
    String how =
        mode != FailureMode.PHASE ? degree : degree.equals("too") ? "too far" : "differently";
    if (cause.kind() == Cause.Kind.CROSSTALK || disturbsOthers()) {
      boolean pair = cause.kind() == Cause.Kind.CROSSTALK;
      return "Measuring "
          + qubit(pair ? 1 : 0)
          + (mode == FailureMode.PHASE ? " turns " : " disturbs ")
          + (pair ? qubit(0) : "other qubits")
          + " "
          + (mode == FailureMode.PHASE ? how : degree + " often");
    }
    boolean ofPair = cause.qubits().size() == 2;
    String predicate = wording.predicate();
    if (ofPair && mode == FailureMode.DEPHASING) {
      predicate = "costs the unmeasured qubit its phase %s often";
    } else if (ofPair
        && mode == FailureMode.SPECTATOR
        && summary.figure().filter(MetricLevel::headline).isEmpty()) {
      predicate = "disturbs the unmeasured qubit %s often";
    }
    return subject() + " " + predicate.formatted(how) + extent();
  }

  /** For a limit that does not mark off the worse side of an error. */
  String titleOfLimit() {
    return subject() + " is past a limit" + extent();
  }

  List<String> advice() {
    return switch (cause.kind()) {
      case QUBIT, QUBITS ->
          List.of(
              disturbsOthers()
                  ? "Check the power and frequency of its readout, and what of it reaches the"
                      + " others."
                  : "Check its " + wording.check() + ".");
      case COUPLER ->
          List.of(
              "Check the calibration of their two-qubit gate, and whether measuring one disturbs"
                  + " the other.");
      case QUBIT_OR_COUPLER ->
          List.of(
              "The data cannot tell "
                  + qubit(0)
                  + " from "
                  + link()
                  + ": no other site shows whether that qubit is sound.",
              "Check their two-qubit gate, and the "
                  + wording.check()
                  + " of "
                  + qubit(0)
                  + ". Measuring that qubit alone, or in another pair, would tell them apart.");
      case UNRESOLVED ->
          List.of(
              "The data cannot tell which of these qubits is at fault, or whether a gate between"
                  + " them is.",
              "Check their gates, and each qubit's "
                  + wording.check()
                  + ". Measuring each alone, or in other pairs, would tell them apart.");
      case CROSSTALK ->
          List.of(
              "Check what reaches "
                  + qubit(0)
                  + " of the readout of "
                  + qubit(1)
                  + (summary.mode() == FailureMode.PHASE
                      ? ", and any rz that corrects for it."
                      : "."));
      case DEVICE ->
          List.of(
              "Check what the qubits share: a new calibration, the cooling, and the readout's"
                  + " electronics or light.");
    };
  }

  private String subject() {
    return Spelling.capitalised(
        switch (cause.kind()) {
          case QUBIT, QUBITS -> origin.describe(cause.qubits());
          case COUPLER, CROSSTALK ->
              (origin.fixedPlaces() ? "the coupler of " : "the gate on ")
                  + origin.describe(cause.qubits());
          case QUBIT_OR_COUPLER -> qubit(0) + " or " + link();
          case UNRESOLVED ->
              cause.qubits().size() == 2
                  ? qubit(0)
                      + ", "
                      + qubit(1)
                      + (origin.fixedPlaces() ? " or their coupler" : " or their gate")
                  : "the group of " + origin.describe(cause.qubits());
          case DEVICE -> "the device";
        });
  }

  private String extent() {
    if (cause.kind() != Cause.Kind.DEVICE) {
      return "";
    }
    return summary.showing().isEmpty()
        ? ", taken as a whole"
        : ", on " + summary.showing().size() + " of its " + summary.sites() + " sites";
  }

  /** Whether the qubit is the measured one of its crosstalk pairs, and not their spectator. */
  private boolean disturbsOthers() {
    return cause.kind() == Cause.Kind.QUBIT
        && (summary.mode() == FailureMode.CROSSTALK || summary.mode() == FailureMode.PHASE)
        && summary.showing().stream()
            .findFirst()
            .filter(site -> site.indexOf(cause.qubits().get(0)) == 1)
            .isPresent();
  }

  private String link() {
    return (origin.fixedPlaces() ? "its coupler to " : "its gate with ") + qubit(1);
  }

  private String qubit(int place) {
    return origin.describe(List.of(cause.qubits().get(place)));
  }
}

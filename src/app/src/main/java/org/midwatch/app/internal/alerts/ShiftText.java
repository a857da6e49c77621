package org.midwatch.app.internal.alerts;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.cause.FaultSymptom;
import org.midwatch.internal.cause.Incident;
import org.midwatch.internal.cause.IncidentSummary;
import org.midwatch.internal.drift.MetricChange;
import org.midwatch.internal.drift.MetricDirection;
import org.midwatch.internal.drift.MetricLevel;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.drift.Shift;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.result.MetricType;

/** The words for an incident's shifts: the qubit and the physics first, and labels last. */
final class ShiftText {
  private static final int MAX_NAMED = 6;
  private static final int MAX_LISTED = 3;

  private final Run run;
  private final Incident incident;
  private final IncidentSummary summary;
  private final String quantity;
  private final FaultSymptom.OfShift lead;
  private final CauseText cause;

  /** The quantity is the title of the summary's figure. */
  ShiftText(Run run, Incident incident, IncidentSummary summary, String quantity) {
    this.run = run;
    this.incident = incident;
    this.summary = summary;
    this.quantity = quantity;
    lead = incident.shifts().get(0);
    cause = new CauseText(run.origin(), incident.cause(), summary);
  }

  String title() {
    if (!lead.is(Shift.Kind.LIMIT)) {
      return cause.title(incident.direction() == Shift.Direction.WORSE ? "more" : "less");
    }
    return isLimitOnError() ? cause.title("too") : cause.titleOfLimit();
  }

  /** The values, since when, where it shows and what it has spared. */
  List<String> findings() {
    List<String> lines = new ArrayList<>();
    summary.figure().map(this::values).ifPresent(lines::add);
    lines.addAll(otherLimits());
    if (incident.isWidespread()) {
      lines.add(extent());
    } else if (!summary.showing().isEmpty()) {
      lines.add((whereItShows() + " " + whatIsUnharmed()).strip());
    } else {
      lines.add("No single site has changed enough to account for it.");
    }
    return lines;
  }

  List<String> advice() {
    if (incident.direction() == Shift.Direction.BETTER) {
      return List.of("Nothing needs repair. If it lasts, it becomes the baseline.");
    }
    return lead.is(Shift.Kind.LIMIT) && incident.isWidespread()
        ? Stream.concat(
                cause.advice().stream(),
                Stream.of("If the device is as usual, the limit is too tight."))
            .toList()
        : cause.advice();
  }

  /** What each test found, by the metrics' own names. */
  String labels(List<Alert.StoredShift> shifts) {
    return "Found by " + few(shifts.stream().map(this::label).toList(), MAX_LISTED, "; ") + ".";
  }

  private String label(Alert.StoredShift shift) {
    MetricChange first = shift.moves().get(0);
    boolean device = shift.kind() == Shift.Kind.DEVICE;
    return shift.experiment()
        + " on "
        + (device ? NumberText.count(shift.moves().size(), "site") : place(first))
        + " ("
        + shift.kind().name().toLowerCase(Locale.ROOT)
        + (device || first.sigmas() == 0
            ? ""
            : ", " + NumberText.fixed(first.sigmas(), 1) + " sigma")
        + "): "
        + few(
            shift.moves().stream().map(MetricChange::metric).distinct().toList(), MAX_LISTED, ", ");
  }

  private String values(MetricLevel level) {
    MetricType type = level.type();
    MetricChange move = lead.shift().lead();
    boolean reversed =
        !lead.is(Shift.Kind.LIMIT) && move.reversesSign() && move.metric().equals(level.metric());
    String usual =
        reversed
            ? NumberText.of(type, move.before())
            : NumberText.of(type, level.move().before())
                + (MetricDirection.isSigned(type) ? " in size" : "");
    return name(level)
        + ": "
        + NumberText.of(type, level.latest())
        + " last night, "
        + switch (level.reference()) {
          case OWN_PAST -> "usually " + usual + ", ";
          case OTHER_SITES -> "against " + usual + " on a typical site, ";
          case NONE -> "";
        }
        + "and "
        + course(reversed)
        + ".";
  }

  private String name(MetricLevel level) {
    int colon = level.metric().indexOf(':');
    // Some titles end in the label, which says nothing to most readers.
    boolean labelled =
        level.type().kind() != MetricType.Kind.RATE
            && colon >= 0
            && level.type().worse() == MetricType.Worse.LOWER;
    String words =
        labelled && !lead.is(Shift.Kind.LIMIT) ? "The fidelity that fell most clearly" : quantity;
    if (incident.isWidespread()) {
      return words + ", on the median of these sites";
    }
    List<Integer> site = History.qubits(level.site());
    return site.isEmpty()
            || (site.equals(incident.cause().qubits()) && summary.showing().size() < 2)
        ? words
        : words + " (" + site(site) + ")";
  }

  private String course(boolean reversed) {
    String since = NumberText.day(lead.since(), run.started());
    if (lead.is(Shift.Kind.LIMIT)) {
      return pastLimit(lead.shift().lead()) + " since " + since;
    }
    if (reversed) {
      return "of the opposite sign since " + since;
    }
    if (incident.direction() == Shift.Direction.BETTER) {
      return "better since about " + since;
    }
    return (lead.is(Shift.Kind.TREND) ? "worsening since about " : "worse since ") + since;
  }

  /** One line for each other metric that is past a limit, since that is a promise broken. */
  private List<String> otherLimits() {
    Set<String> told =
        new HashSet<>(lead.is(Shift.Kind.LIMIT) ? List.of(lead.metric()) : List.of());
    return incident.shifts().stream()
        .filter(one -> one.is(Shift.Kind.LIMIT) && told.add(one.metric()))
        .map(one -> one.shift().lead())
        .map(
            move ->
                "On "
                    + place(move)
                    + ", "
                    + move.metric()
                    + " has also gone "
                    + pastLimit(move)
                    + ".")
        .toList();
  }

  private String extent() {
    int risen = summary.undecided().size();
    int spared = summary.sites() - summary.showing().size() - risen;
    List<String> worst =
        incident.shifts().stream()
            .filter(
                one ->
                    one.history().equals(lead.history())
                        && one.shift().kind() == lead.shift().kind())
            .flatMap(one -> one.shift().moves().stream())
            .filter(move -> move.metric().equals(lead.metric()))
            .map(move -> place(move) + " (" + NumberText.of(move.type(), move.after()) + ")")
            .toList();
    return "Most of all: "
        + few(worst, MAX_LISTED, "; ")
        + "."
        + (risen == 0
            ? ""
            : " "
                + NumberText.count(risen, "other site")
                + (risen == 1 ? " has" : " have")
                + " also risen.")
        + (spared <= 0 ? "" : " It is not clear on " + NumberText.count(spared, "site") + ".");
  }

  private String whereItShows() {
    List<List<Integer>> showing = summary.showing();
    List<Integer> blamed = incident.cause().qubits();
    Predicate<List<Integer>> isOwnPair = site -> site.size() == 2 && site.containsAll(blamed);
    long pairs = showing.stream().filter(isOwnPair).count();
    boolean all =
        blamed.size() == 1
            && pairs > 1
            && Stream.concat(summary.unharmed().stream(), summary.undecided().stream())
                .noneMatch(isOwnPair);
    if (!all) {
      return "It shows on " + sites(showing) + ".";
    }
    List<List<Integer>> rest = showing.stream().filter(isOwnPair.negate()).toList();
    return (pairs == 2 ? "Both" : "All " + pairs)
        + " of its pairs show it"
        + (rest.isEmpty() ? "" : ", as does " + sites(rest))
        + ".";
  }

  private String whatIsUnharmed() {
    String spectators =
        summary
            .spectators()
            .map(
                level ->
                    level.role() == Observation.Role.HIGHLIGHT
                        ? "The spectators are unharmed. "
                        : "The spectators flip no more than usual. ")
            .orElse("");
    return summary.unharmed().isEmpty()
        ? spectators.isEmpty() ? "No site around it is clearly unharmed." : spectators
        : spectators + "Unharmed: " + sites(summary.unharmed()) + ".";
  }

  /** Whether the limit is one that an error passes by growing. */
  private boolean isLimitOnError() {
    MetricChange move = lead.shift().lead();
    return move.growth() > 0
        && move.type().kind() != MetricType.Kind.STATISTIC
        && move.type().tracking() == MetricType.Tracking.DRIFT;
  }

  private static String pastLimit(MetricChange move) {
    return (move.after() > move.before() ? "above" : "below")
        + " its limit of "
        + NumberText.of(move.type(), move.before());
  }

  private String sites(List<List<Integer>> sites) {
    List<String> names =
        sites.stream().sorted(Comparator.comparingInt(List::size)).map(this::site).toList();
    return names.size() > MAX_NAMED ? few(names, MAX_NAMED, ", ") : Spelling.list(names);
  }

  private String site(List<Integer> qubits) {
    return qubits.size() == 2
        ? "pair " + History.site(qubits)
        : run.origin().describe(qubits) + (qubits.size() == 1 ? " alone" : "");
  }

  private String place(MetricChange move) {
    return run.origin().describe(History.qubits(move.site()));
  }

  private static String few(List<String> names, int most, String separator) {
    return names.stream().limit(most).collect(joining(separator))
        + (names.size() > most ? separator + "and " + (names.size() - most) + " more" : "");
  }
}

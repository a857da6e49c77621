package org.midwatch.app.internal.alerts;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.internal.drift.MetricChange;
import org.midwatch.internal.drift.MetricDirection;
import org.midwatch.internal.drift.Shift;
import org.midwatch.internal.statistics.Median;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** The text of the alerts for one history's shifts. */
final class DriftAlertText {
  private static final int MAX_NAMED = 4;

  private final Store store;
  private final RunOrigin origin;
  private final History.Entry entry;
  private final List<SiteResult> current;
  private final Map<String, List<SiteResult>> earlier = new HashMap<>();

  DriftAlertText(Store store, RunOrigin origin, History.Entry entry, List<SiteResult> current) {
    this.store = store;
    this.origin = origin;
    this.entry = entry;
    this.current = current;
  }

  Alert.Content describe(Shift shift) {
    List<History.Entry> entries = store.histories().entries(entry.history());
    String since =
        date(
            entries.stream().filter(one -> one.night() >= shift.onset()).findFirst().orElse(entry));
    List<String> lines = new ArrayList<>();
    String title =
        switch (shift.kind()) {
          case LIMIT -> limit(shift.lead(), lines);
          case DEVICE -> device(shift, since, lines);
          case STEP, TREND -> site(shift, since, lines);
        };
    if (shift.direction() == Shift.Direction.WORSE) {
      entries.stream()
          .filter(one -> one.night() < shift.onset() && one.median().isPresent())
          .reduce((first, second) -> second)
          .ifPresent(before -> lines.addAll(growth(shift, before)));
    }
    return new Alert.Content(
        entry.experiment() + ": " + title,
        List.copyOf(lines),
        shift.moves(),
        shift.lead().rateAfter(),
        List.of(),
        Optional.empty());
  }

  private String limit(MetricChange move, List<String> lines) {
    if (move.sigmas() > 0) {
      lines.add(
          "That is " + NumberText.fixed(move.sigmas(), 1) + " standard errors past the limit.");
    }
    return move.metric()
        + " is "
        + NumberText.of(move.type(), move.after())
        + " on "
        + place(move)
        + (move.after() > move.before() ? ", above" : ", below")
        + " its limit of "
        + NumberText.of(move.type(), move.before());
  }

  private String site(Shift shift, String since, List<String> lines) {
    MetricChange lead = shift.lead();
    lines.add(
        (shift.kind() == Shift.Kind.STEP ? "A step on " : "A gradual change since about ")
            + since
            + ", at "
            + NumberText.fixed(lead.sigmas(), 1)
            + " sigma against its nightly scatter.");
    if (shift.moves().size() > 1) {
      lines.add(
          "Also moved: "
              + few(shift.moves().stream().skip(1).map(MetricChange::metric).toList())
              + ".");
    }
    String meaning =
        current.stream()
            .filter(
                site ->
                    History.site(site.qubits()).equals(lead.site())
                        && !site.headline().equals(lead.metric()))
            .flatMap(site -> site.metric(lead.metric()).stream())
            .map(Metric::meaning)
            .filter(text -> !text.isEmpty())
            .map(text -> " (" + text + ")")
            .findFirst()
            .orElse("");
    String change = change(lead.type(), lead.before(), lead.after());
    return lead.metric() + meaning + " " + change + " on " + place(lead);
  }

  private String device(Shift shift, String since, List<String> lines) {
    String metric = shift.lead().metric();
    List<MetricChange> alike =
        shift.moves().stream().filter(move -> move.metric().equals(metric)).toList();
    lines.add(
        "They moved together on about "
            + since
            + ", each typically at "
            + NumberText.fixed(median(alike, MetricChange::sigmas), 1)
            + " sigma against its nightly scatter.");
    lines.add("Most of all: " + few(alike.stream().map(this::placeAndValues).toList()) + ".");
    return shift.moves().size()
        + " sites got "
        + shift.direction().name().toLowerCase(Locale.ROOT)
        + "; their median "
        + metric
        + " "
        + change(
            shift.lead().type(),
            median(alike, MetricChange::before),
            median(alike, MetricChange::after));
  }

  private List<String> growth(Shift shift, History.Entry before) {
    Set<String> sites = shift.moves().stream().map(MetricChange::site).collect(toSet());
    return ErrorGrowthText.between(
        earlier.computeIfAbsent(
            before.run(),
            run -> ExperimentResult.sitesOf(before.experiment(), store.results(run).all())),
        current.stream().filter(site -> sites.contains(History.site(site.qubits()))).toList(),
        date(before));
  }

  private static String date(History.Entry of) {
    return of.started().atZone(ZoneOffset.UTC).toLocalDate().toString();
  }

  private String place(MetricChange move) {
    return origin.describe(History.qubits(move.site()));
  }

  private String placeAndValues(MetricChange move) {
    String before = NumberText.of(move.type(), move.before());
    return place(move) + " (" + before + " to " + NumberText.of(move.type(), move.after()) + ")";
  }

  private static String change(MetricType type, double before, double after) {
    return (after > before ? "rose" : "fell")
        + (MetricDirection.isSigned(type) ? " in size" : "")
        + " from "
        + NumberText.of(type, before)
        + " to "
        + NumberText.of(type, after);
  }

  private static String few(List<String> names) {
    return names.stream().limit(MAX_NAMED).collect(joining("; "))
        + (names.size() > MAX_NAMED ? "; and " + (names.size() - MAX_NAMED) + " more" : "");
  }

  private static double median(List<MetricChange> moves, ToDoubleFunction<MetricChange> part) {
    return Median.of(moves.stream().mapToDouble(part)).orElseThrow();
  }
}

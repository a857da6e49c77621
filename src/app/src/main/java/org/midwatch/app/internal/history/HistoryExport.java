package org.midwatch.app.internal.history;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.midwatch.app.internal.csv.CsvOutput;
import org.midwatch.app.internal.store.History;
import org.midwatch.app.internal.store.Reading;
import org.midwatch.app.internal.store.RunOrigin;
import org.midwatch.app.internal.store.Store;
import org.midwatch.internal.drift.DriftResult;
import org.midwatch.internal.drift.Observation;
import org.midwatch.internal.text.Spelling;

/** Writes every history as one table, which {@link HistoryFileReader} can read again. */
public final class HistoryExport {
  private static final List<String> HEADER =
      List.of(
          "time",
          "history",
          "device",
          "source",
          "experiment",
          "qubits",
          "metric",
          "headline",
          "value",
          "stderr",
          "baseline",
          "band_low",
          "band_high",
          "odd",
          "run",
          "kind",
          "worse",
          "tracking",
          "highlight",
          "repeatability",
          "title");

  private HistoryExport() {}

  /** Returns the number of rows. */
  public static long write(Store store, Optional<String> metric, Path file) {
    AtomicLong count = new AtomicLong();
    CsvOutput.write(
        file,
        HEADER,
        rows -> {
          for (History history : store.histories().all()) {
            RunOrigin origin = store.runs().get(history.run()).origin();
            for (History.Look look : store.histories().looks(history.id())) {
              for (Reading reading : store.readings(history.id()).of(look)) {
                if (metric.map(name -> Spelling.same(name, reading.seen().metric())).orElse(true)) {
                  rows.add(cells(origin, look, reading));
                  count.incrementAndGet();
                }
              }
            }
          }
        });
    return count.get();
  }

  private static String[] cells(RunOrigin origin, History.Look look, Reading reading) {
    Observation seen = reading.seen();
    return new String[] {
      look.started().toString(),
      Integer.toString(look.history()),
      CsvOutput.text(origin.device()),
      origin.source().name().toLowerCase(Locale.ROOT),
      CsvOutput.text(look.experiment()),
      CsvOutput.qubits(History.qubits(seen.site())),
      CsvOutput.text(seen.metric()),
      Boolean.toString(seen.headline()),
      Double.toString(seen.value()),
      Double.toString(seen.standardError()),
      CsvOutput.number(reading.expected(DriftResult.Mark::centre)),
      CsvOutput.number(reading.expected(DriftResult.Mark::low)),
      CsvOutput.number(reading.expected(DriftResult.Mark::high)),
      Boolean.toString(reading.isOdd()),
      look.run(),
      seen.type().kind().label(),
      seen.type().worse().name().toLowerCase(Locale.ROOT),
      seen.type().tracking().name().toLowerCase(Locale.ROOT),
      Boolean.toString(seen.role() == Observation.Role.HIGHLIGHT),
      Double.toString(seen.estimate().repeatability()),
      CsvOutput.text(reading.title())
    };
  }
}

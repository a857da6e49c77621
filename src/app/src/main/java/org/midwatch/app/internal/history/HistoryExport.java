package org.midwatch.app.internal.history;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.midwatch.app.internal.csv.CsvOutput;
import org.midwatch.app.internal.records.History;
import org.midwatch.app.internal.records.Reading;
import org.midwatch.app.internal.records.RunOrigin;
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
            for (History.Entry entry : store.histories().entries(history.id())) {
              for (Reading reading : store.readings(history.id()).of(entry)) {
                if (metric
                    .map(name -> Spelling.same(name, reading.observation().metric()))
                    .orElse(true)) {
                  rows.add(cells(origin, entry, reading));
                  count.incrementAndGet();
                }
              }
            }
          }
        });
    return count.get();
  }

  private static String[] cells(RunOrigin origin, History.Entry entry, Reading reading) {
    Observation observation = reading.observation();
    return new String[] {
      entry.started().toString(),
      Integer.toString(entry.history()),
      CsvOutput.text(origin.device()),
      origin.source().name().toLowerCase(Locale.ROOT),
      CsvOutput.text(entry.experiment()),
      CsvOutput.qubits(History.qubits(observation.site())),
      CsvOutput.text(observation.metric()),
      Boolean.toString(observation.headline()),
      Double.toString(observation.value()),
      Double.toString(observation.standardError()),
      CsvOutput.number(reading.expected(DriftResult.Mark::centre)),
      CsvOutput.number(reading.expected(DriftResult.Mark::low)),
      CsvOutput.number(reading.expected(DriftResult.Mark::high)),
      Boolean.toString(reading.isOdd()),
      entry.run(),
      observation.type().kind().label(),
      observation.type().worse().name().toLowerCase(Locale.ROOT),
      observation.type().tracking().name().toLowerCase(Locale.ROOT),
      Boolean.toString(observation.role() == Observation.Role.HIGHLIGHT),
      Double.toString(observation.estimate().repeatability()),
      CsvOutput.text(reading.title())
    };
  }
}

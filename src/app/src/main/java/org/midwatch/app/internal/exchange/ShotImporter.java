package org.midwatch.app.internal.exchange;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.resultfiles.ImportedShots;
import org.midwatch.app.internal.run.ProgressListener;
import org.midwatch.app.internal.run.RunAnalyser;
import org.midwatch.app.internal.store.PackedCircuit;
import org.midwatch.app.internal.store.Store;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.Pricing;
import org.midwatch.circuit.shots.ShotTable;

/** Stores shots from elsewhere as a run of their own. */
public final class ShotImporter {
  private static final String PROVIDER = "import";

  private final Store store;
  private final Host host;
  private final ProgressListener progress;

  public ShotImporter(Store store, Host host, ProgressListener progress) {
    this.store = store;
    this.host = host;
    this.progress = progress;
  }

  /**
   * Stores and analyses the run.
   *
   * @param trusted whether to keep even the shots that the screening objects to
   */
  public Run store(
      Manifest manifest,
      ImportedShots shots,
      ShotScreening screening,
      Optional<String> device,
      boolean simulated,
      boolean trusted) {
    Map<String, ShotScreening.Objection> setAside = trusted ? Map.of() : screening.objections();
    DataSource source =
        simulated && shots.source() == DataSource.HARDWARE ? DataSource.SIMULATOR : shots.source();
    RunOrigin origin =
        new RunOrigin(
            PROVIDER,
            device.or(manifest::device).orElse("imported"),
            source,
            RunOrigin.Route.IMPORT,
            manifest.fixedPlaces(),
            "measure",
            "",
            "");
    Run run =
        new Run(
            store.runs().newId(host.now()),
            host.now(),
            manifest.version(),
            manifest.seed(),
            manifest.plan(),
            origin,
            new Cost(0, Pricing.Unit.NONE),
            Run.Limits.NONE,
            Run.Outcome.ofImport(
                shots.notes().unused(), assumptions(screening, setAside.keySet(), manifest)));
    List<PackedCircuit> circuits = new ArrayList<>();
    Map<Integer, Delivery> deliveries = new HashMap<>();
    for (int position = 0; position < manifest.circuits().size(); position++) {
      Manifest.Entry entry = manifest.circuits().get(position);
      Optional<ShotTable> table = screening.shotsOf(position);
      ShotScreening.Objection objection = setAside.get(screening.experimentOf(position));
      // A machine that takes one shot count for all circuits has not fallen short.
      int wanted = table.map(ShotTable::shots).orElse(entry.shots());
      circuits.add(
          PackedCircuit.withoutGates(
              position, entry.group(), entry.number(), wanted, entry.bits(), entry.decodedTwirl()));
      deliveries.put(
          position,
          table
              .<Delivery>map(
                  arrived ->
                      objection == null
                          ? new Delivery.Shots(arrived)
                          : new Delivery.Missing(reason(objection)))
              .orElse(new Delivery.Missing("the imported files have nothing for them")));
    }
    store.atomically(
        () -> {
          store.runs().add(run);
          manifest.groups().forEach(store.circuits(run.id())::add);
          store.circuits(run.id()).add(circuits);
          store.circuits(run.id()).deliver(deliveries);
          new RunAnalyser(store, run).conclude(host.now(), progress);
        });
    return store.runs().get(run.id());
  }

  private static String reason(ShotScreening.Objection objection) {
    return "they were set aside, as "
        + objection.finding()
        + ". Please "
        + objection.cure()
        + ", or give --trust to analyse them as they are";
  }

  private static List<String> assumptions(
      ShotScreening screening, Set<String> setAside, Manifest manifest) {
    List<String> clauses = new ArrayList<>();
    screening
        .objections()
        .forEach(
            (experiment, objection) -> {
              if (!setAside.contains(experiment)) {
                clauses.add(
                    "that the shots of "
                        + experiment
                        + " are sound, as --trust says, although "
                        + objection.finding());
              }
            });
    if (!manifest.groups().stream().map(SiteGroup::experiment).allMatch(setAside::contains)) {
      clauses.addAll(screening.assumptions(experiment -> !setAside.contains(experiment)));
    }
    return clauses;
  }
}

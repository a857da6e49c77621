package org.midwatch.app.internal.exchange;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.Cost;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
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

  public Run store(
      Manifest manifest, ImportedShots shots, Optional<String> device, boolean simulated) {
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
            Run.Outcome.JUST_STARTED);
    List<PackedCircuit> circuits = new ArrayList<>();
    Map<Integer, Delivery> deliveries = new HashMap<>();
    for (int position = 0; position < manifest.circuits().size(); position++) {
      Manifest.Entry entry = manifest.circuits().get(position);
      Optional<ShotTable> table = shots.of(position);
      // A machine that takes one shot count for all circuits has not fallen short.
      int wanted = table.map(ShotTable::shots).orElse(entry.shots());
      circuits.add(
          PackedCircuit.withoutGates(
              position, entry.group(), entry.number(), wanted, entry.bits(), entry.decodedTwirl()));
      deliveries.put(
          position,
          table
              .<Delivery>map(Delivery.Shots::new)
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
}

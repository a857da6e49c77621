package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.calibration.IbmSnapshot;
import org.midwatch.internal.http.VendorApi;
import org.midwatch.internal.http.VendorHttp;

/** One IBM device, used in job mode, which every plan of IBM's offers. */
final class IbmProvider implements Provider {
  private static final Pace PACE =
      new Pace(5, Duration.ofSeconds(2), Duration.ofMinutes(1), Duration.ofMinutes(2), 3);

  private final IbmSettings settings;
  private final Surroundings surroundings;
  private final SnapshotCache cache;
  private final Spending spending;
  private final VendorHttp http = new VendorHttp();
  private @Nullable Connection connection;

  private record Connection(VendorApi api, Jobs jobs, JobWatch watch) {}

  IbmProvider(IbmSettings settings, Surroundings surroundings) {
    this.settings = settings;
    this.surroundings = surroundings;
    cache = new SnapshotCache(settings, surroundings);
    spending = new Spending(surroundings.warnings());
  }

  @Override
  public Target offlineTarget() {
    return new IbmTarget(
        new OfflineDevice(settings, cache, surroundings.warnings()).describe(), settings);
  }

  @Override
  public Target connect() {
    Backend backend = new Backend(connection().api(), settings.device());
    backend.requireOnline();
    IbmSnapshot snapshot = backend.describe();
    cache.write(snapshot);
    if (!settings.isMock()) {
      spending.requireQuota(connection().api());
    }
    return new IbmTarget(snapshot, settings);
  }

  @Override
  public JobId submit(Batch batch) {
    JsonNode request = settings.primitive().job(settings, batch, Spending.costLimit(batch));
    JobId job = connection().jobs().create(request);
    connection().watch().expect(job);
    spending.count(job, batch);
    return job;
  }

  @Override
  public List<JobId> find(String key) {
    List<JobId> jobs = connection().jobs().tagged(key);
    jobs.forEach(connection().watch()::expect);
    return jobs;
  }

  @Override
  public JobStatus poll(JobId job) {
    return connection().watch().poll(job);
  }

  @Override
  public List<Delivery> fetch(JobId job, Batch.Outline outline) {
    return connection().watch().fetch(job, outline.shapes());
  }

  @Override
  public void cancel(JobId job) {
    connection().watch().cancel(job);
  }

  @Override
  public Pace pace() {
    return PACE;
  }

  @Override
  public void close() {
    http.close();
  }

  private synchronized Connection connection() {
    if (connection == null) {
      Login login = Login.find(settings, surroundings);
      Clock clock = surroundings.clock();
      VendorApi api =
          new VendorApi(
              http,
              login.endpoints()::api,
              new BearerTokens(login, http, clock),
              new Complaint(http, clock));
      connection = new Connection(api, new Jobs(api), new JobWatch(api, surroundings));
    }
    return connection;
  }
}

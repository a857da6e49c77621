package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.provider.AccountId;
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
  private final CostControl costs;
  private final VendorHttp http = new VendorHttp();
  private @Nullable Connection connection;
  private boolean warnedOfParsing;

  private record Connection(
      Crn instance, VendorApi api, JobSubmission submission, JobMonitor monitor) {}

  IbmProvider(IbmSettings settings, Surroundings surroundings) {
    this.settings = settings;
    this.surroundings = surroundings;
    cache = new SnapshotCache(settings, surroundings);
    costs = new CostControl(surroundings.warnings());
  }

  @Override
  public Target offlineTarget() {
    return IbmTarget.of(
        new OfflineDevice(settings, cache, surroundings.warnings()).describe(), settings);
  }

  @Override
  public Target connect() {
    BackendQueries backend = new BackendQueries(connection().api(), settings.device());
    backend.requireOnline();
    IbmSnapshot snapshot = backend.describe();
    cache.write(snapshot);
    if (!settings.isMock()) {
      costs.requireQuota(connection().api());
    }
    return IbmTarget.of(snapshot, settings);
  }

  /** Jobs belong to the instance, whose CRN also names its account. Any key to it will do. */
  @Override
  public List<AccountId> account() {
    return List.of(AccountId.of("IBM instance", connection().instance().text()));
  }

  @Override
  public JobId submit(Batch batch) {
    JsonNode request = settings.primitive().job(settings, batch, CostControl.costLimit(batch));
    JobId job = connection().submission().create(request);
    JobParams sent = JobParams.of(request);
    connection().monitor().expect(job, sent);
    if (!warnedOfParsing) {
      Optional<String> warning = sent.slowParsing();
      warning.ifPresent(surroundings.warnings());
      warnedOfParsing = warning.isPresent();
    }
    costs.count(job, batch);
    return job;
  }

  @Override
  public List<JobId> find(String key) {
    List<JobId> jobs = connection().submission().tagged(key);
    jobs.forEach(connection().monitor()::expect);
    return jobs;
  }

  @Override
  public JobStatus poll(JobId job) {
    return connection().monitor().poll(job);
  }

  @Override
  public List<Delivery> fetch(JobId job, Batch.Outline outline) {
    return connection().monitor().fetch(job, outline.shapes());
  }

  @Override
  public void cancel(JobId job) {
    connection().monitor().cancel(job);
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
      IbmCredentials credentials = IbmCredentials.find(settings, surroundings);
      Clock clock = surroundings.clock();
      VendorApi api =
          new VendorApi(
              http,
              credentials.endpoints()::api,
              new IamLogin(credentials, http, clock),
              new ErrorReplies(http, clock));
      connection =
          new Connection(
              credentials.instance(),
              api,
              new JobSubmission(api),
              new JobMonitor(api, surroundings));
    }
    return connection;
  }
}

package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.midwatch.circuit.provider.AccountId;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorApi;
import org.midwatch.internal.http.VendorHttp;
import org.midwatch.internal.http.VendorHttp.Effect;
import org.midwatch.quantinuum.QuantinuumSettings.Route;

/** One machine, reached through Nexus. */
final class NexusProvider implements Provider {
  // Many jobs may wait at once, because a place in the hardware's queue can take days to come up.
  private static final Pace PACE =
      new Pace(30, Duration.ofSeconds(1), Duration.ofMinutes(3), Duration.ofMinutes(2), 20);

  // After this the results that are there are fetched, and the run says that it waits for the rest.
  private static final Duration RESULTS_GRACE = Duration.ofMinutes(30);

  private static final String PROJECT = "Nexus project";

  private final Map<JobId, Instant> graceEnds = new ConcurrentHashMap<>();
  private final Clock clock;
  private final QuantinuumSettings settings;
  private final MachineCache machines;
  private final NexusLogin login;
  private final NexusApi nexus;
  private final NexusProject project;
  private final NexusSubmitter submitter;
  private final NexusFetcher fetcher;

  NexusProvider(QuantinuumSettings settings, Surroundings surroundings) {
    this.settings = settings;
    clock = surroundings.clock();
    QuantinuumHttp http = new QuantinuumHttp(surroundings);
    machines = new MachineCache(settings, surroundings);
    login = new NexusLogin(settings, http, surroundings);
    nexus =
        new NexusApi(settings, http, new VendorApi(http, settings::address, login, http::failure));
    project = new NexusProject(nexus);
    submitter = new NexusSubmitter(nexus, project, machines);
    fetcher = new NexusFetcher(nexus, machines);
  }

  @Override
  public Target offlineTarget() {
    return new QuantinuumTarget(machines.lastKnown().withTypicalErrorsIfUnknown(), Route.NEXUS);
  }

  @Override
  public Target connect() {
    NexusMachines listing = new NexusMachines(nexus);
    Machine machine = machines.update(listing.describe(settings.device()));
    login.warnOfExpiry();
    listing.checkState(machine);
    return new QuantinuumTarget(machine, Route.NEXUS);
  }

  @Override
  public List<AccountId> account() {
    return Stream.concat(Stream.of(AccountId.of(PROJECT, project.id())), login.user().stream())
        .toList();
  }

  /** Creates no project, and accepts any of those in which jobs are looked for. */
  @Override
  public boolean isSignedInTo(AccountId id) {
    return id.kind().equals(PROJECT)
        ? project.candidates().stream().anyMatch(own -> AccountId.of(PROJECT, own).equals(id))
        : login.user().stream().allMatch(id::equals);
  }

  @Override
  public JobId submit(Batch batch) {
    return submitter.submit(batch);
  }

  @Override
  public List<JobId> find(String key) {
    return project.candidates().stream()
        .flatMap(id -> nexus.named(NexusResource.JOBS, List.of(key), Optional.of(id)).stream())
        .sorted(NexusApi.OLDEST_FIRST)
        .map(job -> new JobId(job.path("id").asText()))
        .distinct()
        .toList();
  }

  @Override
  public JobStatus poll(JobId job) {
    NexusJob found = NexusJob.read(nexus, job);
    MachineKind machine = found.kindOf(machines.lastKnown());
    Instant now = clock.instant();
    if (found.awaitsResults(machine)
        && now.isBefore(graceEnds.computeIfAbsent(job, unused -> now.plus(RESULTS_GRACE)))) {
      return new JobStatus(
          JobStatus.State.RUNNING, "its results are still to come", OptionalDouble.empty());
    }
    return found.status(machine);
  }

  @Override
  public List<Delivery> fetch(JobId job, Batch.Outline outline) {
    return fetcher.fetch(job, outline);
  }

  @Override
  public void cancel(JobId job) {
    HttpUrl.Builder url = nexus.url(NexusResource.JOBS, job.value(), "rpc", "cancel");
    Reply reply =
        nexus
            .api()
            .post(url, VendorHttp.json(JsonNodeFactory.instance.objectNode()), Effect.HARMLESS);
    nexus.http().requireCancelled(reply, () -> NexusJob.read(nexus, job).hasEnded());
  }

  @Override
  public Pace pace() {
    return PACE;
  }

  @Override
  public void close() {
    nexus.http().close();
  }
}

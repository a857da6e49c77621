package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import okhttp3.RequestBody;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.JobStatus.State;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorApi;
import org.midwatch.internal.http.VendorHttp.Effect;

/** Follows jobs that exist: their state, their charge, their shots, and stopping them. */
final class JobMonitor {
  private static final Duration UNKNOWN_JOB_GRACE = Duration.ofMinutes(5);
  private static final Duration BETWEEN_QUOTA_CHECKS = Duration.ofMinutes(10);

  private static final Pattern PAGE_OR_RESULT =
      Pattern.compile("\\s*(<|\\{\\s*\"(results|__type__|schema_version)\")");

  private final VendorApi api;
  private final Clock clock;
  private final Consumer<String> warnings;
  private final Map<JobId, Instant> graceEnds = new ConcurrentHashMap<>();
  private final Map<JobId, Boolean> holdsSweep = new ConcurrentHashMap<>();
  private Instant nextQuotaCheck;
  private String quotaObjection = "";

  JobMonitor(VendorApi api, Surroundings surroundings) {
    this.api = api;
    clock = surroundings.clock();
    warnings = surroundings.warnings();
    nextQuotaCheck = clock.instant().plus(BETWEEN_QUOTA_CHECKS);
  }

  /** Notes a job that IBM has just named, and that some of its servers may not know yet. */
  void expect(JobId job) {
    graceEnds.put(job, clock.instant().plus(UNKNOWN_JOB_GRACE));
  }

  /** Notes a job that this process has just created. */
  void expect(JobId job, JobParams sent) {
    expect(job);
    holdsSweep.put(job, sent.holdsSweep());
  }

  JobStatus poll(JobId job) {
    JobStatus status = status(job);
    State state = status.state();
    return new JobStatus(
        state,
        state == State.QUEUED
            ? ErrorReplies.join(status.detail(), reasonForWaiting())
            : status.detail(),
        state.hasEnded() ? JobStatusReader.charge(metrics(job)) : OptionalDouble.empty());
  }

  List<Delivery> fetch(JobId job, List<Batch.Shape> shapes) {
    Reply reply = aboutJob(job, api.get(api.address("jobs", job.value(), "results")));
    ProviderException failure;
    if (reply.isSuccess()) {
      try {
        return ResultDecoder.decode(
            reply.json().orElseThrow(() -> new DamagedResult("the reply is empty or not JSON")),
            shapes);
      } catch (DamagedResult e) {
        failure =
            new ProviderException(
                Kind.PASSING, "the result of job " + job + " cannot be read: " + e.getMessage());
      }
    } else {
      failure = api.failure("send the result of job " + job, reply, Effect.HARMLESS);
    }
    // A job that did not complete has no result, or a traceback in its place. Anything else that
    // is unreadable may hide paid shots, and is asked for again.
    boolean mayBeAbsence =
        reply.isSuccess()
            ? !PAGE_OR_RESULT.matcher(reply.body()).lookingAt()
            : failure.kind() == Kind.FINAL;
    if (mayBeAbsence) {
      JobStatus status = status(job);
      if (status.state().hasEnded() && status.state() != State.COMPLETED) {
        String reason =
            ErrorReplies.join("job " + job + " ended without a result", status.detail());
        return Collections.nCopies(shapes.size(), new Delivery.Missing(reason));
      }
    }
    throw failure;
  }

  void cancel(JobId job) {
    Reply reply =
        aboutJob(
            job,
            api.post(
                api.address("jobs", job.value(), "cancel"), RequestBody.EMPTY, Effect.HARMLESS));
    if (reply.status() == 409) {
      if (!status(job).state().hasEnded()) {
        warnings.accept(
            "it is too late to cancel job " + job + "; IBM will finish it and charge for it");
      }
    } else if (!reply.isSuccess() || (!reply.body().isBlank() && reply.json().isEmpty())) {
      throw api.failure("cancel job " + job, reply, Effect.HARMLESS);
    }
  }

  private JobStatus status(JobId job) {
    Reply reply = describe(job, true);
    String purpose = "report on job " + job;
    JsonNode description = api.object(purpose, reply);
    JobStatus status =
        JobStatusReader.read(description, () -> metrics(job), api::quote)
            .orElseThrow(() -> api.failure(purpose, reply, Effect.HARMLESS));
    return status.state() == State.FAILED && SweepRefusal.mayExplain(description) && holdsSweep(job)
        ? new JobStatus(State.TEMPLATES_REFUSED, status.detail(), status.charged())
        : status;
  }

  /** IBM echoes what another process sent. That is large, and so is asked for only on failure. */
  private boolean holdsSweep(JobId job) {
    return holdsSweep.computeIfAbsent(
        job,
        unknown -> JobParams.of(api.object("show job " + job, describe(job, false))).holdsSweep());
  }

  private Reply describe(JobId job, boolean withoutParams) {
    return aboutJob(
        job,
        api.get(
            api.address("jobs", job.value())
                .addQueryParameter("exclude_params", Boolean.toString(withoutParams))));
  }

  private Reply aboutJob(JobId job, Reply reply) {
    if (reply.status() == 404
        && clock.instant().isBefore(graceEnds.getOrDefault(job, Instant.MIN))) {
      throw new ProviderException(
          Kind.PASSING, "IBM does not know job " + job + " (HTTP 404), which may be too new");
    }
    return reply;
  }

  private JsonNode metrics(JobId job) {
    try {
      return api.object("report the charge", api.get(api.address("jobs", job.value(), "metrics")));
    } catch (ProviderException e) {
      return MissingNode.getInstance(); // That the job has ended matters more than what it cost.
    }
  }

  /** IBM holds the jobs of an instance that is out of quota, and gives no reason. */
  private synchronized String reasonForWaiting() {
    if (clock.instant().isBefore(nextQuotaCheck)) {
      return quotaObjection;
    }
    nextQuotaCheck = clock.instant().plus(BETWEEN_QUOTA_CHECKS);
    try {
      String objection = Quota.fetch(api).objection().orElse("");
      if (!objection.isEmpty() && quotaObjection.isEmpty()) {
        warnings.accept("jobs are waiting because " + objection);
      }
      quotaObjection = objection;
      return objection;
    } catch (ProviderException e) {
      return quotaObjection; // The poll itself succeeded.
    }
  }
}

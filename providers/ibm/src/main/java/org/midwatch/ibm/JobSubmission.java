package org.midwatch.ibm;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorApi;
import org.midwatch.internal.http.VendorHttp;
import org.midwatch.internal.http.VendorHttp.Effect;

/** Creates jobs, and finds them again by tag, since IBM has no idempotency key. */
record JobSubmission(VendorApi api) {
  private static final int PAGE = 200;
  private static final int MOST_PAGES = 100;

  JobId create(JsonNode job) {
    Reply reply = api.post(api.address("jobs"), VendorHttp.json(job), Effect.CREATES_JOB);
    return reply.successJson().flatMap(JobSubmission::id).orElseThrow(() -> failure(job, reply));
  }

  private ProviderException failure(JsonNode job, Reply reply) {
    ProviderException failure = api.failure("confirm the job", reply, Effect.CREATES_JOB);
    return failure.kind() == Kind.FINAL
            && SweepRefusal.mayExplain(reply)
            && JobParams.of(job).holdsSweep()
        ? new ProviderException(Kind.TEMPLATES_REFUSED, failure.getMessage())
        : failure;
  }

  /** Oldest first. A list that cannot be read in full is a failure, never "no such job". */
  List<JobId> tagged(String tag) {
    Map<JobId, Instant> created = new LinkedHashMap<>();
    for (int page = 0; page < MOST_PAGES; page++) {
      JsonNode jobs = page(tag, page * PAGE);
      // A job's tags are optional in a reply, and without any ours cannot be told from the others.
      if (page == 0
          && !jobs.isEmpty()
          && jobs.valueStream().noneMatch(job -> job.path("tags").isArray())) {
        throw unusableList("it does not show their tags");
      }
      for (JsonNode job : jobs) {
        // IBM answers a filter that it does not understand with every job of the instance.
        if (job.path("tags").valueStream().anyMatch(own -> own.asText().equals(tag))) {
          created.put(id(job).orElseThrow(() -> unusableList("a job has no id")), creation(job));
        }
      }
      if (jobs.size() < PAGE) {
        return created.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .toList();
      }
    }
    throw unusableList("it does not end");
  }

  private JsonNode page(String tag, int offset) {
    Reply reply =
        api.get(
            api.address("jobs")
                .addQueryParameter("tags", tag)
                .addQueryParameter("sort", "ASC")
                .addQueryParameter("exclude_params", "true")
                .addQueryParameter("limit", Integer.toString(PAGE))
                .addQueryParameter("offset", Integer.toString(offset)));
    JsonNode jobs = api.object("list the jobs", reply).path("jobs");
    if (!jobs.isArray()) {
      throw unusableList("it holds no list");
    }
    return jobs;
  }

  private static ProviderException unusableList(String cause) {
    return new ProviderException(
        Kind.PASSING, "IBM's reply about the instance's jobs cannot be used, as " + cause);
  }

  // An empty or dotted id would turn a job's address into some other page's.
  private static Optional<JobId> id(JsonNode job) {
    return Optional.ofNullable(job.path("id").textValue())
        .filter(id -> id.matches("(?!\\.+$)[!-~]{1,200}"))
        .map(JobId::new);
  }

  private static Instant creation(JsonNode job) {
    try {
      return OffsetDateTime.parse(job.path("created").asText()).toInstant();
    } catch (DateTimeParseException e) {
      return Instant.MAX; // The sort is stable, so IBM's own order stands.
    }
  }
}

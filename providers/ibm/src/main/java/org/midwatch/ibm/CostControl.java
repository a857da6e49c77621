package org.midwatch.ibm;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.internal.http.VendorApi;

/** Sets each job's cost limit, and warns of a job that the quota may not cover. */
final class CostControl {
  private final Consumer<String> warnings;
  private Quota quota = Quota.UNLIMITED;

  CostControl(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /**
   * IBM takes whole seconds. The cap is rounded down, but never to less than the estimate, since a
   * job that is stopped at its limit is charged and returns nothing.
   */
  static int costLimit(Batch batch) {
    double seconds =
        Math.max(
            Math.floor(batch.costCap()), Math.ceil(Math.min(estimate(batch), batch.costCap())));
    return (int) Math.max(1, Math.min(seconds, JobCeilings.LONGEST_JOB_SECONDS));
  }

  /** IBM may accept a job that the quota cannot pay for, and then hold it without saying why. */
  synchronized void requireQuota(VendorApi api) {
    try {
      quota = Quota.fetch(api);
    } catch (ProviderException e) {
      if (e.kind() != ProviderException.Kind.FINAL) {
        throw e;
      }
      quota = Quota.UNLIMITED;
      warnings.accept("the quota was not checked: " + e.getMessage());
    }
    Optional<String> objection = quota.objection();
    if (objection.isPresent()) {
      throw new ProviderException(ProviderException.Kind.UNAVAILABLE, objection.get());
    }
  }

  synchronized void count(JobId job, Batch batch) {
    double estimate = estimate(batch);
    if (quota.secondsLeft() < estimate) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "job %s needs about %.1f QPU seconds, but the instance's quota has about %.1f left;"
                  + " IBM may hold it until there is more",
              job,
              estimate,
              quota.secondsLeft()));
    }
    quota = quota.less(estimate);
  }

  private static double estimate(Batch batch) {
    return JobCeilings.PRICING.perJob()
        + batch.items().stream().mapToDouble(item -> item.program().cost()).sum();
  }
}

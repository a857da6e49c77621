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
  private static final double ROUNDING = 1e-9;

  private final Consumer<String> warnings;
  private Quota quota = Quota.UNLIMITED;

  CostControl(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /**
   * IBM takes whole seconds. The cap is rounded down, but never to less than the estimate, since a
   * job that is stopped at its limit is charged and returns nothing. A job that its cap, or IBM's
   * longest time, cannot hold is refused.
   */
  static int costLimit(Batch batch) {
    double needed = estimate(batch);
    if (needed > JobCeilings.LONGEST_JOB_SECONDS) {
      throw unsent(
          ProviderException.Kind.TOO_LARGE, needed, "IBM stops every job after three hours");
    }
    if (needed > batch.costCap() + ROUNDING) {
      throw unsent(
          ProviderException.Kind.FINAL,
          needed,
          "its cap would stop it before it returned a shot; raise the budget");
    }
    return (int)
        Math.min(
            Math.max(Math.floor(batch.costCap()), Math.ceil(needed - ROUNDING)),
            JobCeilings.LONGEST_JOB_SECONDS);
  }

  private static ProviderException unsent(
      ProviderException.Kind kind, double needed, String cause) {
    return new ProviderException(
        kind,
        String.format(
            Locale.ROOT, "a job of about %.1f QPU seconds was not sent, as %s", needed, cause));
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

package org.midwatch.app.internal.delivery;

import java.time.Duration;
import java.util.Optional;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.AlertSettings;
import org.midwatch.app.internal.plan.PlanCopy;
import org.midwatch.app.internal.records.Run;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Setting;
import org.midwatch.circuit.provider.DataSource;

/**
 * Tells an outside monitor that a night was measured and stored, so that it notices when none is.
 */
public final class Heartbeat {
  private static final int ATTEMPTS = 3;
  private static final Duration PAUSE = Duration.ofSeconds(2);

  private Heartbeat() {}

  /** A twin, a mock and imported shots say nothing of the device tonight. */
  public static boolean isEarnedBy(Run run) {
    Run.Status status = run.outcome().status();
    return run.origin().route() == RunOrigin.Route.PROVIDER
        && run.origin().source() != DataSource.MOCK
        && (status == Run.Status.COMPLETE || status == Run.Status.PARTIAL);
  }

  /** Calls the plan's address, if it has one, and returns why that failed. */
  public static Optional<String> call(Host host, PlanCopy plan) {
    for (int attempt = 1; ; attempt++) {
      try {
        Optional<Setting> address = AlertSettings.read(plan.root(host.environment())).heartbeat();
        if (address.isPresent()) {
          WebhookSender.get(address.get());
        }
        return Optional.empty();
      } catch (InputException e) {
        return Optional.of(e.problems().get(0));
      } catch (DeliveryException e) {
        if (attempt == ATTEMPTS) {
          return Optional.of(e.reason());
        }
        host.sleep(PAUSE);
      }
    }
  }
}

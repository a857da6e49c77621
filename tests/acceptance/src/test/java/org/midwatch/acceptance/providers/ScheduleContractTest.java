package org.midwatch.acceptance.providers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.random.Seeds;

/**
 * A client that believes what providers say of their failures neither pays twice nor loses shots.
 */
class ScheduleContractTest extends ProviderContract {
  private static final int SCHEDULES = Integer.getInteger("midwatch.schedules", 5);
  private static final int BATCHES = 3;
  private static final int MOST_ATTEMPTS = 12;

  @ParameterizedTest
  @EnumSource
  void survivableFaultsChangeNeitherTheShotsNorTheBill(Route route) {
    FakeVendor vendor = vendors.fresh(route);
    List<Optional<List<String>>> undisturbed = night(vendor);
    double bill = vendor.charged();
    int injectedFaults = 0;
    for (int index = 0; index < SCHEDULES; index++) {
      vendor.reset().schedule(Seeds.derive(index, route.ordinal()), Fault.survivable());

      List<Optional<List<String>>> disturbed = night(vendor);

      String context = vendor.injectedFaults().toString();
      for (int batch = 0; batch < BATCHES; batch++) {
        if (disturbed.get(batch).isPresent() || !route.isDirect()) {
          assertThat(disturbed.get(batch)).as(context).isEqualTo(undisturbed.get(batch));
        }
      }
      assertThat(vendor.keysPaidTwice()).as(context).isEmpty();
      assertThat(vendor.charged()).as(context).isLessThanOrEqualTo(bill);
      assertThat(vendor.complaints()).as(context).isEmpty();
      injectedFaults += vendor.injectedFaults().size();
    }
    assertThat(injectedFaults).isGreaterThan(2 * SCHEDULES);
  }

  /** Each batch's records in sorted order, or nothing if its job could not be found again. */
  private static List<Optional<List<String>>> night(FakeVendor vendor) {
    Provider provider = vendors.provider(vendor);
    Target target = patiently(provider::connect);
    List<Optional<List<String>>> results = new ArrayList<>();
    for (int index = 0; index < BATCHES; index++) {
      Batch batch =
          JobFixtures.batch(
              "batch-" + index, target, JobFixtures.SHOTS, List.of(JobFixtures.coins(index)));
      results.add(
          patiently(() -> submitOnce(provider, batch))
              .map(
                  job -> {
                    patiently(() -> JobFixtures.await(provider, job));
                    ShotTable table =
                        JobFixtures.tables(patiently(() -> provider.fetch(job, batch.outline())))
                            .get(0);
                    return JobFixtures.records(table).stream().sorted().toList();
                  }));
    }
    return results;
  }

  private static Optional<JobId> submitOnce(Provider provider, Batch batch) {
    try {
      return Optional.of(provider.submit(batch));
    } catch (ProviderException failure) {
      if (failure.kind() != Kind.AMBIGUOUS) {
        throw failure;
      }
    }
    if (!provider.findsJobs()) {
      return Optional.empty();
    }
    for (int look = 0; look < 2; look++) {
      List<JobId> jobs = patiently(() -> provider.find(batch.key()));
      for (JobId copy : jobs.stream().skip(1).toList()) {
        patiently(
            () -> {
              provider.cancel(copy);
              return copy;
            });
      }
      if (!jobs.isEmpty()) {
        return Optional.of(jobs.get(0));
      }
    }
    return submitOnce(provider, batch);
  }

  private static <T> T patiently(Supplier<T> call) {
    for (int attempt = 1; ; attempt++) {
      try {
        return call.get();
      } catch (ProviderException failure) {
        if (failure.kind() != Kind.PASSING || attempt == MOST_ATTEMPTS) {
          throw failure;
        }
      }
    }
  }
}

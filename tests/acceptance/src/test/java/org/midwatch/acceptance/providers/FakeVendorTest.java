package org.midwatch.acceptance.providers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.shots.ShotTable;

/** The controls that other tests rely on. */
class FakeVendorTest extends ProviderContract {
  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "NEXUS", "DIRECT_QASM3"})
  void shotsDependOnTheSeedAndTheProgramButNotOnTheJob(Route route) {
    BiFunction<Integer, List<Circuit>, List<ShotTable>> run =
        (seed, circuits) ->
            JobFixtures.run(
                vendors.provider(vendors.fresh(route).seed(seed)), JobFixtures.SHOTS, circuits);

    List<ShotTable> alone = run.apply(1, List.of(JobFixtures.coins(0)));

    assertThat(run.apply(1, List.of(JobFixtures.coins(1), JobFixtures.coins(0))).subList(1, 2))
        .isEqualTo(alone);
    assertThat(run.apply(2, List.of(JobFixtures.coins(0)))).isNotEqualTo(alone);
  }

  @Test
  void aKillBeforeARequestUndoesItAndAKillAfterItOnlyLosesTheReply() {
    FakeVendor vendor = vendors.fresh(Route.IBM_SAMPLER);
    List<Integer> jobsAtKill = new CopyOnWriteArrayList<>();
    Runnable kill = () -> jobsAtKill.add(vendor.ledger().size());
    vendor
        .killBefore(Stage.SUBMIT, 1, kill)
        .killAfter(Stage.SUBMIT, 2, kill)
        .killAfter(Stage.FETCH, 1, kill);
    Provider provider = vendors.provider(vendor);
    Batch batch = JobFixtures.batch(JobFixtures.KEY, provider.connect());

    assertFails(Kind.AMBIGUOUS, () -> provider.submit(batch));
    assertFails(Kind.AMBIGUOUS, () -> provider.submit(batch));
    JobId job = provider.find(JobFixtures.KEY).get(0);
    assertFails(Kind.PASSING, () -> provider.fetch(job, batch.outline()));

    assertThat(jobsAtKill).containsExactly(0, 1, 1);
    assertThat(vendor.ledger().get(0).shotsServed()).isZero();
    provider.fetch(job, batch.outline());
    assertThat(vendor.ledger().get(0))
        .returns(1, LedgerEntry::timesServed)
        .returns(150L, LedgerEntry::shotsServed);
  }

  @Test
  void aBatchThatIsSentTwiceShowsInTheLedgerEvenIfNobodyPolls() {
    FakeVendor vendor = vendors.fresh(Route.NEXUS);
    Provider provider = vendors.provider(vendor);
    Batch batch = JobFixtures.batch(JobFixtures.KEY, provider.connect());

    provider.submit(batch);
    provider.submit(batch);

    assertThat(vendor.keysPaidTwice()).containsExactly(JobFixtures.KEY);
    assertThat(vendor.reset().ledger()).isEmpty();
  }

  @Test
  void aHookThatThrowsFailsTheTest() {
    FakeVendor vendor =
        vendors
            .fresh(Route.NEXUS)
            .before(
                Stage.LOGIN,
                1,
                () -> {
                  throw new IllegalStateException("from the hook");
                });

    assertFails(Kind.FINAL, vendors.provider(vendor)::connect);

    assertThatThrownBy(vendor::ledger).hasRootCauseMessage("from the hook");
  }
}

package org.midwatch.acceptance.providers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.JobStatus.State;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException.Kind;

/** What a provider must make of a job that goes wrong after it was accepted. */
class JobFaultContractTest extends ProviderContract {
  private FakeVendor vendor;
  private Provider provider;
  private Batch batch;

  private void prepare(Route route, Stage stage, Fault fault) {
    vendor = vendors.fresh(route).inject(stage, fault);
    provider = vendors.provider(vendor);
    batch = JobFixtures.batch(JobFixtures.KEY, provider.connect());
  }

  @ParameterizedTest
  @CsvSource({
    "IBM_SAMPLER, SLOW_QUEUE, COMPLETED, 50 50 50",
    "IBM_SAMPLER, LATE_RESULT, COMPLETED, 50 50 50",
    "IBM_SAMPLER, VENDOR_FAILURE, INTERRUPTED, 0 0 0",
    "IBM_SAMPLER, REFUSED_PROGRAM, FAILED, 0 0 0",
    "IBM_SAMPLER, DEPLETED, FAILED, 0 0 0",
    "IBM_EXECUTOR, REFUSED_PROGRAM, FAILED, 0 0 0",
    "NEXUS, SLOW_QUEUE, COMPLETED, 50 50 50",
    "NEXUS, LATE_RESULT, COMPLETED, 50 50 50",
    "NEXUS, COUNTS_ONLY, COMPLETED, 50 50 50",
    "NEXUS, VENDOR_FAILURE, FAILED, 0 0 0",
    "NEXUS, REFUSED_PROGRAM, FAILED, 0 0 0",
    "NEXUS, FAILED_ITEM, FAILED, 0 50 50",
    "NEXUS, DEPLETED, DEPLETED, 25 25 25",
    "NEXUS, RESULT_GONE, COMPLETED, 0 50 50",
    "HELIOS, LATE_RESULT, COMPLETED, 50 50 50",
    "HELIOS, REFUSED_PROGRAM, FAILED, 0 0 0",
    "HELIOS, FAILED_ITEM, FAILED, 0 50 50",
    "HELIOS, DEPLETED, DEPLETED, 25 25 25",
    "HELIOS, RESULT_GONE, COMPLETED, 0 50 50",
    "DIRECT_QASM3, SLOW_QUEUE, COMPLETED, 50",
    "DIRECT_QASM3, VENDOR_FAILURE, FAILED, 0",
    "DIRECT_QASM3, REFUSED_PROGRAM, FAILED, 0",
    "DIRECT_QASM3, DEPLETED, DEPLETED, 25"
  })
  void theEndIsReportedAndEveryShotThatIsLeftIsDelivered(
      Route route, Fault fault, State end, String shots) {
    prepare(route, Stage.SUBMIT, fault);
    JobId job = provider.submit(batch);

    JobStatus status = JobFixtures.await(provider, job);
    List<Delivery> deliveries = provider.fetch(job, batch.outline());

    assertThat(status.state()).isEqualTo(end);
    assertThat(status.detail().isEmpty()).isEqualTo(end == State.COMPLETED);
    assertThat(status.charged())
        .isEqualTo(
            route.isIbm() && fault == Fault.LATE_RESULT
                ? OptionalDouble.empty()
                : OptionalDouble.of(vendor.charged()));
    assertThat(
            deliveries.stream()
                .map(each -> each instanceof Delivery.Shots some ? "" + some.table().shots() : "0"))
        .containsExactly(shots.split(" "));
    for (int index = 0; index < deliveries.size(); index++) {
      if (deliveries.get(index) instanceof Delivery.Shots some) {
        assertThat(JobFixtures.records(some.table()))
            .containsExactlyInAnyOrderElementsOf(
                JobFixtures.records(
                    vendor.ledger().get(0).programs().get(index).result().orElseThrow()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void anUnknownStatusIsNotAnEnd(Route route) {
    prepare(route, Stage.POLL, Fault.UNKNOWN_STATUS);
    JobId job = provider.submit(batch);

    assertThat(provider.poll(job).state()).isEqualTo(State.RUNNING);
    assertThat(provider.poll(job).state()).isEqualTo(State.COMPLETED);
  }

  // The runner takes Missing as the last word, so a garbled status must not produce it.
  @Test
  void anUnknownStatusInPlaceOfTheDirectRoutesResultsLosesNoShots() {
    prepare(Route.DIRECT_QASM3, Stage.FETCH, Fault.UNKNOWN_STATUS);
    JobId job = provider.submit(batch);
    JobFixtures.await(provider, job);

    assertFails(Kind.PASSING, () -> provider.fetch(job, batch.outline()));
    assertThat(JobFixtures.tables(provider.fetch(job, batch.outline()))).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "NEXUS", "HELIOS"})
  void aJobThatIsListedLateIsFoundAtTheSecondLookup(Route route) {
    prepare(route, Stage.SUBMIT, Fault.LATE_LISTING);

    assertFails(Kind.AMBIGUOUS, () -> provider.submit(batch));

    assertThat(provider.pace().listingDelay()).isPositive();
    assertThat(provider.find(JobFixtures.KEY)).isEmpty();
    assertThat(provider.find(JobFixtures.KEY))
        .containsExactly(new JobId(vendor.ledger().get(0).id()));
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "NEXUS", "HELIOS"})
  void twoJobsWithOneKeyAreFoundOldestFirstSoThatTheCopyCanBeCancelled(Route route) {
    prepare(route, Stage.SUBMIT, Fault.DUPLICATE_JOB);
    assertFails(Kind.AMBIGUOUS, () -> provider.submit(batch));

    List<JobId> jobs = provider.find(JobFixtures.KEY);
    provider.cancel(jobs.get(1));

    assertThat(vendor.ledger())
        .extracting(LedgerEntry::state)
        .containsExactly(LedgerEntry.State.COMPLETED, LedgerEntry.State.CANCELLED);
    assertThat(JobFixtures.tables(provider.fetch(jobs.get(0), batch.outline()))).hasSize(3);
  }

  // Bitcode and QPY are written from the native gates as they are sent, so no text can spoil them.
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"HELIOS", "IBM_SAMPLER_QPY", "IBM_EXECUTOR_QPY"})
  void aBadProgramIsAcceptedAndFailsLaterWithTheVendorsReason(Route route) {
    vendor = vendors.fresh(route);
    provider = vendors.provider(vendor);
    Program good = provider.connect().lower(JobFixtures.coins(0), JobFixtures.SHOTS);
    String text =
        good.text()
            .replaceFirst("\nsx ", "\nid ")
            .replaceFirst("\nU1q", "\nu2")
            .replaceFirst("PhasedX", "U2");
    Program bad = new Program(text, good.bits(), good.shots(), good.cost(), 0, 0);

    JobStatus status =
        provider.poll(
            provider.submit(new Batch(JobFixtures.KEY, List.of(new Batch.Item(bad, 0)), 10)));

    assertThat(status.state()).isEqualTo(State.FAILED);
    assertThat(status.detail()).contains(route.isIbm() ? "1517" : "1000");
    assertThat(status.charged()).hasValue(route.isIbm() ? 2 : 0);
    assertThat(vendor.complaints()).hasSize(1);
  }
}

package org.midwatch.ibm;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.JobStatus.State;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.shots.ShotTable;

class JobMonitorTest extends StubbedIbm {
  private static void jobIs(String status) {
    stub("/jobs/job1", 200, "{'state': {'status': '" + status + "', 'reason': 'as IBM says'}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'state': {'status': 'Queued'}}|QUEUED|``",
        "{'state': {'status': 'RUNNING'}}|RUNNING|``",
        "{'state': {'status': 'Completed'}}|COMPLETED|``",
        "{'state': {'status': 'Validating'}}|RUNNING|status Validating",
        "{'state': {'status': 'Cancelled', 'reason_code': 9999}}|CANCELLED|code 9999",
        "{'state': {'status': 'Cancelled', 'reasonCode': 1305}}|FAILED|cost limit",
        "{'status': 'Cancelled - Ran too long', 'state': {'status': 'Cancelled'}}|FAILED|cost"
            + " limit",
        "{'state': {'status': 'Cancelled', 'reason_code': 1304}}|FAILED|raise the budget",
        "{'state': {'status': 'Failed', 'reason_code': 6073}}|TOO_LARGE|controller's memory",
        "{'state': {'status': 'Failed', 'reason_code': 8045}}|TOO_LARGE|rep_delay",
        "{'state': {'status': 'Failed', 'reason_code': 1520}}|TOO_LARGE|too many shots",
        "{'state': {'status': 'Failed', 'reason_code': 8038}}|FAILED|raise rep_delay",
        "{'state': {'status': 'Failed', 'reason_code': 1602}}|FAILED|out of range",
        "{'state': {'status': 'Failed', 'reason_code': 1010}}|INTERRUPTED|code 1010",
        "{'state': {'status': 'Failed', 'reason_code': 1217}}|INTERRUPTED|batch was closed",
        "{'state': {'status': 'Failed', 'reason_code': 3211, 'reason':"
            + " 'KeyError'}}|FAILED|KeyError",
        "{'state': {'status': 'Failed', 'reason_code': 4242, 'reason_solution': 'Ask"
            + " us.'}}|FAILED|Ask us."
      })
  void onlyIbmsOwnFaultsAndAJobsSizeInviteANewJob(String job, State state, String words) {
    stub("/jobs/job1", 200, job);
    JobStatus status = provider.poll(JOB);
    assertThat(status.state()).isEqualTo(state);
    assertThat(status.detail()).contains(words);
    assertThat(requestsTo(API + "/jobs/job1").get(0).getUrl()).endsWith("?exclude_params=true");
  }

  @ParameterizedTest
  @CsvSource({"30, 28000000000, true", "2, 0, false", "30, 0, false", "4, 2000000000, false"})
  void code1305AsksForMoreMoneyOnlyIfTheJobSpentItsLimitOnShots(
      int charged, long nanos, boolean money) {
    stub("/jobs/job1", 200, "{'cost': 30, 'state': {'status': 'Cancelled', 'reason_code': 1305}}");
    stub(
        "/jobs/job1/metrics",
        200,
        "{'circuits_execution_time_ns': "
            + nanos
            + ", 'usage': {'status': 'complete', 'qpu_charge_time_seconds': "
            + charged
            + "}}");

    assertThat(provider.poll(JOB).detail())
        .contains(money ? "budget" : "rep_delay")
        .doesNotContain(money ? "rep_delay" : "budget");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {"413, <html>", "400, {'errors': [{'code': 6073}]}"})
  void aSubmissionThatIsRefusedForItsSizeSaysSo(int status, String body) {
    stub("/jobs", status, body);

    assertThat(failureOf(() -> provider.submit(BATCH)).kind()).isEqualTo(Kind.TOO_LARGE);
  }

  @Test
  void aChargeCountsOnlyOnceIbmCallsItComplete() {
    jobIs("Completed");
    stub("/jobs/job1/metrics", 500, "{}");
    assertThat(provider.poll(JOB).charged()).isEmpty();
    stub(
        "/jobs/job1/metrics",
        200,
        "{'usage': {'qpu_charge_time_seconds': 3, 'status': 'pending'}}");
    assertThat(provider.poll(JOB).charged()).isEmpty();
    stub(
        "/jobs/job1/metrics",
        200,
        "{'usage': {'qpu_charge_time_seconds': 7, 'status': 'complete'}}");
    assertThat(provider.poll(JOB).charged()).hasValue(7);
  }

  @ParameterizedTest
  @CsvSource({"500, {}", "429, {}", "200, <html>", "200, {}"})
  void aFailedPollSaysNothingAboutTheJob(int status, String body) {
    stub("/jobs/job1", status, body);
    assertThat(failureOf(() -> provider.poll(JOB)).kind()).isEqualTo(Kind.PASSING);
  }

  @Test
  void anUnknownJobIsWaitedForOnlyWhileItIsNew() {
    stub("/jobs", 200, "{'id': 'job1'}");
    assertThat(failureOf(() -> provider.poll(JOB)).kind()).isEqualTo(Kind.FINAL);
    provider.submit(BATCH);
    assertThat(failureOf(() -> provider.poll(JOB)).kind()).isEqualTo(Kind.PASSING);
    user.advance(Duration.ofMinutes(6));
    assertThat(failureOf(() -> provider.poll(JOB)).kind()).isEqualTo(Kind.FINAL);
  }

  @Test
  void aJobHeldForLackOfQuotaIsExplainedOnce() {
    jobIs("Queued");
    stub("/instances/usage", 200, "{'usage_limit_reached': true}");
    assertThat(provider.poll(JOB).detail()).doesNotContain("quota");
    for (int poll = 0; poll < 2; poll++) {
      user.advance(Duration.ofMinutes(11));
      assertThat(provider.poll(JOB).detail()).contains("used up its quota");
    }
    assertThat(user.warnings).hasSize(1);
  }

  @Test
  void shotsArriveInTheOrderOfTheCircuits() {
    stub(
        "/jobs/job1/results",
        200,
        "{'results': [{'data': {'c': {'samples': ['0x1', '0x1', '0x1']}}}, {'data': {'c':"
            + " {'samples': ['0x2', '0x2', '0x2']}}}]}");
    assertThat(provider.fetch(JOB, BATCH.outline()))
        .containsExactly(
            new Delivery.Shots(ShotTable.of(3, 2, (shot, bit) -> bit == 0)),
            new Delivery.Shots(ShotTable.of(3, 2, (shot, bit) -> bit == 1)));
  }

  @ParameterizedTest
  @CsvSource({"Cancelled, 204, ''", "Failed, 200, Traceback", "Failed, 400, {}"})
  void aJobThatEndedBadlyGivesItsReasonForEveryCircuit(String ending, int status, String body) {
    jobIs(ending);
    stub("/jobs/job1/results", status, body);
    assertThat(provider.fetch(JOB, BATCH.outline()))
        .hasSize(2)
        .containsOnly(new Delivery.Missing("job job1 ended without a result; as IBM says"));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "Completed, 204, ``",
        "Completed, 200, <html>",
        "Completed, 502, {}",
        "Completed, 200, {'results': []}",
        "Cancelled, 200, {'results': [{'da",
        "Running, 204, ``"
      })
  void aReplyThatMayHidePaidShotsIsAskedForAgain(String state, int status, String body) {
    jobIs(state);
    stub("/jobs/job1/results", status, body);
    assertThat(failureOf(() -> provider.fetch(JOB, BATCH.outline())).kind())
        .isEqualTo(Kind.PASSING);
  }

  @ParameterizedTest
  @CsvSource({"204, Queued, 0", "409, Completed, 0", "409, Running, 1"})
  void cancellingTooLateIsNoFailureAndWarnsIfTheJobRunsOn(int status, String state, int warnings) {
    jobIs(state);
    stub("/jobs/job1/cancel", status, "");
    provider.cancel(JOB);
    assertThat(requestsTo(API + "/jobs/job1/cancel"))
        .singleElement()
        .satisfies(call -> assertThat(call.getMethod().getName()).isEqualTo("POST"));
    assertThat(user.warnings).hasSize(warnings);
  }

  @Test
  void aWebPageIsNoProofOfCancellation() {
    stub("/jobs/job1/cancel", 200, "<html>");
    assertThat(failureOf(() -> provider.cancel(JOB)).kind()).isEqualTo(Kind.PASSING);
  }
}

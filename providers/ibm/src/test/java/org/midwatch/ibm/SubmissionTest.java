package org.midwatch.ibm;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.http.Fault;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.input.JsonFiles;

class SubmissionTest extends StubbedIbm {
  // What Qiskit's encoder writes for an empty array.
  private static final String NO_VALUES =
      "{\"__type__\": \"ndarray\", \"__value__\":"
          + " \"eJyb7BfqGxDJyFDGUK2eklqcXKRupaBuk2ahrqOgnpZfVFKUmBefX5SSChJ3S8wpTgWKF2ckFqQC+RoGOpo6CrUKFAAuAFOzG1s=\"}";

  private JsonNode sentBy(String settings) {
    stub("/jobs", 200, "{'id': 'job1', 'backend': 'ibm_test'}");
    assertThat(provider("device: ibm_test\n" + settings).submit(BATCH)).isEqualTo(JOB);
    return JsonFiles.parse("request", requestsTo(API + "/jobs").get(0).getBodyAsString());
  }

  @Test
  void aSamplerJobIsTaggedCappedAndAsksForNoErrorSuppression() {
    assertThat(sentBy("rep_delay: 100us"))
        .isEqualTo(
            JsonFiles.parse(
                "expected",
                """
                {"program_id": "sampler", "backend": "ibm_test", "cost": 30, "tags": ["midwatch", "night-7"],
                 "params": {"version": 2, "support_qiskit": true,
                   "pubs": [["first", %s, 3], ["second", %<s, 3]],
                   "options": {"dynamical_decoupling": {"enable": false},
                     "twirling": {"enable_gates": false, "enable_measure": false},
                     "execution": {"init_qubits": true, "rep_delay": 0.0001, "meas_type": "classified"}}}}
                """
                    .formatted(NO_VALUES)));
  }

  @Test
  void anExecutorJobHasOneItemForEachCircuit() {
    assertThat(sentBy("program: executor"))
        .isEqualTo(
            JsonFiles.parse(
                "expected",
                """
                {"program_id": "executor", "backend": "ibm_test", "cost": 30, "tags": ["midwatch", "night-7"],
                 "params": {"schema_version": "v2.0", "options": {"init_qubits": true, "rep_delay": null},
                   "quantum_program": {"shots": 3, "meas_level": "classified",
                     "circuits": {"data": ["first", "second"]}, "items": [%s, %<s]}}}
                """
                    .formatted(
                        """
                        {"item_type": "circuit", "shape": [], "chunk_size": "auto",
                         "circuit_arguments": {"dtype": "f64", "shape": [0], "data": "eJwDAAAAAAE="}}
                        """)));
  }

  @ParameterizedTest
  @CsvSource({"2, 4, same number of shots", "0, 3, measures nothing"})
  void aBatchThatIbmWouldFailIsNotSent(int bits, int shots, String cause) {
    Batch batch =
        new Batch(
            "key", List.of(item("first"), new Batch.Item(Program.free("odd", bits, shots), 0)), 9);
    assertThat(failureOf(() -> provider.submit(batch))).hasMessageContaining(cause);
    assertThat(SERVER.getAllServeEvents()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "500|{'errors': [{'code': 1012, 'message': 'busy'}]}|AMBIGUOUS|busy",
        "503|{}|AMBIGUOUS|HTTP 503",
        "524|<html>|AMBIGUOUS|HTTP 524",
        "200|<html>|AMBIGUOUS|not what the API describes",
        "200|{'id': 'jo|AMBIGUOUS|not what the API describes",
        "200|{'id': ''}|AMBIGUOUS|not what the API describes",
        "429|slow down|PASSING|HTTP 429",
        "400|{'errors': [{'code': 1012}]}|PASSING|too many jobs",
        "409|{'errors': [{'code': 3458}]}|PASSING|too many jobs",
        "409|{}|UNAVAILABLE|quota",
        "400|{'errors': [{'code': 1999}]}|UNAVAILABLE|out of service",
        "403|<html>|FINAL|firewall",
        "400|{'error': {'code': 7, 'message': 'older shape'}}|FINAL|code 7; older shape",
        "400|{'errors': [{'code': 1352, 'solution': 'Upgrade.'}], 'trace': 't1'}|FINAL|Upgrade.;"
            + " trace t1"
      })
  void aFailedSubmissionIsClassifiedAndNeverRepeated(
      int status, String body, Kind kind, String words) {
    stub("/jobs", reply(status, body).withHeader("Retry-After", "7"));
    ProviderException failure = failureOf(() -> provider.submit(BATCH));
    assertThat(failure.kind()).isEqualTo(kind);
    assertThat(failure.retryAfter()).hasSeconds(7);
    assertThat(failure).hasMessageContaining(words);
    assertThat(requestsTo(API + "/jobs")).hasSize(1);
  }

  @Test
  void aLostReplyLeavesASubmissionInDoubt() {
    stub("/jobs", aResponse().withFault(Fault.EMPTY_RESPONSE));
    assertThat(failureOf(() -> provider.submit(BATCH)).kind()).isEqualTo(Kind.AMBIGUOUS);
    assertThat(requestsTo(API + "/jobs")).hasSize(1);
  }

  @Test
  void jobsAreFoundAcrossPagesOldestFirstAndOnlyIfTheyCarryTheKey() {
    String strangers = ", {'id': 'other', 'tags': ['midwatch', 'night-70']}".repeat(199);
    page(0, "{'id': 'late', 'tags': ['night-7'], 'created': '2026-12-01T02:05:00Z'}" + strangers);
    page(
        200,
        "{'id': 'early', 'tags': ['night-7'], 'created': '2026-12-01T03:00:00+01:00'}, {'id':"
            + " 'untagged'}");
    assertThat(provider.find("night-7")).containsExactly(new JobId("early"), new JobId("late"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<html>",
        "{}",
        "{'jobs': [",
        "{'jobs': [{'tags': ['night-7']}]}",
        "{'jobs': [{'id': 'job1'}]}"
      })
  void anUnreadableListIsNeverTakenToMeanNoJob(String body) {
    stub("/jobs", 200, body);
    assertThat(failureOf(() -> provider.find("night-7")).kind()).isEqualTo(Kind.PASSING);
  }

  private static void page(int offset, String jobs) {
    SERVER.stubFor(
        get(urlPathEqualTo(API + "/jobs"))
            .withQueryParam("tags", equalTo("night-7"))
            .withQueryParam("offset", equalTo(Integer.toString(offset)))
            .willReturn(reply(200, "{'jobs': [" + jobs + "]}")));
  }
}
